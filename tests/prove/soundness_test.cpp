// Each prover and each rule of preprocessing, alone, on formulas past brute force. From a cutoff
// one above the optimum, nothing but the optimum itself will do, so a bound or a cut that is too
// strong by 1 loses it, and no heuristic is there to cover that up.
#include "harness/catch.hpp"

#include "formula/encode.hpp"
#include "harness/shapes.hpp"
#include "preprocess/preprocess.hpp"
#include "preprocess/simplify.hpp"
#include "preprocess/simplify_soft.hpp"
#include "prove/branching/exhaustive.hpp"
#include "prove/branching/runner.hpp"
#include "prove/cores/descent.hpp"
#include "prove/linear/linear_bound.hpp"
#include "prove/tables/elimination.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

template <class Check>
void for_each_chain(std::initializer_list<Shape> shapes, std::uint64_t seeds, const Check& check) {
  std::uint64_t feasible = 0;
  for (const Shape shape : shapes) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      CAPTURE(shape, seed);
      const Solved solved = chained(shape, seed);
      REQUIRE((solved.formula.variable_count() >= 30 && solved.formula.variable_count() <= 60));
      feasible += solved.optimum != kInfiniteCost ? 1 : 0;
      check(solved, seed);
    }
  }
  REQUIRE(feasible > shapes.size() * seeds / 2);
}

const std::initializer_list<Shape> kShapesOfClauses{
    Shape::kClauses, Shape::kPairs,  Shape::kCovering, Shape::kPacking,
    Shape::kCircuit, Shape::kLabels, Shape::kTables};
const std::initializer_list<Shape> kShapesOfSums{Shape::kLadders, Shape::kKnapsacks};

/// `advance` takes the cutoff. Every third seed has none, so that the prover also sets its own.
template <class Advance>
void require_optimum(const Formula& formula, Cost optimum, std::uint64_t seed,
                     const Advance& advance) {
  Cost cutoff = seed % 3 == 2 ? kInfiniteCost : saturating_sum(optimum, 1);
  for (Cost bound = 0, calls = 0; bound < cutoff; ++calls) {
    REQUIRE(calls < 100'000);
    const Finding found = advance(cutoff);
    if (found.best) {
      REQUIRE(formula.evaluate(found.best->values) == Score{0, found.best->score.cost});
      cutoff = std::min(cutoff, found.best->score.cost);
    }
    REQUIRE(found.lower_bound <= optimum);
    bound = std::max(bound, found.lower_bound);
  }
  REQUIRE(cutoff == optimum);
}

void require_optimum_of_runner(Runner& runner, const Solved& solved, std::uint64_t seed) {
  require_optimum(solved.formula, solved.optimum, seed,
                  [&](Cost cutoff) { return runner.advance(cutoff, kMillisecond); });
}

void require_optimum_of_relaxation(const Solved& solved, std::uint64_t seed) {
  // Its own heuristics would often find the optimum before the tree has lost it.
  std::map<std::string, double> bare{
      {"lp_dive_share", 0}, {"lp_rounding_share", 0}, {"lp_region_wait", 1e12}};
  if (seed % 2 == 0)
    bare.insert({{"lp_cut_rounds", 0}, {"lp_trial_share", 0}, {"lp_restart_latest", 0}});
  const TuningScope scope(tuning_with(bare));
  const Deadline never;
  LinearBound bound(solved.formula, never);
  require_optimum(solved.formula, solved.optimum, seed, [&](Cost cutoff) {
    std::optional<Candidate> answer = bound.advance(cutoff, kMillisecond / 10);
    return Finding{std::move(answer), bound.lower_bound()};
  });
}

/// The optimum must survive, come back whole, and not depend on which optimal answer is known.
void require_same_optimum(const Solved& solved, const Simplified& simplified) {
  const Deadline never;
  const Formula& small = simplified.formula;
  CoreSearch cores(small, never, Hardening::kOff);
  std::optional<Candidate> best;
  for (Cost cost = kInfiniteCost, bound = 0; bound < cost;) {
    Finding found = cores.advance(cost, kUnlimited);
    if (found.best) cost = best.emplace(std::move(*found.best)).score.cost;
    bound = found.lower_bound;
  }
  REQUIRE(best.has_value() == (solved.optimum != kInfiniteCost));
  if (!best) return;
  REQUIRE(best->score.cost + simplified.offset == solved.optimum);
  REQUIRE(solved.formula.evaluate(simplified.lift(best->values)) == Score{0, solved.optimum});
  REQUIRE(small.evaluate(simplified.project(solved.best)) == best->score);
}

/// Hardening needs a soft clause that weighs as much as the whole optimum, and no more.
Solved with_heavy_clause(Solved solved) {
  if (solved.optimum == kInfiniteCost) return solved;
  // Either the formula counts and this is free, or this costs the optimum and the formula nothing.
  Solved choice{{}, solved.optimum, resized(solved.best, solved.best.size() + 2)};
  const Lit waived(solved.best.size(), false);
  const Lit other(solved.best.size() + 1, false);
  for (ClauseId id = 0; id < solved.formula.clause_count(); ++id) {
    std::vector<Lit> clause(solved.formula.clause(id).begin(), solved.formula.clause(id).end());
    if (!solved.formula.is_hard(id)) clause.push_back(waived);
    choice.formula.add_like(solved.formula, id, clause);
  }
  choice.formula.add_soft(std::array{~waived, other}, solved.optimum);
  choice.formula.add_soft(std::array{~waived, ~other}, solved.optimum);
  choice.formula.add_soft(std::array{waived}, 1);
  choice.best.set(waived.var(), true);
  return choice;
}

}  // namespace

TEST_CASE("alone, cores find the optimum") {
  const Hardening hardening = GENERATE(Hardening::kOn, Hardening::kOff);
  const auto check = [&](const Solved& solved, std::uint64_t seed) {
    const Deadline never;
    CoreSearch cores(solved.formula, never, hardening);
    require_optimum(solved.formula, solved.optimum, seed,
                    [&](Cost cutoff) { return cores.advance(cutoff, kMillisecond / 10); });
  };
  for_each_chain(kShapesOfClauses, 36, check);
  for_each_chain(kShapesOfSums, 27, check);
}

TEST_CASE("alone, linear search finds the optimum, however far the cores have come") {
  for_each_chain(kShapesOfClauses, 36, [](const Solved& solved, std::uint64_t seed) {
    if (solved.optimum == kInfiniteCost) return;
    const Deadline never;
    CoreSearch cores(solved.formula, never, Hardening::kOn);
    Descent descent(cores);
    const Assignment nothing(solved.formula.variable_count());
    Cost calls = 0;
    require_optimum(solved.formula, solved.optimum, 0, [&](Cost cutoff) {
      const bool early = calls++ == 0 || cores.lower_bound() < solved.optimum * (seed % 3 + 1) / 4;
      return early || cores.lower_bound() >= cutoff
                 ? cores.advance(cutoff, kMillisecond / 10)
                 : descent.advance(nothing, cutoff, kMillisecond);
    });
  });
}

TEST_CASE("alone, branch and cut finds the optimum of clauses") {
  if (LinearBound::available()) for_each_chain(kShapesOfClauses, 54, require_optimum_of_relaxation);
}

TEST_CASE("alone, branch and cut finds the optimum of sums") {
  if (LinearBound::available()) for_each_chain(kShapesOfSums, 180, require_optimum_of_relaxation);
}

TEST_CASE("alone, branch and cut finds an optimum that violates one heavy constraint") {
  if (!LinearBound::available()) return;
  for_each_chain({Shape::kKnapsacks}, 6, [](const Solved& plain, std::uint64_t seed) {
    if (plain.optimum == kInfiniteCost) return;
    // Two new variables are paid for, unless a constraint that wants both is given up.
    Solved solved{{}, plain.optimum, {}};
    const Lit one(plain.best.size(), false);
    const Lit other(plain.best.size() + 1, false);
    for (const Constraint& constraint : plain.formula.constraints()) {
      if (!constraint.weight) solved.formula.add_constraint(constraint);
    }
    solved.formula.add_soft(std::array{~one}, plain.optimum);
    solved.formula.add_soft(std::array{~other}, 1);
    solved.formula.add_constraint({{{one, 1}, {other, 1}}, 2, plain.optimum});
    require_optimum_of_relaxation(solved, seed);
  });
}

TEST_CASE("alone, elimination finds the optimum") {
  for_each_chain(kShapesOfClauses, 36, [](const Solved& solved, std::uint64_t seed) {
    BucketElimination buckets(solved.formula, kUnlimited);
    REQUIRE(buckets.viable());
    require_optimum(solved.formula, solved.optimum, seed,
                    [&](Cost /*cutoff*/) { return buckets.advance(kMillisecond / 10); });
  });
}

TEST_CASE("alone, each kind of branch and bound finds the optimum") {
  for_each_chain(kShapesOfClauses, 36, [](const Solved& solved, std::uint64_t seed) {
    require_optimum_of_runner(*make_mini_bucket_search(solved.formula, 1 << 16), solved, seed);
  });
  for_each_chain({Shape::kClauses, Shape::kPairs, Shape::kPacking, Shape::kLabels}, 54,
                 [](const Solved& solved, std::uint64_t seed) {
                   require_optimum_of_runner(*make_propagation_search(solved.formula), solved,
                                             seed);
                 });
  for_each_chain({Shape::kPairs}, 72, [](const Solved& solved, std::uint64_t seed) {
    REQUIRE(is_quadratic(solved.formula));
    require_optimum_of_runner(*make_sphere_search(solved.formula), solved, seed);
  });
}

TEST_CASE("alone, the search for tiny formulas finds the optimum") {
  unsigned tried = 0;
  for_each_chain(kShapesOfClauses, 36, [&](const Solved& solved, std::uint64_t seed) {
    if (solved.formula.variable_count() > kMostExhaustiveVariables) return;
    ++tried;
    require_optimum(solved.formula, solved.optimum, seed, [&](Cost cutoff) {
      return search_exhaustively(solved.formula, cutoff, kUnlimited);
    });
  });
  CHECK(tried > 20);
}

TEST_CASE("alone and together, the rules of preprocessing keep the optimum") {
  const Deadline never;
  for_each_chain(kShapesOfClauses, 30, [&](const Solved& plain, std::uint64_t seed) {
    const Solved solved = seed % 5 == 4 ? with_heavy_clause(plain) : plain;
    const Cost known = std::min(solved.optimum, kMaxCost);
    for (unsigned rule = 0; rule <= kRuleCount; ++rule) {
      CAPTURE(rule);
      const Rules rules = rule < kRuleCount ? Rules{static_cast<Rule>(rule)} : Rules::all();
      require_same_optimum(solved, preprocess(solved.formula, known, never, rules).value());
    }
    require_same_optimum(solved, simplify(solved.formula, known, never).value());
    if (const std::optional<Simplified> simplified = simplify_soft(solved.formula, never))
      require_same_optimum(solved, *simplified);
  });
}

}  // namespace oscsat
