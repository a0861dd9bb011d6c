// The truth about small formulas, from trying every assignment.
#pragma once

#include <optional>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// The costs of all assignments that satisfy the hard clauses, lowest first. At most 24 variables.
std::vector<Cost> brute_force_costs(const Formula& formula);

/// The lowest of them; nothing if the hard clauses are unsatisfiable.
std::optional<Cost> brute_force(const Formula& formula);

}  // namespace oscsat
