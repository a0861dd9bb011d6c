#include "solve/options.hpp"

#include <algorithm>
#include <cmath>

#include "oscsat/error.hpp"
#include "oscsat/solve.hpp"
#include "support/text.hpp"

namespace oscsat {

bool has_sat_solver(const Options& options) {
  return options.use_sat && options.model == Model::kCoupled;
}

bool may_use_cores(const Options& options) {
  return has_sat_solver(options) && std::ranges::count(options.without, Component::kSatBound) == 0;
}

void check_options(const Formula& formula, const Options& options) {
  if (options.threads == 0 || options.threads > kMaxThreads) {
    throw UsageError(text("the number of threads must be from 1 to {}", kMaxThreads));
  }
  if (options.time_limit && (std::isnan(*options.time_limit) || *options.time_limit < 0)) {
    throw UsageError("the time limit must be 0 or more seconds");
  }
  if (options.solutions == 0) throw UsageError("the number of solutions must be at least 1");
  if (options.initial && options.initial->size() != formula.variable_count()) {
    throw UsageError(text("the initial assignment has {} variables, but the formula has {}",
                          options.initial->size(), formula.variable_count()));
  }
  for (const Var var : options.projection) {
    if (var >= formula.variable_count())
      throw UsageError(text("the projection names variable {}, but the formula has {}", var + 1,
                            formula.variable_count()));
  }
  const auto is_left_out = [&](Component component) {
    return std::ranges::count(options.without, component) > 0;
  };
  for (const Component component :
       {Component::kInitial, Component::kSimplifier, Component::kOscillators}) {
    if (is_left_out(component))
      throw UsageError(text("{} is no strategy that can be left out", name_of(component)));
  }
  for (const Component component : {Component::kSatRepair, Component::kSatBound}) {
    if (options.prove && is_left_out(component))
      throw UsageError(text("proving an optimum needs {}", name_of(component)));
  }
  if ((options.prove || options.explain_conflict) && !has_sat_solver(options)) {
    throw UsageError(text("{} needs the SAT solver, which {}",
                          options.prove ? "proving an optimum" : "explaining a conflict",
                          options.use_sat ? "the paper's model does not use" : "is switched off"));
  }
}

}  // namespace oscsat
