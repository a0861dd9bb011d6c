// Orders in which to eliminate the sites of a network.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "prove/tables/cost_network.hpp"

namespace oscsat {

struct EliminationOrder {
  std::vector<Site> sites;
  /// The rows of the tables that join each site with its neighbours at its turn, in all.
  std::uint64_t rows = 0;
};

struct OrderSearch {
  std::optional<EliminationOrder> best;
  Work work = 0;
};

/// Tries greedy orders for as long as that promises to save more than it takes, and for about
/// `allowance` at most. It gives up early if the tables are sure or likely to have more than
/// `most_rows`; with kUnlimited for both it always finds an order.
OrderSearch find_elimination_order(const CostNetwork& network, std::uint64_t most_rows,
                                   Work allowance);

}  // namespace oscsat
