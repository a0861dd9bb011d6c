// What a solve puts off on a large formula: encoding sums, and simplifying.
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/random_formula.hpp"
#include "oscsat/constraints.hpp"
#include "prove/linear/linear_bound.hpp"

namespace oscsat {
namespace {

struct Logged {
  Logged(const Formula& formula, const Options& options) {
    Hooks hooks;
    hooks.on_message = [&](std::string_view line) { simplified |= line.starts_with("simplified"); };
    result = checked_solve(formula, options, hooks);
  }

  /// Which only clauses are.
  bool simplified = false;
  Result result;
};

/// Half of the items, at a profit that is the item's number modulo 1000.
Formula choice_of_half(Var items) {
  Formula formula;
  std::vector<Lit> all;
  for (Var item = 0; item < items; ++item) {
    all.emplace_back(item, false);
    formula.add_soft(std::array{all.back()}, 1 + item % 1000);
  }
  formula.add_constraint(at_most(all, items / 2));
  return formula;
}

}  // namespace

TEST_CASE("sums that are searched before they are encoded give the same optimum", "[threads]") {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Formula formula = seed % 2 == 0 ? constrained_formula(seed) : stated_formula(seed);
    Options options = proving(seed);
    options.threads = seed % 5 == 0 ? 2 : 1;
    options.explain_conflict = true;
    options.tuned = {{"encoding_at_once", 0}, {"encoding_wait_per_literal", seed % 3 * 5000 + 1}};
    if (seed % 7 < 3) options.without = {Component::kLinearSearch};
    // A bound past a limit on the cost is not reported as it comes.
    const bool limited = formula.cost_limit() < kMaxCost;
    const Result result = limited ? solve(formula, options) : checked_solve(formula, options);
    REQUIRE(result.faults.empty());
    const std::optional<Cost> optimum = brute_force(formula);
    REQUIRE(result.status == (optimum ? Status::kOptimum : Status::kUnsatisfiable));
    if (optimum) REQUIRE(result.solutions[0].cost == *optimum);
  }
}

TEST_CASE("a long sum is solved without an encoding") {
  const Formula formula = choice_of_half(3000);
  constexpr Cost kOptimum = 3 * 500 * 501 / 2;
  Options options = with_steps(40'000);
  options.without = {Component::kLiftedOscillators, Component::kLiftedSearch};
  const bool relaxed = GENERATE(false, true) && LinearBound::available();
  if (!relaxed) options.without.push_back(Component::kLinearSearch);
  options.tuned = {{"encoding_at_once", 0}, {"encoding_wait_per_literal", 1e6}};
  const Logged run(formula, options);
  CHECK(!run.simplified);
  CHECK(run.result.solutions.at(0).cost < kOptimum + kOptimum / 10);
  if (relaxed) CHECK(run.result.lower_bound == kOptimum);
}

TEST_CASE("sums are encoded once they have stalled, unless the encoding would not fit") {
  Formula formula = choice_of_half(3000);
  Options options = with_steps(15'000);
  options.without = {Component::kLinearSearch, Component::kLiftedSearch};
  options.tuned = {{"encoding_at_once", 0}, {"encoding_wait_per_literal", 1}};
  const bool fits = GENERATE(false, true);
  if (!fits) options.memory_limit = 10'000'000;
  const Logged run(formula, options);
  CHECK(run.simplified == fits);
  CHECK(run.result.steps == *options.steps);
  CHECK(Logged(formula, options).result.solutions.at(0).values ==
        run.result.solutions.at(0).values);
}

TEST_CASE("a large formula has its first answer before it is simplified, if that pays at all") {
  Formula formula =
      tidied(random_formula({.variables = 60, .hard = 100, .soft = 350, .shortest = 3}, 1));
  const bool pays = GENERATE(false, true);
  for (std::int32_t copy = 1; pays && copy <= 20; ++copy) {
    formula.add_hard({copy, -60 - copy});
    formula.add_hard({-copy, 60 + copy});
  }
  Options options = with_steps(20'000);
  const bool large = GENERATE(false, true);
  if (large) options.tuned = {{"simplify_at_once", 0}};
  bool answered = false;
  std::optional<bool> answered_first;
  Hooks hooks;
  hooks.on_improvement = [&](const Solution& /*answer*/) { answered = true; };
  hooks.on_message = [&](std::string_view line) {
    if (line.starts_with("simplified") && !answered_first) answered_first = answered;
  };
  solve(formula, options, hooks);
  CHECK(answered_first == (pays || !large ? std::optional(large) : std::nullopt));
}

TEST_CASE("putting simplification off loses no optimum") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Formula formula = seed % 2 == 0 ? quirky_formula(seed, 9) : random_circuit(seed, 10);
    Options options = proving(seed);
    options.tuned = {{"simplify_at_once", 0}};
    options.without = {Component::kExhaustive};
    const Result result = checked_solve(formula, options);
    const std::optional<Cost> optimum = brute_force(formula);
    REQUIRE(result.status == (optimum ? Status::kOptimum : Status::kUnsatisfiable));
    if (optimum) REQUIRE(result.solutions[0].cost == *optimum);
  }
}

}  // namespace oscsat
