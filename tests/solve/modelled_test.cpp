// Kinds of problem that people model, each within a fixed amount of work.
#include "harness/modelled.hpp"

#include "formula/encode.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"

namespace oscsat {
namespace {

Cost proven_cost(const Formula& formula) {
  const Result result = checked_solve(formula, with_steps(60'000));
  REQUIRE(result.status == Status::kOptimum);
  return result.solutions[0].cost;
}

}  // namespace

TEST_CASE("a chain of equivalences is satisfied") {
  CHECK(proven_cost(equivalence_chain(5000, 1)) == 0);
}

TEST_CASE("repeated unit clauses are settled one variable at a time") {
  const Formula formula = repeated_units(2000, 1);
  std::vector<std::array<Cost, 2>> prices(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const Lit lit = formula.clause(id)[0];
    prices[lit.var()][lit.negated() ? 1 : 0] += formula.weight(id);
  }
  Cost optimum = 0;
  for (const auto& [first, second] : prices) optimum += std::min(first, second);
  CHECK(proven_cost(formula) == optimum);
}

TEST_CASE("the optima of many small parts add up") {
  constexpr Var kParts = 60;
  const Formula formula = small_parts(kParts, 8, 1);
  std::vector<Formula> parts(kParts);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    std::vector<Lit> clause;
    for (const Lit lit : formula.clause(id)) clause.emplace_back(lit.var() / kParts, lit.negated());
    parts[id % kParts].add_like(formula, id, clause);
  }
  Cost optimum = 0;
  for (const Formula& part : parts) optimum += *brute_force(part);
  CHECK(proven_cost(formula) == optimum);
}

TEST_CASE("an assignment problem is solved") {
  constexpr Var kSize = 14;
  const Formula formula = assignment_problem(kSize, 1);
  std::vector<Cost> prices(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id)
    prices[formula.clause(id)[0].var()] += formula.weight(id);
  // For each set of jobs, the least that the first so many workers pay for them.
  std::vector<Cost> least(1U << kSize, kMaxCost);
  least[0] = 0;
  for (std::uint32_t jobs = 0; jobs + 1 < least.size(); ++jobs) {
    for (Var job = 0; job < kSize; ++job) {
      Cost& more = least[jobs | 1U << job];
      more = std::min(more, least[jobs] + prices[std::popcount(jobs) * kSize + job]);
    }
  }
  CHECK(proven_cost(formula) == least.back());
}

TEST_CASE("a noisy word is decoded, whoever proves it") {
  const Formula formula = decoding_problem(400, 1);
  Options by_cores = proving();
  by_cores.simplify = false;
  by_cores.without = {Component::kElimination, Component::kLinearBound};
  CHECK(proven_cost(formula) == checked_solve(formula, by_cores).solutions[0].cost);
}

TEST_CASE("an expression graph gains from oscillators for its choices") {
  const Formula formula = expression_graph(4000, 1);
  Options options = with_steps(12'000);
  const Cost lifted = checked_solve(formula, options).solutions[0].cost;
  options.without = {Component::kChoiceOscillators};
  CHECK(lifted < checked_solve(formula, options).solutions[0].cost / 10 * 9);
}

TEST_CASE("an encoded knapsack problem gets its optimum from the lifted formula") {
  const Formula stated = knapsack(14, 3, 1);
  Options options = with_steps(400'000);
  options.target = brute_force(stated);
  options.without = {Component::kChains,    Component::kSatSearch, Component::kGreedyPass,
                     Component::kSatRegion, Component::kSatBound,  Component::kLinearBound};
  CHECK(checked_solve(encode_constraints(stated), options).solutions[0].cost == options.target);
}

}  // namespace oscsat
