#pragma once

#include <optional>

#include "search/state/memory.hpp"
#include "solve/root_incumbent.hpp"

namespace oscsat {

/// How the search for the best answer of one formula ended.
struct Ending {
  StopReason reason = StopReason::kProven;
  bool refuted = false;
};

/// Finds the best answer of a formula in the numbering of the context's answers. `floor` is as for
/// a RootIncumbent. `start` need not satisfy the hard clauses.
Ending search(const Context& context, const Formula& formula, const Memory& memory,
              std::optional<Cost> floor, std::optional<Assignment> start);

}  // namespace oscsat
