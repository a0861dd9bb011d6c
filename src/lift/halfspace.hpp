#pragma once

#include <optional>
#include <vector>

#include "lift/cone.hpp"
#include "support/random.hpp"

namespace oscsat {

/// A constraint with any coefficients, over the positions of the cone's leaves, if the cone behaves
/// like one. With coefficients in the millions it may err very close to the bound. `example` is as
/// for `recognise_cardinality`. The work grows with the square of the number of leaves.
std::optional<Constraint> learn_halfspace(Cone& cone, const std::vector<bool>& example,
                                          Random& random);

}  // namespace oscsat
