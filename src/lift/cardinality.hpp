#pragma once

#include <vector>

#include "lift/cone.hpp"
#include "support/random.hpp"

namespace oscsat {

/// One or two constraints, over the positions of the cone's leaves, if the cone behaves like a
/// bound on how many of some literals are true; else none. `example` has a value for each leaf, and
/// should satisfy the cone.
std::vector<Constraint> recognise_cardinality(Cone& cone, const std::vector<bool>& example,
                                              Random& random);

}  // namespace oscsat
