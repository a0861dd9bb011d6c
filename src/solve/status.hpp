// The one place that decides what a result may claim.
#pragma once

#include "oscsat/solve.hpp"

namespace oscsat {

/// Sets the status of a result whose solutions and stop reason are in, given that no answer of
/// `formula` costs less than `bound`. With kInfiniteCost there is none.
void decide_status(Result& result, Cost bound, const Formula& formula);

}  // namespace oscsat
