#include "local/weighted_walk.hpp"

#include "harness/catch.hpp"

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

}  // namespace oscsat
