#include "prove/branching/branch_and_bound.hpp"

#include <array>
#include "harness/catch.hpp"

#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"
#include "prove/branching/exhaustive.hpp"
#include "prove/branching/square_sum.hpp"
#include "prove/tables/elimination.hpp"

namespace oscsat {
namespace {

/// Runs in instalments, and checks each. The optimum is kInfiniteCost if there is no answer.
template <class Search>
Work require_proof(Search& search, const Formula& formula, Cost upper_bound, Cost optimum) {
  Work work = 0;
  for (bool complete = false; !complete;) {
    const Finding found = search.advance(upper_bound, 2000 + work / 4);
    if (found.best) {
      REQUIRE(formula.evaluate(found.best->values) == Score{0, found.best->score.cost});
      REQUIRE(found.best->score.cost < upper_bound);
      upper_bound = found.best->score.cost;
    }
    REQUIRE(found.lower_bound <= optimum);
    work += found.work;
    complete = found.lower_bound >= upper_bound;
  }
  REQUIRE(upper_bound == optimum);
  return work;
}

/// From no bound, from the optimum, or from one above it, where a bound too high would show.
template <class Search>
void require_proof_by_seed(Search& search, const Formula& formula, Cost optimum,
                           std::uint64_t seed) {
  const std::array bounds{kInfiniteCost, optimum, saturating_sum(optimum, 1),
                          saturating_sum(optimum, 1), kInfiniteCost};
  require_proof(search, formula, bounds[seed % bounds.size()], optimum);
}

bool closes_the_gap(const Finding& found) {
  return found.lower_bound == (found.best ? found.best->score.cost : kInfiniteCost);
}

Cost optimum_of(const Formula& formula) {
  return search_exhaustively(formula, kInfiniteCost, kUnlimited).lower_bound;
}

Formula with_short_clauses(const Formula& formula) {
  Formula result;
  result.declare_variables(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    result.add_like(formula, id, clause.first(std::min<std::size_t>(clause.size(), 3)));
  }
  return result;
}

/// Its soft clauses, cut to two literals, with weights that add up to `total` at most.
Formula as_quadratic(const Formula& formula, Cost total) {
  Formula result;
  result.declare_variables(formula.variable_count());
  const Cost divisor = formula.soft_weight() / total + 1;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    result.add_soft(clause.first(std::min<std::size_t>(clause.size(), 2)),
                    formula.weight(id) / divisor);
  }
  return result;
}

Formula complete_cut(Var vertices, std::uint64_t seed) {
  Random random(seed);
  Formula formula;
  for (Var second = 1; second < vertices; ++second) {
    for (Var first = 0; first < second; ++first) {
      const Weight weight = 1 + random.below(10);
      for (const bool side : {false, true}) {
        formula.add_soft(std::array{Lit(first, side), Lit(second, side)}, weight);
      }
    }
  }
  return formula;
}

}  // namespace

TEST_CASE("each kind of branch and bound agrees with brute force") {
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    CAPTURE(seed);
    const Formula formula = seed % 3 == 0 ? random_choices(seed, 2, 4) : quirky_formula(seed, 8);
    const auto require_exact = [&](auto&& search, const Formula& solved) {
      require_proof_by_seed(search, solved, brute_force(solved).value_or(kInfiniteCost), seed);
    };
    require_exact(BranchAndBound(formula), formula);
    require_exact(*make_mini_bucket_search(formula, kBranchingBytes), formula);
    const Formula ternary = with_short_clauses(formula);
    require_exact(*make_propagation_search(ternary), ternary);
    const Formula binary = as_quadratic(formula, kMostSquareWeight);
    require_exact(*make_sphere_search(binary), binary);
  }
}

TEST_CASE("each kind of branch and bound is exact where its bound does the work") {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    CAPTURE(seed);
    const FormulaShape shape{.variables = 18,
                             .hard = seed % 4 == 1 ? 25U : 0U,
                             .soft = 130,
                             .shortest = 2,
                             .longest = seed % 4 == 0 ? 2U : 3U,
                             .heaviest = std::array{1U, 20U, 1U << 31}[seed % 3]};
    const Formula formula =
        seed % 4 == 3 ? random_choices(seed, 8, 3) : random_formula(shape, seed);
    const Cost optimum = optimum_of(formula);
    require_proof_by_seed(*make_propagation_search(formula), formula, optimum, seed);
    require_proof_by_seed(*make_mini_bucket_search(formula, seed << 12), formula, optimum, seed);
    const Formula binary =
        seed % 4 == 2 ? complete_cut(14, seed) : as_quadratic(formula, kMostSquareWeight);
    require_proof_by_seed(*make_sphere_search(binary), binary, optimum_of(binary), seed);
  }
}

TEST_CASE("clauses too long for any table are still counted") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Formula formula = random_formula({.variables = 12, .soft = 40, .heaviest = 9}, seed);
    const Assignment best = search_exhaustively(formula, kInfiniteCost, kUnlimited).best->values;
    std::vector<Lit> another;
    for (Var var = 0; var < best.size(); ++var) another.emplace_back(var, best[var]);
    formula.add_soft(another, 3);
    BranchAndBound search(formula);
    require_proof(search, formula, kInfiniteCost, optimum_of(formula));
  }
}

TEST_CASE("branch and bound proves what the search for tiny formulas cannot") {
  Formula formula;
  SECTION("squares") { formula = complete_cut(40, 1); }
  SECTION("cores") { formula = random_formula({.variables = 40, .soft = 330, .shortest = 3}, 1); }
  constexpr Work kAllowance = 10 * kMillisecond;
  REQUIRE(BranchAndBound::suits(formula));
  CHECK(closes_the_gap(BranchAndBound(formula).advance(kInfiniteCost, kAllowance)));
  CHECK_FALSE(closes_the_gap(search_exhaustively(formula, kInfiniteCost, kAllowance)));
}

TEST_CASE("mini-buckets prove a network whose tables do not fit the memory") {
  constexpr std::uint64_t kBytes = 1 << 18;
  const Formula formula = random_choices(5, 16, 5);
  CHECK_FALSE(BucketElimination(formula, kUnlimited, kBytes).viable());
  const Finding found =
      make_mini_bucket_search(formula, kBytes)->advance(kInfiniteCost, 20 * kMillisecond);
  CHECK(closes_the_gap(found));
  CHECK(found.best);
}

TEST_CASE("branch and bound claims no proof early, and suits only small formulas") {
  const Formula formula = pigeonhole(7);
  CHECK_FALSE(closes_the_gap(BranchAndBound(formula).advance(kInfiniteCost, 5000)));
  CHECK_FALSE(BranchAndBound::suits(random_formula({.variables = 1000, .soft = 4000}, 1)));
  const Formula empty;
  CHECK(BranchAndBound(empty).advance(kInfiniteCost, kUnlimited).best->score == Score{});
}

}  // namespace oscsat
