#pragma once

#include <memory>

#include "search/strategies/workspace.hpp"

namespace oscsat {

/// Short clause-learning searches on the lifted formula, each with most decisions fixed.
std::shared_ptr<Strategy> make_lifted_search(Workspace& workspace);

}  // namespace oscsat
