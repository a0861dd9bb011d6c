#pragma once

#include <vector>

#include "lift/cone.hpp"

namespace oscsat {

/// A clause outside the gates that has a gate in it.
struct Root {
  /// The highest number of a variable below it.
  Var height = 0;
  ClauseId clause = 0;

  auto operator<=>(const Root&) const = default;
};

/// Roots that may be one constraint, or several on one counter, by rising height.
using Cluster = std::vector<Root>;

std::vector<Cluster> cluster_roots(const Formula& formula, const Circuit& circuit,
                                   ConeBuilder& builder);

/// Where to cut a cluster of two or more roots that is not one constraint.
std::size_t widest_gap(std::span<const Root> cluster);

}  // namespace oscsat
