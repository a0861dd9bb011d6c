#pragma once

#include <optional>

#include "formula/candidate.hpp"
#include "formula/saturating.hpp"
#include "support/work.hpp"

namespace oscsat {

/// What one call of a prover found.
struct Finding {
  /// The best answer that it found below its cutoff.
  std::optional<Candidate> best;
  /// No answer costs less, so kInfiniteCost says that there is none. This is what the prover has
  /// derived, even if a known answer is cheaper: only the Audit may judge that.
  Cost lower_bound = 0;
  Work work = 0;
};

}  // namespace oscsat
