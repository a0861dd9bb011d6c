#include <map>

#include "harness/checks.hpp"
#include "harness/modelled.hpp"
#include "harness/random_formula.hpp"
#include "oscsat/constraints.hpp"
#include "prove/linear/linear_bound.hpp"
#include "search/portfolio/table.hpp"

namespace oscsat {
namespace {

TEST_CASE("a knapsack is proven on the constraint as it was stated", "[threads]") {
  if (!LinearBound::available()) return;
  constexpr Var kItems = 40;
  constexpr Weight kRoom = 9000;
  Random random(3);
  Formula formula;
  Constraint load{.terms = {}, .degree = kRoom, .comparison = Comparison::kAtMost};
  std::vector<Cost> best_gain(kRoom + 1);
  for (Var item = 0; item < kItems; ++item) {
    const Weight size = 100 + random.below(900);
    const Weight gain = size + random.below(300);
    load.terms.push_back({Lit(item, false), size});
    formula.add_soft(std::array{Lit(item, false)}, gain);
    for (Weight room = kRoom; room >= size; --room)
      best_gain[room] = std::max(best_gain[room], best_gain[room - size] + gain);
  }
  formula.add_constraint(load);
  const Cost optimum = formula.soft_weight() - best_gain[kRoom];
  // Simplification takes these out, and the bounds must allow for their cost.
  formula.add_hard({kItems + 1});
  formula.add_soft({-static_cast<std::int32_t>(kItems) - 1}, 70);
  formula.add_soft(std::span<const Lit>(), 5);

  Options options = with_steps(200'000);
  options.threads = GENERATE(1, 2);
  const Result result = checked_solve(formula, options);
  CHECK(result.status == Status::kOptimum);
  CHECK(result.lower_bound == optimum + 75);
}

std::vector<bool> shown_part(const Assignment& values, const std::vector<Var>& projection) {
  std::vector<bool> part;
  part.reserve(projection.size());
  for (const Var var : projection) part.push_back(values[var]);
  return part;
}

/// The least cost for each assignment of the projection, lowest first.
std::vector<Cost> projected_costs(const Formula& formula, const std::vector<Var>& projection) {
  std::map<std::vector<bool>, Cost> least;
  Assignment values(formula.variable_count());
  for (std::uint32_t bits = 0; bits >> values.size() == 0; ++bits) {
    for (Var var = 0; var < values.size(); ++var) values.set(var, (bits >> var & 1) != 0);
    const Score score = formula.evaluate(values);
    if (!score.feasible()) continue;
    Cost& cost = least.try_emplace(shown_part(values, projection), score.cost).first->second;
    cost = std::min(cost, score.cost);
  }
  std::vector<Cost> costs;
  costs.reserve(least.size());
  for (const auto& [part, cost] : least) costs.push_back(cost);
  std::ranges::sort(costs);
  return costs;
}

TEST_CASE("the listed answers are the best of their projections") {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Formula formula =
        seed % 2 == 0 ? stated_formula(seed) : random_formula({8, 4, 10, 1, 3, 9}, seed);
    Random random(seed);
    Options options = proving(seed);
    options.solutions = 2 + random.below(20);
    for (Var var = 0; var < formula.variable_count(); ++var) {
      if (var == 0 || seed % 5 == 0 || random.coin()) options.projection.push_back(var);
    }
    if (seed % 3 == 0) options.without = {Component::kSatSearch};
    std::vector<Cost> expected = projected_costs(formula, options.projection);
    expected.resize(std::min<std::size_t>(expected.size(), options.solutions));

    std::map<std::vector<bool>, Cost> distinct;
    std::vector<Cost> costs;
    for (const Solution& answer : solve(formula, options).solutions) {
      REQUIRE(formula.evaluate(answer.values) == Score{0, answer.cost});
      REQUIRE(distinct.emplace(shown_part(answer.values, options.projection), answer.cost).second);
      costs.push_back(answer.cost);
    }
    REQUIRE(costs == expected);
  }
}

TEST_CASE("a variable that no clause uses is listed if it is projected onto") {
  Formula formula;
  formula.add_hard({5, 900});
  Options options = proving();
  options.solutions = 20;
  options.projection = {499, 899};
  CHECK(solve(formula, options).solutions.size() == 4);
}

TEST_CASE("all answers of weighted choices are listed, in order, for little work each") {
  Formula formula;
  Random random(1);
  for (Var group = 0; group < 3; ++group) {
    Literals choices;
    for (Var index = 0; index < 8; ++index) {
      choices.emplace_back(8 * group + index, false);
      formula.add_soft(std::array{~choices.back()}, 1 + random.below(1000));
    }
    formula.add_constraint(exactly(choices, 1));
  }
  Options options = proving();
  options.solutions = 512;
  const Result result = solve(formula, options);
  CHECK(result.solutions.size() == 512);
  CHECK(std::ranges::is_sorted(result.solutions, {}, &Solution::cost));
  CHECK(result.stop_reason == StopReason::kProven);
  CHECK(result.work < 512 * 200'000);
}

}  // namespace
TEST_CASE("clause learning's first answer has the values that the constraints force") {
  Formula formula;
  std::vector<Lit> rest;
  for (Var var = 1; var <= 60; ++var) {
    rest.emplace_back(var, false);
    formula.add_soft(std::array{~rest.back()}, var);
  }
  formula.add_hard({1});
  formula.add_constraint(exactly(rest, 30));
  Options options = with_steps(20'000);
  for (const StrategyRow& row : strategy_table().subspan(1)) {
    if (row.component != Component::kLiftedSearch) options.without.push_back(row.component);
  }
  const Result result = checked_solve(formula, options);
  CHECK(result.solutions.at(0).found_by == Component::kLiftedSearch);
}

TEST_CASE("an obvious or an initial answer comes before any work") {
  Formula formula = knapsack(80, 4, 1);
  formula.add_constraint(at_most({1, 2, 3, 4}, 2));
  std::stop_source stopped;
  stopped.request_stop();
  Hooks hooks;
  hooks.cancel = stopped.get_token();
  Options options;
  const Solution obvious = checked_solve(formula, options, hooks).solutions.at(0);
  CHECK(obvious.values == Assignment(formula.variable_count()));
  CHECK(obvious.found_by == Component::kSimplifier);

  options.initial = obvious.values;
  options.initial->flip(0);
  CHECK(checked_solve(formula, options, hooks).solutions.at(0).values == options.initial);
  options.initial.reset();
  options.simplify = false;
  CHECK(checked_solve(formula, options, hooks).solutions.empty());
}

}  // namespace oscsat
