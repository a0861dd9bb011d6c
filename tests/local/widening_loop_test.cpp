#include "local/widening_loop.hpp"

#include "harness/catch.hpp"

#include "dynamics/paper/short_runs.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {
namespace {

Candidate all_false(const Formula& formula) {
  const Assignment values(formula.variable_count());
  return {values, formula.evaluate(values)};
}

Candidate widen_with_the_machine(const Formula& formula, std::uint32_t patience) {
  paper::ShortRuns runs(clocked_parameters());
  std::uint64_t seed = 0;
  const auto solver = [&](const Formula& region) {
    const auto outcome = runs.run(region, periods_for_region(region.variable_count()), ++seed, {});
    return std::optional(RegionAnswer{outcome.best.values, outcome.effort.steps});
  };
  Score last = all_false(formula).score;
  return widening_loop(formula, all_false(formula), patience, 1, solver,
                       [&](const Round& round, const Candidate& best) {
                         REQUIRE(round.before == last);
                         REQUIRE(best.score < last);
                         REQUIRE(best.score == formula.evaluate(best.values));
                         last = best.score;
                       });
}

}  // namespace

TEST_CASE("the widening loop reaches the optimum with weights and hard clauses") {
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    CAPTURE(seed);
    const Formula formula = random_formula(
        {.variables = 11, .hard = 6, .soft = 40, .shortest = 2, .heaviest = 9}, seed);
    const Candidate best = widen_with_the_machine(formula, 40);
    const std::optional<Cost> optimum = brute_force(formula);
    REQUIRE(best.score.feasible() == optimum.has_value());
    if (optimum) CHECK(best.score.cost == *optimum);
  }
}

TEST_CASE("the widening loop pushes a last violation along a chain longer than any region") {
  constexpr int kLength = 60;
  Formula chain;
  // Each link is split over a spare variable, so that no single flip moves the violation on.
  for (int var = 1; var <= kLength; ++var) {
    const int before = var == 1 ? 1 : 1 - var;
    chain.add_soft({before, var, kLength + var});
    chain.add_soft({before, var, -kLength - var});
  }
  CHECK(widen_with_the_machine(chain, 1).score.cost == 1);
  CHECK(widen_with_the_machine(chain, 300).score.cost == 0);
}

TEST_CASE("the widening loop scores quirky formulas exactly") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Formula formula = quirky_formula(seed);
    const Candidate best = widen_with_the_machine(formula, 6);
    REQUIRE(best.score == formula.evaluate(best.values));
    REQUIRE(best.score <= all_false(formula).score);
  }
}

TEST_CASE("the widening loop changes no variable by itself, and ends with its patience") {
  const Formula formula = random_formula({.variables = 60, .soft = 250, .shortest = 3}, 1);
  std::vector<Var> sizes;
  const auto idle = [&](const Formula& region) {
    sizes.push_back(region.variable_count());
    return std::optional(RegionAnswer{Assignment(region.variable_count()), 1});
  };
  CHECK(widening_loop(formula, all_false(formula), 4, 1, idle, {}).values ==
        all_false(formula).values);
  CHECK(sizes == std::vector<Var>{8, 16, 32, 8});
}

}  // namespace oscsat
