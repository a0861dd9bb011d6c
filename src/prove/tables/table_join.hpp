// Sums of cost tables and nogoods: the inner loop of bucket elimination.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "prove/tables/cost_network.hpp"

namespace oscsat {

/// A cost for each combination of values of the ordered `scope`, whose first site varies fastest.
struct CostTable {
  std::vector<Site> scope;
  std::vector<Cost> costs;
};

/// The row of a table over `scope` that `values` selects.
inline std::size_t row_of(const CostNetwork& network, std::span<const Site> scope,
                          std::span<const SiteValue> values) {
  std::size_t row = 0;
  for (std::size_t place = scope.size(); place-- > 0;) {
    row = row * network.domain(scope[place]) + values[scope[place]];
  }
  return row;
}

/// Produces the rows of a sum in order, a block at a time, without ever holding them all.
class TableJoin {
 public:
  /// The ordered `scope` must contain the sites of all that is added, which must outlive the join.
  TableJoin(const CostNetwork& network, std::span<const Site> scope);

  void add(const Nogood& nogood);
  void add(const CostTable& table);

  /// The next rows, for whole domains of the first site. Empty at the end.
  std::span<const Cost> next_block();
  /// The work since the last call.
  Work take_work();

 private:
  struct TableTerm {
    const Cost* costs;
    /// For each row of a block, where it lies from `costs`.
    std::vector<std::uint32_t> offsets;
    /// How far `costs` moves for a step of each outer site.
    std::vector<std::size_t> strides;
  };
  struct NogoodTerm {
    /// On outer sites, by their place among those.
    std::vector<Nogood::Condition> conditions;
    std::vector<std::uint32_t> rows;
    Cost cost;
  };

  void step();

  const CostNetwork& network_;
  /// The sites that vary within a block, and the others.
  std::span<const Site> inner_;
  std::span<const Site> outer_;
  std::vector<SiteValue> outer_values_;
  /// The sum of the nogoods that have inner sites only.
  std::vector<Cost> common_;
  std::vector<Cost> block_;
  std::vector<TableTerm> tables_;
  std::vector<NogoodTerm> nogoods_;
  std::vector<std::uint32_t> rows_;
  Work work_ = 0;
  bool finished_ = false;
};

}  // namespace oscsat
