#pragma once

#include "search/state/incumbent.hpp"
#include "search/state/memory.hpp"

namespace oscsat {

/// The published method and nothing else: runs of the machine, each followed by post-processing.
void search_as_published(Incumbent& incumbent, const Memory& memory);

}  // namespace oscsat
