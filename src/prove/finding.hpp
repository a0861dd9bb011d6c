#pragma once

#include <optional>

#include "formula/candidate.hpp"
#include "support/work.hpp"

namespace oscsat {

/// What one call of an exact method found.
struct Finding {
  /// The best answer found below the upper bound.
  std::optional<Candidate> best;
  /// Whether it is certain that there is no better one.
  bool complete = false;
  Work work = 0;
  /// No answer costs less.
  Cost lower_bound = 0;
};

}  // namespace oscsat
