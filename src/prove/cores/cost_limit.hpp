// Clauses that limit the weight of the goals that a model misses.
#pragma once

#include <vector>

#include "sat/sat_solver.hpp"

namespace oscsat {

/// "The goals that are false weigh `most` at most."
struct CostLimit {
  std::vector<Term> goals;
  Cost most = 0;
};

/// The next question on the way down from a cost of `gap`, where none below `floor` is possible and
/// `floor` < `gap`. If some goals are worth more than all lighter ones together, it is about the
/// heaviest such level that is still open, and leaves the lighter goals out. The weights must add
/// up to kMaxWeight at most.
CostLimit next_cost_limit(std::vector<Term> goals, Cost floor, Cost gap);

/// Returns the literal that switches the limit on.
Lit add_cost_limit(const CostLimit& limit, SatSolver& solver);

}  // namespace oscsat
