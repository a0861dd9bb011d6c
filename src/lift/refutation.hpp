#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lift/cone.hpp"

namespace oscsat {

/// Values of the leaves on which the cone and the constraints disagree, if a short search finds
/// any. Random questions miss the rare cases that clause learning finds at once, and the other way
/// round.
std::optional<std::vector<bool>> find_difference(Cone& cone,
                                                 std::span<const Constraint> constraints);

}  // namespace oscsat
