// Settings and results in words, for reports.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "dynamics/parameters.hpp"
#include "oscsat/solve.hpp"
#include "tools/study/report.hpp"

namespace oscsat {

/// A step of the coupled model counts as one period.
std::uint32_t steps_per_period(const Options& options);

/// The model and each of its parameters, by the name of its flag.
std::vector<std::pair<std::string, std::string>> describe_model(const Options& options);

RunDescription describe_solve(const std::string& input_path, const Formula& formula,
                              const Options& options, const Result& result);

}  // namespace oscsat
