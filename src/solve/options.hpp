// What Options allow.
#pragma once

#include "oscsat/options.hpp"

namespace oscsat {

bool has_sat_solver(const Options& options);
bool may_use_cores(const Options& options);

/// Throws UsageError for options that are out of range, or do not fit each other or the formula.
void check_options(const Formula& formula, const Options& options);

}  // namespace oscsat
