#pragma once

#include "search/state/memory.hpp"
#include "solve/root_incumbent.hpp"

namespace oscsat {

/// Offers the answers that are one flip away from the known ones, best first. `formula`
/// is the one in whose numbering they are kept.
void add_neighbours(const Formula& formula, const Context& context);

/// Once the best answer is proven, proves the next best ones in turn. Each is the best of a formula
/// that forbids those before it.
StopReason find_runners_up(const Context& context, Formula rest, const Memory& memory);

}  // namespace oscsat
