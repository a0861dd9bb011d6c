#pragma once

#include "oscsat/options.hpp"

namespace oscsat::paper {

/// Throws UsageError for a parameter outside its range, or a table that is not finite.
void check_parameters(const Options& options);

}  // namespace oscsat::paper
