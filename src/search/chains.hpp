#pragma once

#include <memory>

#include "search/board.hpp"
#include "search/strategy.hpp"

namespace oscsat {

/// Reheats the best answer and anneals it with the moves of a ChainWalk, for longer each time. The
/// board must have an answer that is not known to be optimal.
std::shared_ptr<Strategy> make_chains(Board& board);

}  // namespace oscsat
