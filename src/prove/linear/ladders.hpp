// One row for a sum that is priced step by step.
#pragma once

#include "prove/linear/model.hpp"

namespace oscsat::lp {

/// Finds rows that say "this literal, or the sum reaches d" for one sum and several d, and adds the
/// row that combines them. They become lazy. The solutions stay the same.
void add_ladders(Model& model, Work& work);

}  // namespace oscsat::lp
