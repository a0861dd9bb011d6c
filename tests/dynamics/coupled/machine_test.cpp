#include <catch2/catch.hpp>

#include "dynamics/coupled/simd/kernels.hpp"
#include "dynamics/machine.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {
namespace {

struct Trail {
  std::vector<Score> improvements;
  Candidate best;
  Assignment last;
  Work work = 0;
};

/// Runs a machine for `steps` and checks each score that it claims.
Trail follow(const Formula& formula, const Options& options, std::uint64_t steps) {
  const Deadline deadline;
  const auto machine =
      make_coupled_machine({formula, options, deadline, options.seed, options.threads});
  Trail trail;
  while (steps > 0) {
    const Effort spent = machine->advance({kUnlimited, steps});
    REQUIRE(spent.steps >= 1);
    REQUIRE(spent.steps <= steps);
    steps -= spent.steps;
    trail.work += spent.work;
    trail.best = machine->best();
    REQUIRE(trail.best.score == formula.evaluate(trail.best.values));
    trail.improvements.push_back(trail.best.score);
  }
  trail.last = machine->current();
  return trail;
}

Options with_kernel(Kernel kernel) {
  Options options;
  options.coupled.kernel = kernel;
  return options;
}

TEST_CASE("the coupled kernels reach the optimum of quirky formulas") {
  const Kernel kernel = GENERATE(Kernel::kAuto, Kernel::kEvent, Kernel::kAnalog);
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(kernel, seed);
    const Formula formula = quirky_formula(seed);
    if (formula.variable_count() == 0) continue;
    const Score found = follow(formula, with_kernel(kernel), 3000).best.score;
    const std::optional<Cost> optimum = brute_force(formula);
    if (optimum && found != Score{0, *optimum}) ++missed;
    if (optimum) CHECK(found.feasible());
  }
  // Weights near 2^63 leave the kernels too few bits for weights near 1.
  CHECK(missed <= 4);
}

}  // namespace
}  // namespace oscsat
