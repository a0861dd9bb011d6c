#pragma once

#include <span>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// Literals of which the hard clauses let at most one be true, and the weight taken from each.
struct ExclusiveGroup {
  std::vector<Lit> literals;
  Cost weight = 0;
};

/// Finds groups greedily among the binary hard clauses. `weights` holds, for each literal's code,
/// what its being false costs; what the groups take is subtracted. The effort is linear in the
/// formula's size.
std::vector<ExclusiveGroup> find_exclusive_groups(const Formula& formula, std::span<Cost> weights);

}  // namespace oscsat
