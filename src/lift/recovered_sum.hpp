#pragma once

#include <optional>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// Some clauses, and constraints that behaved alike in every test.
struct RecoveredSum {
  std::vector<ClauseId> roots;
  std::vector<Constraint> constraints;
  /// The gate that the roots defined, if any. It becomes a decision, which waives the constraints.
  std::optional<Var> waiver = std::nullopt;
};

}  // namespace oscsat
