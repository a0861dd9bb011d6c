// Mini-bucket elimination with moment matching. A bucket whose table would be too large is split
// into groups, and each passes on its own least cost, as if it could choose the site's value alone.
// The loss comes from their disagreeing, so costs are first shifted among them until they all have
// the same least cost for each combination of the sites that they share.
#include "prove/tables/mini_buckets.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "formula/saturating.hpp"

namespace oscsat {
namespace {

/// For each row over `scope`, the row over its subset `shared` that agrees with it.
std::vector<std::uint32_t> shared_rows(const CostNetwork& network, std::span<const Site> scope,
                                       std::span<const Site> shared) {
  std::vector<std::uint32_t> rows(network.table_size(scope));
  std::size_t count = 1;
  std::uint32_t next_stride = 1;
  for (const Site site : scope) {
    const std::uint32_t domain = network.domain(site);
    const std::uint32_t stride = std::ranges::binary_search(shared, site)
                                     ? std::exchange(next_stride, next_stride * domain)
                                     : 0;
    for (std::size_t row = count; row < count * domain; ++row) {
      rows[row] = rows[row - count] + stride;
    }
    count *= domain;
  }
  return rows;
}

}  // namespace

MiniBuckets::MiniBuckets(const CostNetwork& network, std::uint64_t most_rows)
    : network_(network),
      most_rows_(most_rows),
      buckets_(network.site_count()),
      constant_(network.constant()) {}

MiniBuckets::Group& MiniBuckets::group_for(std::span<const Site> scope,
                                           std::vector<Group>& groups) {
  Group* best = nullptr;
  std::uint64_t least_growth = kUnlimited;
  std::vector<Site> added;
  for (Group& group : groups) {
    added.clear();
    std::ranges::set_difference(scope, group.scope, std::back_inserter(added));
    work_ += 20 + 3 * group.scope.size();
    const std::uint64_t growth = network_.table_size(added);
    if (growth >= least_growth || growth * network_.table_size(group.scope) > most_rows_) continue;
    best = &group;
    least_growth = growth;
  }
  if (best == nullptr) best = &groups.emplace_back();
  added.clear();
  std::ranges::set_union(scope, best->scope, std::back_inserter(added));
  best->scope = std::move(added);
  work_ += 100;
  return *best;
}

std::vector<MiniBuckets::Group> MiniBuckets::partition(Site site) {
  Bucket& bucket = buckets_[site];
  std::vector<Group> groups;
  std::ranges::stable_sort(bucket.messages, std::greater(),
                           [](const CostTable& table) { return table.costs.size(); });
  for (const CostTable& message : bucket.messages) {
    group_for(message.scope, groups).messages.push_back(&message);
  }
  std::vector<const Nogood*> nogoods;
  for (const Nogood& nogood : network_.bucket(site)) nogoods.push_back(&nogood);
  std::ranges::stable_sort(nogoods, std::greater(),
                           [](const Nogood* nogood) { return nogood->conditions.size(); });
  std::vector<Site> scope;
  for (const Nogood* nogood : nogoods) {
    scope.clear();
    for (const Nogood::Condition& condition : nogood->conditions) scope.push_back(condition.site);
    const bool fits = network_.table_size(scope) <= most_rows_;
    (fits ? group_for(scope, groups).nogoods : bucket.long_nogoods).push_back(nogood);
  }
  return groups;
}

CostTable MiniBuckets::join(const Group& group) {
  CostTable table{group.scope, {}};
  table.costs.reserve(network_.table_size(group.scope));
  TableJoin sum(network_, group.scope);
  for (const Nogood* nogood : group.nogoods) sum.add(*nogood);
  for (const CostTable* message : group.messages) sum.add(*message);
  for (std::span<const Cost> block = sum.next_block(); !block.empty(); block = sum.next_block()) {
    table.costs.insert(table.costs.end(), block.begin(), block.end());
  }
  work_ += sum.take_work() + 3 * table.costs.size();
  bytes_ += sizeof(Cost) * table.costs.size();
  return table;
}

void MiniBuckets::match_moments(std::vector<CostTable>& tables) {
  std::vector<Site> shared = tables.front().scope;
  for (const CostTable& table : tables) {
    std::erase_if(shared, [&](Site site) { return std::ranges::count(table.scope, site) == 0; });
  }
  std::vector<Cost> pool(network_.table_size(shared));
  std::vector<Cost> least;
  for (CostTable& table : tables) {
    const std::vector<std::uint32_t> rows = shared_rows(network_, table.scope, shared);
    least.assign(pool.size(), kInfiniteCost);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      least[rows[row]] = std::min(least[rows[row]], table.costs[row]);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      table.costs[row] = cost_above(table.costs[row], least[rows[row]]);
    }
    std::ranges::transform(pool, least, pool.begin(), saturating_sum);
  }
  std::vector<Cost> shares(pool.size());
  for (std::size_t left = tables.size(); left > 0; --left) {
    for (std::size_t row = 0; row < pool.size(); ++row) {
      shares[row] = pool[row] == kInfiniteCost ? kInfiniteCost : pool[row] / left;
      pool[row] = cost_above(pool[row], shares[row]);
    }
    CostTable& table = tables[left - 1];
    const std::vector<std::uint32_t> rows = shared_rows(network_, table.scope, shared);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      table.costs[row] = saturating_sum(table.costs[row], shares[rows[row]]);
    }
    work_ += 300 + 5 * rows.size();
  }
}

void MiniBuckets::pass_on_least(CostTable& table) {
  const std::size_t domain = network_.domain(table.scope.front());
  CostTable message{{table.scope.begin() + 1, table.scope.end()}, {}};
  message.costs.reserve(table.costs.size() / domain);
  for (std::size_t first = 0; first < table.costs.size(); first += domain) {
    const std::span<Cost> costs = std::span(table.costs).subspan(first, domain);
    Cost least = kInfiniteCost;
    for (const Cost cost : costs) least = std::min(least, cost);
    for (Cost& cost : costs) cost = cost_above(cost, least);
    message.costs.push_back(least);
  }
  work_ += 3 * table.costs.size();
  if (message.scope.empty()) {
    constant_ = saturating_sum(constant_, message.costs.front());
  } else {
    bytes_ += sizeof(Cost) * message.costs.size();
    buckets_[message.scope.front()].messages.push_back(std::move(message));
  }
}

Work MiniBuckets::build_next() {
  Bucket& bucket = buckets_[next_];
  for (const Group& group : partition(next_)) bucket.tables.push_back(join(group));
  for (const CostTable& message : bucket.messages) bytes_ -= sizeof(Cost) * message.costs.size();
  bucket.messages.clear();
  if (bucket.tables.size() > 1) match_moments(bucket.tables);
  for (CostTable& table : bucket.tables) pass_on_least(table);
  ++next_;
  return std::exchange(work_, 0) + 100;
}

Work MiniBuckets::add_costs(Site site, std::span<const SiteValue> values,
                            std::span<Cost> costs) const {
  Work work = 0;
  for (const CostTable& table : buckets_[site].tables) {
    const std::size_t first =
        costs.size() * row_of(network_, std::span(table.scope).subspan(1), values);
    for (std::size_t value = 0; value < costs.size(); ++value) {
      costs[value] = saturating_sum(costs[value], table.costs[first + value]);
    }
    work += 10 + 2 * table.scope.size();
  }
  const auto holds = [&](const Nogood::Condition& condition) {
    return (condition.values >> values[condition.site] & 1) != 0;
  };
  for (const Nogood* nogood : buckets_[site].long_nogoods) {
    work += 10;
    if (!std::ranges::all_of(nogood->conditions.subspan(1), holds)) continue;
    for (std::size_t value = 0; value < costs.size(); ++value) {
      if ((nogood->conditions.front().values >> value & 1) == 0) continue;
      costs[value] = saturating_sum(costs[value], nogood->cost);
    }
  }
  return work;
}

}  // namespace oscsat
