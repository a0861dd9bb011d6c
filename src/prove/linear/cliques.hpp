// Rows that say "at most one of these", from cliques of the conflict graph.
#pragma once

#include <vector>

#include "formula/conflict_graph.hpp"
#include "prove/linear/row.hpp"
#include "support/work.hpp"

namespace oscsat::lp {

/// Some maximal cliques whose values add up to more than 1.
std::vector<Row> violated_cliques(const ConflictGraph& graph, Point point, Work& work);

}  // namespace oscsat::lp
