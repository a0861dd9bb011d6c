#pragma once

#include <vector>

#include "lift/circuit.hpp"
#include "lift/recovered_sum.hpp"
#include "support/deadline.hpp"

namespace oscsat {

/// Adds to `sums` the counters that end in a gate instead of a root: "at most k of these, or else
/// that". Returns its work.
Work add_waived_counts(const Formula& formula, const Circuit& circuit, const Deadline& deadline,
                       std::vector<RecoveredSum>& sums);

}  // namespace oscsat
