#pragma once

#include <optional>

#include "search/state/memory.hpp"
#include "solve/root_incumbent.hpp"

namespace oscsat {

/// How the search for the best answer of one formula ended: with kFailed if the audit is alarmed.
struct Ending {
  StopReason reason = StopReason::kProven;
  /// About that formula.
  Claim claim;
};

/// Finds the best answer of the problem's clauses or, with a `floor` as for a RootIncumbent, of
/// these and some more. `start` need not satisfy the hard clauses.
Ending search(const Context& context, const Formula& formula, const Memory& memory,
              const std::optional<Claim>& floor, std::optional<Assignment> start);

}  // namespace oscsat
