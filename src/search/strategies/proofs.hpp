// The strategies that raise the lower bound.
#pragma once

#include <cstdint>
#include <memory>

#include "prove/finding.hpp"
#include "search/strategies/workspace.hpp"

namespace oscsat {

/// Core-guided search on the whole formula. It retires when it outgrows its memory. The incumbent
/// must have an answer.
std::shared_ptr<Strategy> make_core_proof(Workspace& workspace);

/// Bucket elimination, if the formula turns out to be of small width.
std::shared_ptr<Strategy> make_elimination(Workspace& workspace);
/// Branch and bound with MaxSAT lower bounds, if the formula is or becomes small enough.
std::shared_ptr<Strategy> make_branch_and_bound(Workspace& workspace);

/// Charges an exact method's work, and passes on its answer and its bound or refutation.
void hand_in(const Finding& found, Component credit, Incumbent& incumbent);

/// Whether the formula is small enough for `try_exhaustive_proof`.
bool suits_exhaustive_proof(const Formula& formula);
/// Branch and bound from scratch, which ends the search unless it runs out of `allowance`.
void try_exhaustive_proof(Incumbent& incumbent, Work allowance);
/// The same again and again, with twice the allowance each time.
std::shared_ptr<Strategy> make_exhaustive_proof(Workspace& workspace);

}  // namespace oscsat
