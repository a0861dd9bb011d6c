// In which direction each leaf of a cone pushes.
#pragma once

#include <optional>
#include <vector>

#include "lift/cone.hpp"
#include "support/random.hpp"

namespace oscsat {

/// What single flips showed at a few random assignments where the cone is just about to change.
struct Unateness {
  /// For each leaf, whether it helps the cone to hold by being false.
  std::vector<bool> negated;
  /// For each leaf, how often it tipped the balance. At 0 its sign is a guess.
  std::vector<unsigned> influence;
  /// Those assignments. The cone holds at each.
  std::vector<std::vector<bool>> edges;
};

/// Nothing if a leaf pushes both ways, or if the cone seems constant. `example` has a value for
/// each leaf, and should satisfy the cone.
std::optional<Unateness> find_unateness(Cone& cone, const std::vector<bool>& example,
                                        Random& random);

}  // namespace oscsat
