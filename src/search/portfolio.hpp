#pragma once

#include "search/board.hpp"

namespace oscsat {

/// Runs the coupled oscillators and, as far as the options allow, the strategies that help them.
/// Ends when the search is over or, with `may_harden`, when most soft weight has turned out hard.
void search_with_portfolio(Board& board, const Options& machine_options);

}  // namespace oscsat
