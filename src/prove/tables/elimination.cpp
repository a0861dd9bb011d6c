// Dynamic programming over an elimination order. A site's bucket sums all costs that still mention
// it, and passes the least over its values on to the bucket of its next neighbour. A message is
// freed once it is used, and only a byte a row stays, to read the best values back in reverse.
#include "prove/tables/elimination.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "formula/saturating.hpp"
#include "prove/tables/ordering.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

/// For each row of a bucket's sum, besides its terms: taking the least, and storing it.
constexpr Work kRowWork = 3;
/// For each bucket and each of its nogoods, however few the rows.
constexpr Work kBucketWork = 800;
constexpr Work kNogoodWork = 200;
/// The search for an order may take one part in this many of the work.
constexpr Work kPlanningShare = 8;
/// Keeps all sizes far from overflow; no memory holds as many.
constexpr std::uint64_t kMostRows = std::uint64_t{1} << 40;

/// The rows of a table that a nogood applies to.
std::uint64_t matching_rows(const CostNetwork& network, const Nogood& nogood, std::uint64_t rows) {
  for (const Nogood::Condition& condition : nogood.conditions) {
    rows = rows / network.domain(condition.site) * std::popcount(condition.values);
  }
  return rows;
}

}  // namespace

BucketElimination::BucketElimination(const Formula& formula, Work most_work,
                                     std::uint64_t most_bytes) {
  if (CostNetwork::work_for(formula) > most_work / kPlanningShare) return;
  CostNetwork& network = network_.emplace(formula);
  // A row of a message takes a byte for good, and few sites have more than four values.
  const std::uint64_t most_rows =
      std::min(most_work / kRowWork, 4 * std::min(most_bytes, kMostRows));
  const OrderSearch search = find_elimination_order(network, most_rows, most_work / kPlanningShare);
  planning_work_ = CostNetwork::work_for(formula) + search.work;
  if (search.best) {
    network.renumber(search.best->sites);
    plan_buckets();
    planning_work_ += CostNetwork::work_for(formula);
    cost_ = network.constant();
    viable_ = expected_work_ <= most_work && expected_bytes_ <= most_bytes;
  }
  if (!viable_) {
    network_.reset();
    buckets_ = std::vector<Bucket>();
  }
}

void BucketElimination::plan_buckets() {
  const CostNetwork& network = *network_;
  buckets_.resize(network.site_count());
  std::vector<Site> seen_by(buckets_.size(), network.site_count());
  std::uint64_t bytes = 0;
  for (Site site = 0; site < buckets_.size(); ++site) {
    Bucket& bucket = buckets_[site];
    const auto include = [&](Site other) {
      if (std::exchange(seen_by[other], site) != site) bucket.scope.push_back(other);
    };
    include(site);
    for (const Nogood& nogood : network.bucket(site)) {
      for (const Nogood::Condition& condition : nogood.conditions) include(condition.site);
    }
    for (const Site child : bucket.children) {
      std::ranges::for_each(buckets_[child].message.scope, include);
    }
    std::ranges::sort(bucket.scope);
    bucket.message.scope.assign(bucket.scope.begin() + 1, bucket.scope.end());
    if (bucket.scope.size() > 1) buckets_[bucket.scope[1]].children.push_back(site);

    const std::uint64_t rows = network.table_size(bucket.scope);
    expected_work_ += kBucketWork + rows * (kRowWork + bucket.children.size());
    for (const Nogood& nogood : network.bucket(site)) {
      expected_work_ += kNogoodWork + matching_rows(network, nogood, rows) + rows / 64;
    }
    bytes += (sizeof(Cost) + sizeof(SiteValue)) * network.table_size(bucket.message.scope);
    expected_bytes_ = std::max(expected_bytes_, bytes);
    for (const Site child : bucket.children) {
      bytes -= sizeof(Cost) * network.table_size(buckets_[child].message.scope);
    }
  }
}

void BucketElimination::open_bucket() {
  Bucket& bucket = buckets_[current_];
  join_.emplace(*network_, bucket.scope);
  for (const Nogood& nogood : network_->bucket(current_)) join_->add(nogood);
  for (const Site child : bucket.children) join_->add(buckets_[child].message);
  const std::uint64_t rows = network_->table_size(bucket.message.scope);
  bucket.message.costs.reserve(rows);
  bucket.choices.reserve(rows);
}

void BucketElimination::close_bucket() {
  const Bucket& bucket = buckets_[current_++];
  OSCSAT_CHECK(bucket.choices.size() == network_->table_size(bucket.message.scope));
  join_.reset();
  for (const Site child : bucket.children) buckets_[child].message.costs = std::vector<Cost>();
  if (bucket.message.scope.empty()) cost_ = saturating_sum(cost_, bucket.message.costs.front());
}

Finding BucketElimination::advance(Work allowance) {
  Finding result;
  if (!viable_) return result;
  while (current_ < buckets_.size() && result.work < allowance) {
    if (!join_) open_bucket();
    Bucket& bucket = buckets_[current_];
    const std::size_t domain = network_->domain(current_);
    const std::span<const Cost> block = join_->next_block();
    for (std::size_t first = 0; first < block.size(); first += domain) {
      Cost least = block[first];
      SiteValue choice = 0;
      for (SiteValue value = 1; value < domain; ++value) {
        choice = block[first + value] < least ? value : choice;
        least = std::min(least, block[first + value]);
      }
      bucket.message.costs.push_back(least);
      bucket.choices.push_back(choice);
    }
    result.work += join_->take_work() + kRowWork * block.size();
    if (block.empty()) close_bucket();
  }

  result.lower_bound = cost_;
  if (finished() && cost_ != kInfiniteCost) result.best = {best_assignment(), {0, cost_}};
  return result;
}

Assignment BucketElimination::best_assignment() const {
  std::vector<SiteValue> values(buckets_.size());
  for (std::size_t site = buckets_.size(); site-- > 0;) {
    const Bucket& bucket = buckets_[site];
    values[site] = bucket.choices[row_of(*network_, bucket.message.scope, values)];
  }
  return network_->assignment(values);
}

Finding eliminate_buckets(const Formula& formula, Work allowance, std::uint64_t most_bytes) {
  BucketElimination elimination(formula, allowance, most_bytes);
  Finding result = elimination.advance(kUnlimited);
  result.work += elimination.planning_work();
  OSCSAT_CHECK(!result.best || formula.evaluate(result.best->values) == result.best->score);
  return result;
}

}  // namespace oscsat
