#pragma once

#include <memory>

#include "search/strategies/workspace.hpp"

namespace oscsat {

/// One oscillator for each group of decisions, coupled through the gates of the lifted formula.
std::shared_ptr<Strategy> make_lifted_oscillators(Workspace& workspace);

}  // namespace oscsat
