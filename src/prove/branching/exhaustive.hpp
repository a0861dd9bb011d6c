// Branch and bound for formulas so small that starting a SAT solver would take longer.
#pragma once

#include "oscsat/formula.hpp"
#include "prove/finding.hpp"
#include "support/work.hpp"

namespace oscsat {

inline constexpr Var kMostExhaustiveVariables = 40;

/// Looks for answers that cost less than `upper_bound`, for about `allowance`.
Finding search_exhaustively(const Formula& formula, Cost upper_bound, Work allowance);

}  // namespace oscsat
