// The first few sites form a block that fits the nearest cache. Where a term falls within a block
// is worked out once, so that only its base moves from block to block and the inner loops are plain
// additions.
#include "prove/tables/table_join.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "formula/saturating.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

constexpr std::size_t kMostBlockRows = 256;
/// For setting up a join or one of its terms.
constexpr Work kTermWork = 150;

/// A saturating sum without a branch, which would be unpredictable among hard clauses.
inline void add_cost(Cost& sum, Cost cost) {
  sum += cost;
  sum |= sum < cost ? kInfiniteCost : 0;
}

}  // namespace

TableJoin::TableJoin(const CostNetwork& network, std::span<const Site> scope) : network_(network) {
  std::size_t count = 0;
  std::size_t rows = 1;
  while (count < scope.size() && rows * network.domain(scope[count]) <= kMostBlockRows) {
    rows *= network.domain(scope[count++]);
  }
  inner_ = scope.first(count);
  outer_ = scope.subspan(count);
  outer_values_.resize(outer_.size());
  common_.resize(rows);
  work_ = 3 * kTermWork;
}

void TableJoin::add(const Nogood& nogood) {
  auto condition = nogood.conditions.begin();
  rows_.assign(1, 0);
  std::uint32_t stride = 1;
  for (const Site site : inner_) {
    const bool named = condition != nogood.conditions.end() && condition->site == site;
    const ValueSet values = named ? condition++->values : ~ValueSet{0};
    const std::size_t count = rows_.size();
    const auto first = static_cast<std::uint32_t>(std::countr_zero(values));
    for (std::uint32_t value = first + 1; value < network_.domain(site); ++value) {
      if ((values >> value & 1) == 0) continue;
      for (std::size_t index = 0; index < count; ++index) {
        rows_.push_back(rows_[index] + value * stride);
      }
    }
    for (std::size_t index = 0; index < count; ++index) rows_[index] += first * stride;
    stride *= network_.domain(site);
  }
  work_ += kTermWork + 3 * rows_.size();
  if (condition == nogood.conditions.end()) {
    for (const std::uint32_t row : rows_) add_cost(common_[row], nogood.cost);
    return;
  }
  NogoodTerm term{{condition, nogood.conditions.end()}, rows_, nogood.cost};
  for (Nogood::Condition& outer : term.conditions) {
    OSCSAT_CHECK(std::ranges::binary_search(outer_, outer.site));
    outer.site = static_cast<Site>(std::ranges::lower_bound(outer_, outer.site) - outer_.begin());
  }
  nogoods_.push_back(std::move(term));
}

void TableJoin::add(const CostTable& table) {
  TableTerm term{table.costs.data(), {0}, {}};
  term.offsets.reserve(common_.size());
  auto own = table.scope.begin();
  std::size_t next_stride = 1;
  const auto stride_of = [&](Site site) -> std::size_t {
    if (own == table.scope.end() || *own != site) return 0;
    return std::exchange(next_stride, next_stride * network_.domain(*own++));
  };
  for (const Site site : inner_) {
    const auto stride = static_cast<std::uint32_t>(stride_of(site));
    const std::size_t count = term.offsets.size();
    for (std::size_t index = 0; index < count * (network_.domain(site) - 1); ++index) {
      term.offsets.push_back(term.offsets[index] + stride);
    }
  }
  for (const Site site : outer_) term.strides.push_back(stride_of(site));
  OSCSAT_CHECK(next_stride == table.costs.size());
  tables_.push_back(std::move(term));
  work_ += kTermWork + 2 * common_.size();
}

std::span<const Cost> TableJoin::next_block() {
  if (finished_) return {};
  block_ = common_;
  const std::span<Cost> block = block_;
  for (const TableTerm& term : tables_) {
    for (std::size_t row = 0; row < block.size(); ++row) {
      add_cost(block[row], term.costs[term.offsets[row]]);
    }
  }
  const auto holds = [&](const Nogood::Condition& condition) {
    return (condition.values >> outer_values_[condition.site] & 1) != 0;
  };
  for (const NogoodTerm& term : nogoods_) {
    if (!std::ranges::all_of(term.conditions, holds)) continue;
    const Cost cost = term.cost;
    for (const std::uint32_t row : term.rows) add_cost(block[row], cost);
    work_ += 10 + term.rows.size();
  }
  work_ += 20 + block.size() * tables_.size() + 4 * nogoods_.size();
  step();
  return block;
}

void TableJoin::step() {
  for (std::size_t place = 0; place < outer_.size(); ++place) {
    SiteValue& value = outer_values_[place];
    if (value + 1U < network_.domain(outer_[place])) {
      ++value;
      for (TableTerm& term : tables_) term.costs += term.strides[place];
      return;
    }
    for (TableTerm& term : tables_) term.costs -= value * term.strides[place];
    value = 0;
  }
  finished_ = true;
}

Work TableJoin::take_work() { return std::exchange(work_, 0); }

}  // namespace oscsat
