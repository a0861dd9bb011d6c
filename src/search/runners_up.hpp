#pragma once

#include "search/board.hpp"

namespace oscsat {

/// Offers the record the answers that are one flip away from those it has, best first. `formula`
/// is the one in whose numbering the record keeps them.
void add_neighbours(const Formula& formula, const Context& context);

}  // namespace oscsat
