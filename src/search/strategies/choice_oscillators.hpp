#pragma once

#include <memory>

#include "search/strategies/workspace.hpp"

namespace oscsat {

/// One oscillator for each clause that offers a choice, with a stable phase for each option.
std::shared_ptr<Strategy> make_choice_oscillators(Workspace& workspace);

}  // namespace oscsat
