#pragma once

#include <memory>

#include "search/state/view.hpp"
#include "search/strategies/workspace.hpp"

namespace oscsat {

/// The strategy that `make` builds, on the fully preprocessed formula where that is allowed and
/// pays. Its bounds carry over.
std::shared_ptr<Strategy> on_preprocessed_view(Workspace& workspace, ViewedStrategy::Maker make);

}  // namespace oscsat
