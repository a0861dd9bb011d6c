#include "oscsat/incremental.hpp"

#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {
namespace {

void change_at_random(Incremental& solver, Var variables, Random& random) {
  const Lit lit(random.below(variables), random.coin());
  const std::uint32_t kind = random.below(10);
  if (kind < 5) return solver.set_cost(lit, random.below(4) * random.below(20));
  if (kind < 9)
    return solver.add(random_formula({variables, kind / 8, 2, 1 + kind / 8, 3, 30}, random.next()));
  Constraint constraint = stated_formula(random.next(), variables).constraints().front();
  if (constraint.comparison == Comparison::kExactly) constraint.weight = 7;
  solver.add_constraint(std::move(constraint));
}

TEST_CASE("after any changes and assumptions the optimum is that of brute force") {
  unsigned by_cores = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    Incremental solver;
    for (Var round = 0; round < 30; ++round) {
      CAPTURE(seed, round);
      const Var variables = 4 + round / 5;
      change_at_random(solver, variables, random);
      std::vector<Lit> assumptions;
      while (random.below(3) == 0) assumptions.emplace_back(random.below(variables), random.coin());
      Options options = proving(seed);
      if (round % 10 == 9) options.steps = 1'000'000;
      const Result result = solver.solve(assumptions, options);

      Formula formula = solver.formula();
      for (const Lit lit : assumptions) formula.add_hard(std::array{lit});
      const std::optional<Cost> optimum = brute_force(formula);
      REQUIRE(result.status == (optimum ? Status::kOptimum : Status::kUnsatisfiable));
      if (!optimum) continue;
      REQUIRE(formula.evaluate(result.solutions.at(0).values) == Score{0, *optimum});
      REQUIRE(result.solutions[0].cost == *optimum);
      by_cores += result.solutions[0].found_by == Component::kSatBound ? 1 : 0;
    }
  }
  CHECK(by_cores > 300);
}

TEST_CASE("what one solve has learnt spares the next its work") {
  Incremental solver;
  solver.add(pigeonhole(6, true));
  const Result first = solver.solve({}, proving());
  REQUIRE(first.lower_bound == 1);
  // A cost that falls and an assumption that goes each void the old bound.
  const Lit spare(solver.formula().variable_count(), false);
  solver.set_cost(spare, 5);
  REQUIRE(solver.solve(std::array{spare}, proving()).lower_bound == 6);
  solver.set_cost(spare, 0);
  const Result again = solver.solve({}, proving());
  CHECK(again.lower_bound == 1);
  CHECK(again.work * 20 < first.work);
}

}  // namespace
}  // namespace oscsat
