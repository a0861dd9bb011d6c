// The paper's post-processing (its supplement S3), for any source of assignments.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "dynamics/machine.hpp"
#include "oscsat/formula.hpp"
#include "oscsat/solve.hpp"

namespace oscsat {

struct RegionAnswer {
  Assignment values;
  std::uint64_t steps = 0;
};

/// Solves a reduced problem, whose variables are numbered densely. Nothing ends the loop.
using RegionSolver = std::function<std::optional<RegionAnswer>(const Formula& reduced)>;

/// Frees the variables of the violated clauses, fixes the others, has `solver` solve what remains,
/// and repeats while the set of freed variables shrinks. Never returns anything worse than `start`.
Candidate post_process(const Formula& formula, Candidate start, const RegionSolver& solver,
                       const std::function<void(const Round&)>& on_round);

}  // namespace oscsat
