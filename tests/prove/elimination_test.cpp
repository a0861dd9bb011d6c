#include "prove/tables/elimination.hpp"

#include <array>
#include "harness/catch.hpp"

#include "formula/saturating.hpp"
#include "harness/brute_force.hpp"
#include "harness/modelled.hpp"
#include "harness/random_formula.hpp"
#include "preprocess/parts.hpp"
#include "prove/branching/exhaustive.hpp"

namespace oscsat {
namespace {

void require_eliminated(const Formula& formula, const Finding& found, std::optional<Cost> optimum) {
  REQUIRE(found.lower_bound == optimum.value_or(kInfiniteCost));
  REQUIRE(found.best.has_value() == optimum.has_value());
  if (!optimum) return;
  REQUIRE(found.best->score == Score{0, *optimum});
  REQUIRE(formula.evaluate(found.best->values) == found.best->score);
}

Formula soft_clique(Var variables) {
  Formula formula;
  for (Var second = 1; second < variables; ++second) {
    for (Var first = 0; first < second; ++first) {
      formula.add_soft(std::array{Lit(first, false), Lit(second, true)});
    }
  }
  return formula;
}

}  // namespace

TEST_CASE("bucket elimination agrees with brute force") {
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    const Formula formula = seed % 3 == 0 ? random_choices(seed, 3, 3) : quirky_formula(seed, 9);
    require_eliminated(formula, eliminate_buckets(formula, kUnlimited), brute_force(formula));
  }
  require_eliminated(Formula(), eliminate_buckets(Formula(), kUnlimited), 0);
}

TEST_CASE("bucket elimination in instalments agrees with branch and bound on wide tables") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const FormulaShape shape{.variables = 18, .hard = 6, .soft = 90, .shortest = 2, .heaviest = 50};
    const Formula formula =
        seed % 2 == 0 ? random_choices(seed, 8, 4) : random_formula(shape, seed);
    BucketElimination elimination(formula, kUnlimited);
    REQUIRE(elimination.viable());
    Finding found;
    Work work = 0;
    for (; !elimination.finished(); work += found.work) found = elimination.advance(2000);
    const Finding truth = search_exhaustively(formula, kInfiniteCost, kUnlimited);
    require_eliminated(formula, found,
                       truth.best ? std::optional(truth.best->score.cost) : std::nullopt);
    CHECK(work < 2 * elimination.expected_work());
    CHECK(elimination.expected_work() < 2 * work);
  }
}

TEST_CASE("a choice among many literals is one site") {
  Formula formula;
  std::vector<Lit> choice;
  for (Var var = 0; var < 64; ++var) {
    choice.emplace_back(var, var % 2 == 0);
    formula.add_soft(std::array{~choice.back()}, 100 - var);
  }
  formula.add_hard(choice);
  require_eliminated(formula, eliminate_buckets(formula, kMillisecond), 37);
}

TEST_CASE("bucket elimination declines what is past its limits, and quickly") {
  const Formula formula = soft_clique(18);
  CHECK(BucketElimination(formula, kUnlimited).viable());
  CHECK_FALSE(BucketElimination(formula, kMillisecond).viable());
  CHECK_FALSE(BucketElimination(formula, kUnlimited, 1 << 20).viable());
  const Formula wide = random_formula({.variables = 300, .soft = 1300, .shortest = 3}, 1);
  const Finding found = eliminate_buckets(wide, kUnlimited);
  CHECK(found.lower_bound == 0);
  CHECK(found.work < 1000 * wide.literal_count());
}

TEST_CASE("many small parts and a long chain are each solved in little work") {
  Work work = 0;
  for (const Reduced& part : split_into_parts(small_parts(20, 8, 1))) {
    const Finding found = eliminate_buckets(part.formula, kMillisecond);
    require_eliminated(part.formula, found, brute_force(part.formula));
    work += found.work;
  }
  CHECK(work < 2 * kMillisecond);
  const Formula chain = equivalence_chain(2000, 1);
  require_eliminated(chain, eliminate_buckets(chain, 50 * kMillisecond), 0);
}

}  // namespace oscsat
