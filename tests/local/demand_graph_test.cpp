#include "local/demand_graph.hpp"

#include "harness/catch.hpp"

#include "harness/modelled.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {

TEST_CASE("picks are scored as the formula scores them, or higher, and can be taken back") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const bool exclusive = seed % 4 == 0;
    const Formula formula = exclusive ? expression_graph(60, seed) : tidied(quirky_formula(seed));
    DemandGraph graph(formula);
    graph.start();
    Random random(seed);
    for (int move = 0; move < 40 && formula.clause_count() > 0; ++move) {
      const ClauseId id = random.below(formula.clause_count());
      const std::span<const Var> options = graph.options(id);
      if (options.empty()) continue;
      const Assignment before = graph.values();
      graph.pick(id, options[random.next() % options.size()]);
      if (random.coin()) {
        graph.undo();
        REQUIRE(graph.values() == before);
      }
      const Score score = formula.evaluate(graph.values());
      REQUIRE(score.hard_violated <= graph.score().hard_violated);
      REQUIRE(score.cost <= graph.score().cost);
      if (exclusive) REQUIRE(score == graph.score());
    }
  }
}

TEST_CASE("a graph of demands suits choices, and not conflicts") {
  CHECK(DemandGraph::suits(expression_graph(100, 1)));
  CHECK_FALSE(DemandGraph::suits(assignment_problem(8, 1)));
}

}  // namespace oscsat
