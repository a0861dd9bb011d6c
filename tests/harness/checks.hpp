// What must hold for every result.
#pragma once

#include "harness/catch.hpp"

#include "oscsat/solve.hpp"

namespace oscsat {

/// Solves with hooks that check each report as it comes, and checks the result against them.
inline Result checked_solve(const Formula& formula, const Options& options, Hooks hooks = {}) {
  std::optional<Cost> last_cost;
  Cost last_bound = 0;
  bool consistent = true;
  hooks.on_improvement = [&](const Solution& answer) {
    consistent &= formula.evaluate(answer.values) == Score{0, answer.cost};
    consistent &= !last_cost || answer.cost < *last_cost;
    last_cost = answer.cost;
  };
  hooks.on_lower_bound = [&](Cost bound) {
    consistent &= bound > last_bound;
    last_bound = bound;
  };
  Result result = solve(formula, options, hooks);
  for (const Fault& fault : result.faults) FAIL(describe(fault));
  REQUIRE(consistent);
  REQUIRE(result.lower_bound == last_bound);
  REQUIRE(result.solutions.empty() == !last_cost);
  for (const Solution& answer : result.solutions) {
    REQUIRE(answer.values.size() == formula.variable_count());
    REQUIRE(formula.evaluate(answer.values) == Score{0, answer.cost});
  }
  if (last_cost) {
    REQUIRE(result.solutions[0].cost == *last_cost);
    REQUIRE(result.lower_bound <= *last_cost);
    REQUIRE((result.status == Status::kOptimum) == (result.lower_bound == *last_cost));
  }
  return result;
}

inline Options with_steps(std::uint64_t steps, std::uint64_t seed = 1) {
  Options options;
  options.steps = steps;
  options.seed = seed;
  return options;
}

inline Options proving(std::uint64_t seed = 1) {
  Options options;
  options.prove = true;
  options.seed = seed;
  return options;
}

}  // namespace oscsat
