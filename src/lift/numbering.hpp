// Lifting, clause learning and the caches all do best with variables numbered as encoders do it:
// the decisions first, and then each constraint's own variables in one run, inputs before outputs.
#pragma once

#include <optional>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/deadline.hpp"
#include "support/work.hpp"

namespace oscsat {

/// All variables in such an order, if their present numbers look random and it shows more gates
/// than they do. No clause may repeat a variable.
std::optional<std::vector<Var>> encoder_order(const Formula& formula, const Deadline& deadline,
                                              Work& work);

}  // namespace oscsat
