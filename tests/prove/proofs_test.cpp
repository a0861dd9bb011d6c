#include "harness/catch.hpp"

#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"
#include "prove/branching/exhaustive.hpp"
#include "prove/cores/descent.hpp"

namespace oscsat {
namespace {

/// Runs in short instalments, and checks both bounds after each.
void require_closing(const Formula& formula, Cost upper_bound, Cost optimum) {
  const Deadline never;
  CoreSearch bound(formula, never, Hardening::kOn);
  Finding found;
  do {
    found = bound.advance(upper_bound, 5000);
    if (const std::optional<Candidate>& model = found.best) {
      REQUIRE(formula.evaluate(model->values) == Score{0, model->score.cost});
      REQUIRE(model->score.cost < upper_bound);
      upper_bound = model->score.cost;
    }
    REQUIRE(found.lower_bound <= optimum);
  } while (found.lower_bound < upper_bound);
  REQUIRE(upper_bound == optimum);
}

}  // namespace

TEST_CASE("cores close the gap from any known answer") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const Formula formula = quirky_formula(seed, 9);
    const std::vector<Cost> costs = brute_force_costs(formula);
    if (costs.empty()) continue;
    const std::size_t known = seed % 2 == 0 ? costs.size() - 1 : seed % 5 % costs.size();
    require_closing(formula, costs[known], costs.front());
  }
}

TEST_CASE("linear search closes the gap, however far the cores have come") {
  const Deadline deadline;
  unsigned descents = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    CAPTURE(seed);
    const Formula formula =
        seed % 2 == 0
            ? quirky_formula(seed, 9)
            : random_formula({.hard = 3, .soft = 40, .heaviest = seed % 4 == 1 ? 1U : 30U}, seed);
    const std::vector<Cost> costs = brute_force_costs(formula);
    if (costs.empty()) continue;
    Cost cost = costs.back();
    CoreSearch cores(formula, deadline, Hardening::kOn);
    Descent descent(cores);
    Cost bound = 0;
    const auto take = [&](const Finding& found) {
      if (found.best) {
        cost = found.best->score.cost;
        REQUIRE(formula.evaluate(found.best->values) == Score{0, cost});
      }
      bound = std::max(bound, found.lower_bound);
      REQUIRE(bound <= costs.front());
    };
    take(cores.advance(cost, 30'000 * (1 + seed % 7)));
    descents += bound < cost ? 1 : 0;
    for (int turn = 0; turn < 200 && bound < cost; ++turn) {
      take(descent.advance(Assignment(formula.variable_count()), cost, kMillisecond));
      // It leaves the largest weights to the cores.
      if (seed % 3 == 0 || formula.soft_weight() > kMaxWeight) take(cores.advance(cost, 10'000));
    }
    REQUIRE(bound == cost);
  }
  CHECK(descents > 200);
}

TEST_CASE("lexicographic weights are limited level by level") {
  const std::vector<Term> goals{{Lit(0, false), 1},  {Lit(1, false), 100}, {Lit(2, false), 2},
                                {Lit(3, false), 10}, {Lit(4, false), 100}, {Lit(5, false), 30}};
  const auto question = [&](Cost floor) {
    const CostLimit limit = next_cost_limit(goals, floor, 133);
    return std::pair(limit.goals.size(), limit.most);
  };
  CHECK(question(0) == std::pair(std::size_t{2}, Cost{99}));
  CHECK(question(100) == std::pair(std::size_t{4}, Cost{129}));
  CHECK(question(130) == std::pair(std::size_t{5}, Cost{131}));
  CHECK(question(132) == std::pair(std::size_t{6}, Cost{132}));
}

TEST_CASE("cores and branch and bound agree on formulas past brute force") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Formula formula = random_formula(
        {.variables = 30, .hard = 20, .soft = 90, .shortest = 2, .heaviest = seed % 2 ? 1U : 20U},
        seed);
    const Finding truth = search_exhaustively(formula, kInfiniteCost, kUnlimited);
    if (truth.best) require_closing(formula, kInfiniteCost, truth.best->score.cost);
  }
}

TEST_CASE("branch and bound agrees with brute force") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const Formula formula = quirky_formula(seed, 9);
    const Finding found = search_exhaustively(formula, kInfiniteCost, kUnlimited);
    const std::optional<Cost> optimum = brute_force(formula);
    REQUIRE(found.lower_bound == optimum.value_or(kInfiniteCost));
    REQUIRE(found.best.has_value() == optimum.has_value());
    if (optimum) REQUIRE(formula.evaluate(found.best->values) == Score{0, *optimum});
  }
}

TEST_CASE("branch and bound that runs out of work claims no proof") {
  CHECK(search_exhaustively(pigeonhole(5), kInfiniteCost, 5000).lower_bound == 0);
}

TEST_CASE("an at-most-one group gives its bound without a search") {
  Formula formula;
  for (int chosen = 1; chosen <= 60; ++chosen) {
    formula.add_soft({chosen}, chosen);
    for (int other = 1; other < chosen; ++other) formula.add_hard({-chosen, -other});
  }
  require_closing(formula, formula.soft_weight(), formula.soft_weight() - 60);
}

}  // namespace oscsat
