#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lift/circuit.hpp"
#include "sat/cdcl/solver.hpp"

namespace oscsat {

/// A partition of the decisions into groups, in each of which at most one variable is true. A
/// decision that excludes no other is a group of one.
struct Groups {
  static constexpr std::uint32_t kNone = kMaxVariables;

  /// Groups and their members both go by rising number.
  std::vector<std::vector<Var>> members;
  /// For each group, whether one member must be true.
  std::vector<bool> exactly_one;
  /// For each variable, its group, or kNone if it is no decision.
  std::vector<std::uint32_t> group_of;

  /// The position of the group's true member, or its size.
  [[nodiscard]] std::uint32_t value_of(std::uint32_t group, const Assignment& values) const {
    const std::vector<Var>& own = members[group];
    return static_cast<std::uint32_t>(
        std::find_if(own.begin(), own.end(), [&](Var var) { return values[var]; }) - own.begin());
  }
};

/// Finds out by unit propagation which decisions exclude each other, so the encoding does not
/// matter. `solver` holds the formula, perhaps with more variables, and is between rounds.
Groups find_groups(const Formula& formula, const Circuit& circuit, cdcl::Solver& solver);

}  // namespace oscsat
