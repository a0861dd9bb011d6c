// Post-processing whose regions reach beyond the violated clauses. The paper does not have it.
#pragma once

#include <cstdint>
#include <functional>

#include "local/post_processing.hpp"

namespace oscsat {

/// Frees the variables around one violated clause, has `solver` solve what remains, and keeps its
/// answer unless that is worse. Each round without a gain widens the region. A clause that resists
/// the widest gets a second gate for a while, which moves the violation elsewhere.
///
/// That ends `patience` rounds after the last gain. If one clause is then left, tiny regions with
/// lasting gates follow, for about as many periods. It returns the best that it has seen. `on_gain`
/// hears of each round that bettered it. Only `solver` ever changes a variable.
Candidate widening_loop(const Formula& formula, Candidate start, std::uint32_t patience,
                        std::uint64_t seed, const RegionSolver& solver,
                        const std::function<void(const Round&, const Candidate&)>& on_gain);

/// How long the paper's machine should run on a region of this many variables.
std::uint32_t periods_for_region(Var variables);

}  // namespace oscsat
