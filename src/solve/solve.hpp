#pragma once

#include <span>

#include "oscsat/solve.hpp"
#include "search/portfolio/table.hpp"
#include "search/state/audit.hpp"

namespace oscsat {

/// `solve` with checked options. It starts from `claim`, and leaves its own there.
Result solve_from(Claim& claim, const Formula& formula, Options options, const Hooks& hooks,
                  Audit& audit, std::span<const StrategyRow> table = strategy_table());

}  // namespace oscsat
