#include "local/weighted_walk.hpp"

#include "harness/catch.hpp"

#include "formula/encode.hpp"
#include "formula/penalties.hpp"
#include "formula/saturating.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {

TEST_CASE("a weighted walk returns only better answers, and mostly reaches the optimum") {
  unsigned feasible = 0;
  unsigned optimal = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Formula formula = tidied(quirky_formula(seed, 9));
    const std::optional<Cost> optimum = brute_force(formula);
    WeightedWalk walk(formula, seed);
    walk.reset(Assignment(formula.variable_count()));
    Cost goal = kInfiniteCost;
    for (int turn = 0; turn < 5; ++turn) {
      const std::optional<Assignment> found = walk.walk(goal, 20'000);
      if (!found) continue;
      const Score score = formula.evaluate(*found);
      REQUIRE(score.feasible());
      REQUIRE(score.cost < goal);
      goal = score.cost;
    }
    feasible += optimum ? 1 : 0;
    optimal += optimum == goal ? 1 : 0;
  }
  CHECK(optimal > feasible * 9 / 10);
}

TEST_CASE("a weighted walk keeps count of sums, and mostly reaches the optimum under them") {
  unsigned feasible = 0;
  unsigned optimal = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const EncodedFormula encoded = encode_all_but_sums(constrained_formula(seed));
    Formula formula = tidied(encoded.formula);
    for (const Constraint& sum : encoded.sums) formula.add_constraint(sum);
    if (encoded.sums.empty() || formula.variable_count() > 12) continue;
    const std::optional<Cost> optimum = brute_force(formula);
    formula = with_hard_constraints(formula);
    WeightedWalk walk(formula, seed);
    walk.reset(Assignment(formula.variable_count()));
    REQUIRE(walk.score() == formula.evaluate(Assignment(formula.variable_count())));
    const std::optional<Assignment> found = walk.walk(kInfiniteCost, 200'000);
    if (found) REQUIRE(formula.evaluate(*found).feasible());
    feasible += optimum ? 1 : 0;
    optimal += found && formula.evaluate(*found).cost == optimum ? 1 : 0;
  }
  CHECK(feasible > 50);
  CHECK(optimal > feasible * 9 / 10);
}

}  // namespace oscsat
