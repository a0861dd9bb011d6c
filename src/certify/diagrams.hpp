// Sums as clauses, with the steps from which a checker can see that they follow.
#pragma once

#include <cstdint>
#include <optional>

#include "io/steps.hpp"

namespace oscsat::certify {

/// The new variables of `encode_with_steps`. Nothing if its steps would be too long.
std::optional<std::uint64_t> diagram_nodes_for(const Formula& formula);

/// The formula with clauses in place of its constraints, which must be hard, "at least", and few
/// enough for `diagram_nodes_for`.
Formula encode_with_steps(const Formula& formula, Steps& steps);

}  // namespace oscsat::certify
