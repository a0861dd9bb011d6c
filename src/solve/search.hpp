// The stages of a solve: the best answer, by either model, and then the next best.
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

/// The published method and nothing else: runs of the machine, each followed by post-processing.
void search_as_published(Incumbent& incumbent, const Memory& memory);

/// Offers the answers that are one flip away from the known ones, best first. `formula`
/// is the one in whose numbering they are kept.
void add_neighbours(const Formula& formula, const Context& context);

/// Once the best answer is proven, proves the next best ones in turn. Each is the best of a formula
/// that forbids those before it.
StopReason find_runners_up(const Context& context, Formula rest, const Memory& memory);

}  // namespace oscsat
