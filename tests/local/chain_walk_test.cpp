#include "local/chain_walk.hpp"

#include "harness/catch.hpp"

#include "formula/saturating.hpp"
#include "harness/random_formula.hpp"
#include "prove/branching/exhaustive.hpp"

namespace oscsat {

TEST_CASE("a chain walk moves, stays feasible and knows its cost") {
  unsigned moves = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Formula formula = quirky_formula(seed, 16);
    if (formula.soft_weight() == kMaxCost) continue;
    formula.add_soft({1});
    const std::optional<Candidate> start =
        search_exhaustively(formula, kInfiniteCost, kUnlimited).best;
    if (!start) continue;
    ChainWalk walk(formula, seed);
    walk.reset(start->values, start->score.cost);
    for (int step = 0; step < 40; ++step) {
      const Assignment before = walk.values();
      const Cost cost = walk.cost();
      walk.step(step % 2 == 0 ? kMaxCost : 0);
      REQUIRE(formula.evaluate(walk.values()) == Score{0, walk.cost()});
      if (step % 2 != 0) REQUIRE(walk.cost() <= cost);
      moves += walk.values() == before ? 0 : 1;
    }
  }
  CHECK(moves > 3000);
}

}  // namespace oscsat
