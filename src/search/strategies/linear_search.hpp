#pragma once

#include <memory>

#include "search/strategies/workspace.hpp"

namespace oscsat {

/// Branch and cut on the lifted formula, if that has linear constraints. It proves nothing.
std::shared_ptr<Strategy> make_linear_search(Workspace& workspace);

}  // namespace oscsat
