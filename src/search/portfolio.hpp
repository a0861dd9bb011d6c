#pragma once

#include "search/board.hpp"
#include "search/memory.hpp"

namespace oscsat {

/// Runs the coupled oscillators and, as far as the options and the memory allow, the strategies
/// that help them. `hint` is an assignment to start from, if any. It returns when the search is
/// over, or sooner if the formula is simplified and nearly all its soft weight could be hardened.
void search_with_portfolio(Board& board, Memory memory, const Assignment* hint);

}  // namespace oscsat
