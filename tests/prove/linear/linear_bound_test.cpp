#include "prove/linear/linear_bound.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stop_token>
#include <thread>
#include <vector>
#include "harness/catch.hpp"

#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"
#include "harness/shapes.hpp"

namespace oscsat {
namespace {

struct LinearResult {
  Cost lower = 0;
  Cost upper = kInfiniteCost;
  Work work = 0;

  bool operator==(const LinearResult&) const = default;
};

LinearResult run_linear(const Formula& formula, Work limit) {
  const Deadline deadline;
  LinearBound bound(formula, deadline);
  Cost upper = kInfiniteCost;
  while (!bound.exhausted() && bound.work() < limit) {
    if (const auto answer = bound.advance(upper, 5 * kMillisecond)) {
      upper = formula.evaluate(answer->values).cost;
      bound.guide(answer->values);
    }
  }
  return {bound.lower_bound(), upper, bound.work()};
}

void require_linear_proof(const Formula& formula, Cost optimum, Work limit) {
  const LinearResult result = run_linear(formula, limit);
  REQUIRE(result.upper == optimum);
  REQUIRE(result.lower == optimum);
}

std::vector<Candidate> all_feasible(const Formula& formula) {
  std::vector<Candidate> answers;
  Assignment values(formula.variable_count());
  for (std::uint32_t visited = 1;; ++visited) {
    const Score score = formula.evaluate(values);
    if (score.feasible()) answers.push_back({values, score});
    if (visited >> values.size() != 0) return answers;
    values.flip(static_cast<Var>(std::countr_zero(visited)));
  }
}

/// Checks all that is claimed after each step. Odd seeds start from a known answer.
void compare_linear_with_brute_force(const Formula& formula, std::uint64_t seed) {
  CAPTURE(seed);
  const std::vector<Candidate> answers = all_feasible(formula);
  Cost optimum = kInfiniteCost;
  for (const Candidate& answer : answers) optimum = std::min(optimum, answer.score.cost);
  Cost upper = kInfiniteCost;
  if (seed % 2 != 0 && !answers.empty()) upper = answers[seed % answers.size()].score.cost;

  const Deadline deadline;
  LinearBound bound(formula, deadline);
  for (Cost lower = 0; !bound.exhausted(); lower = bound.lower_bound()) {
    if (const auto answer = bound.advance(upper, 1)) {
      REQUIRE(answer->score == formula.evaluate(answer->values));
      REQUIRE((answer->score.feasible() && answer->score.cost < upper));
      upper = answer->score.cost;
    }
    REQUIRE((lower <= bound.lower_bound() && bound.lower_bound() <= optimum));
    REQUIRE((bound.promise() >= 0 && bound.promise() <= 1));
  }
  REQUIRE(upper == optimum);
  REQUIRE(bound.lower_bound() == optimum);
}

struct Planted {
  Formula formula;
  Cost optimum = 0;
};

/// Each cost is a worker's price, a job's price and a surcharge, which one matching avoids.
Planted planted_assignment(Var size, Random& random) {
  std::vector<Weight> prices(2 * size);
  for (Weight& price : prices) price = 1 + random.below(50);
  std::vector<Var> jobs(size);
  std::iota(jobs.begin(), jobs.end(), 0);
  random.shuffle(jobs);
  Planted planted{{}, std::accumulate(prices.begin(), prices.end(), Cost{0})};
  for (Var i = 0; i < size; ++i) {
    std::vector<Lit> of_worker;
    std::vector<Lit> of_job;
    for (Var j = 0; j < size; ++j) {
      of_worker.emplace_back(i * size + j, false);
      of_job.emplace_back(j * size + i, false);
      const Weight surcharge = jobs[i] == j ? 0 : random.below(30);
      planted.formula.add_soft(std::vector{~of_worker.back()},
                               prices[i] + prices[size + j] + surcharge);
    }
    for (const auto& group : {of_worker, of_job}) {
      planted.formula.add_hard(group);
      add_pairwise_exclusion(planted.formula, group);
    }
  }
  return planted;
}

/// The word of zeros of a code with three checks on each bit, received with a few errors.
Planted noisy_codeword(Var bits, Random& random) {
  constexpr Var kCheckWidth = 6;
  Planted planted;
  std::vector<Var> order(bits);
  std::iota(order.begin(), order.end(), 0);
  for (int layer = 0; layer < 3; ++layer) {
    random.shuffle(order);
    for (Var first = 0; first < bits; first += kCheckWidth) {
      for (std::uint32_t signs = 0; signs < 1U << kCheckWidth; ++signs) {
        if (std::popcount(signs) % 2 == 0) continue;
        std::vector<Lit> clause;
        for (Var k = 0; k < kCheckWidth; ++k) {
          clause.emplace_back(order[first + k], (signs >> k & 1) != 0);
        }
        planted.formula.add_hard(clause);
      }
    }
  }
  for (Var bit = 0; bit < bits; ++bit) {
    const bool flipped = random.below(40) == 0;
    planted.formula.add_soft(std::vector{Lit(bit, !flipped)});
    if (flipped) ++planted.optimum;
  }
  return planted;
}

/// Customers go to open sites. The optimum comes from trying every set of sites.
Planted facility_location(Var sites, Var customers, Random& random) {
  Planted planted{{}, kInfiniteCost};
  std::vector<Weight> costs(sites * (customers + 1));
  for (Var var = 0; var < costs.size(); ++var) {
    costs[var] = (var < sites ? 1500 : 1) + random.below(1000);
    planted.formula.add_soft(std::vector{Lit(var, true)}, costs[var]);
  }
  for (Var first = sites; first < costs.size(); first += sites) {
    std::vector<Lit> somewhere;
    for (Var site = 0; site < sites; ++site) {
      somewhere.emplace_back(first + site, false);
      planted.formula.add_hard(std::vector{~somewhere.back(), Lit(site, false)});
    }
    planted.formula.add_hard(somewhere);
  }
  for (std::uint32_t open = 1; open < 1U << sites; ++open) {
    Cost cost = 0;
    std::vector<Weight> nearest(customers, kMaxWeight);
    for (Var site = 0; site < sites; ++site) {
      if ((open >> site & 1) == 0) continue;
      cost += costs[site];
      for (Var i = 0; i < customers; ++i) {
        nearest[i] = std::min(nearest[i], costs[(i + 1) * sites + site]);
      }
    }
    planted.optimum =
        std::min(planted.optimum, std::accumulate(nearest.begin(), nearest.end(), cost));
  }
  return planted;
}

/// The cheapest items that meet two demands. The optimum comes from dynamic programming.
Planted double_knapsack(Var items, Random& random) {
  constexpr Weight kDemand = 120;
  Planted planted;
  std::vector<Constraint> demands(2, {{}, kDemand});
  std::vector<std::vector<Cost>> least(kDemand + 1, std::vector(kDemand + 1, kInfiniteCost));
  least[0][0] = 0;
  for (Var item = 0; item < items; ++item) {
    const Weight a = 1 + random.below(20);
    const Weight b = 1 + random.below(20);
    const Weight cost = 10 * (a + b) + random.below(60);
    demands[0].terms.push_back({Lit(item, false), a});
    demands[1].terms.push_back({Lit(item, false), b});
    planted.formula.add_soft(std::vector{Lit(item, true)}, cost);
    for (Weight i = kDemand + 1; i-- > 0;) {
      for (Weight j = kDemand + 1; j-- > 0;) {
        const Cost rest = least[i - std::min(i, a)][j - std::min(j, b)];
        least[i][j] = std::min(least[i][j], saturating_sum(rest, cost));
      }
    }
  }
  for (const Constraint& demand : demands) planted.formula.add_constraint(demand);
  planted.optimum = least[kDemand][kDemand];
  return planted;
}

/// Each day lacks staff at 100 a head, and each person works so many days at most.
Planted short_staffed(Var people, Var days) {
  constexpr Weight kWanted = 6;
  constexpr Weight kDaysEach = 5;
  Planted planted{{}, 100 * (kWanted * days - kDaysEach * people)};
  std::vector<Constraint> days_off(people, {{}, days - kDaysEach});
  for (Var day = 0; day < days; ++day) {
    std::vector<Term> present;
    for (Var person = 0; person < people; ++person) {
      present.push_back({Lit(day * people + person, false)});
      days_off[person].terms.push_back({~present.back().lit});
    }
    for (Weight heads = 1; heads <= kWanted; ++heads)
      planted.formula.add_constraint({present, heads, 100});
  }
  for (const Constraint& constraint : days_off) planted.formula.add_constraint(constraint);
  return planted;
}

TEST_CASE("the linear bound works exactly if it is available") {
  Formula formula;
  formula.add_hard({1, 2});
  formula.add_soft({-1}, 3);
  formula.add_soft({-2}, 4);
  const Deadline deadline;
  LinearBound bound(formula, deadline);
  CHECK(bound.work() == 0);
  CHECK(LinearBound::suits(formula) == LinearBound::available());
  CHECK(bound.exhausted() != LinearBound::available());
  CHECK(bound.advance(kInfiniteCost, kUnlimited).has_value() == LinearBound::available());
  CHECK(bound.rounded().has_value() == LinearBound::available());
}

TEST_CASE("the linear bound agrees with brute force on clauses") {
  if (!LinearBound::available()) return;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    compare_linear_with_brute_force(quirky_formula(seed), seed);
  }
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    compare_linear_with_brute_force(random_formula({12, 10, 60, 2, 3, 20}, seed), seed);
    compare_linear_with_brute_force(random_circuit(seed, 10), seed);
    compare_linear_with_brute_force(random_covering(seed, 10), seed);
  }
}

TEST_CASE("the linear bound agrees with brute force on linear constraints") {
  if (!LinearBound::available()) return;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    compare_linear_with_brute_force(formula_with_constraints(seed), seed);
    compare_linear_with_brute_force(constrained_formula(seed), seed);
    compare_linear_with_brute_force(stepped_sums(seed), seed);
  }
}

TEST_CASE("the linear bound agrees with brute force on tables") {
  if (!LinearBound::available()) return;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    compare_linear_with_brute_force(priced_choices(seed), seed);
  }
}

TEST_CASE("the linear bound proves the kinds that it is for with little work") {
  if (!LinearBound::available()) return;
  Random random(1);
  for (const Planted& planted :
       {planted_assignment(25, random), noisy_codeword(600, random),
        facility_location(10, 30, random), double_knapsack(40, random), short_staffed(10, 14)}) {
    CAPTURE(planted.formula.variable_count());
    require_linear_proof(planted.formula, planted.optimum, 300 * kMillisecond);
  }
  require_linear_proof(pigeonhole(12), kInfiniteCost, 100 * kMillisecond);
  require_linear_proof(pigeonhole(12, true), 1, 100 * kMillisecond);
}

TEST_CASE("the linear bound proves a network of overlapping tables") {
  if (!LinearBound::available()) return;
  constexpr Var kChoices = 30;
  constexpr Var kValues = 3;
  Random random(1);
  Formula formula;
  const auto value = [](Var choice, Var index) {
    return Lit(kValues * choice + index % kValues, false);
  };
  for (Var i = 0; i < kChoices; ++i) {
    formula.add_hard(std::vector{value(i, 0), value(i, 1), value(i, 2)});
    for (Var cell = 0; i >= 2 && cell < kValues * kValues * kValues; ++cell) {
      formula.add_soft(std::vector{~value(i, cell), ~value(i - 1, cell / kValues),
                                   ~value(i - 2, cell / kValues / kValues)},
                       1 + random.below(1000));
    }
  }
  const LinearResult result = run_linear(formula, 20 * kMillisecond);
  CHECK(result.lower == result.upper);
}

TEST_CASE("the linear bound stays exact when it runs long enough to search neighbourhoods") {
  if (!LinearBound::available()) return;
  for (std::uint64_t seed = 0; seed < 2; ++seed) {
    const Formula formula = random_formula({10, 0, 130, 3, 3, 100}, seed);
    const Cost optimum = brute_force(formula).value();
    const LinearResult result = run_linear(formula, kUnlimited);
    CHECK(result.work > 15 * kMillisecond);
    CHECK(result.lower == optimum);
    CHECK(result.upper == optimum);
  }
}

TEST_CASE("linear bounds repeat, side by side on threads too") {
  if (!LinearBound::available()) return;
  const Formula formula = random_formula({40, 30, 300, 2, 3, 50}, 5);
  const LinearResult alone = run_linear(formula, 40 * kMillisecond);
  std::vector<LinearResult> results(3);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (LinearResult& result : results) {
    threads.emplace_back([&] { result = run_linear(formula, 40 * kMillisecond); });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(std::count(results.begin(), results.end(), alone) == 3);
}

TEST_CASE("the linear bound keeps to its allowance and deadline, and owns up to being useless") {
  if (!LinearBound::available()) return;
  const Formula formula = random_formula({150, 0, 1500, 3, 3, 1}, 1);
  std::stop_source stop;
  const Deadline deadline(std::nullopt, stop.get_token());
  LinearBound bound(formula, deadline);
  while (bound.work() < 150 * kMillisecond) {
    const Work before = bound.work();
    bound.advance(kInfiniteCost, 5 * kMillisecond);
    REQUIRE(bound.work() - before < 25 * kMillisecond);
  }
  CHECK(bound.promise() < 0.1);
  CHECK(bound.memory() < 2 * LinearBound::memory_for(formula));
  stop.request_stop();
  const Work before = bound.work();
  CHECK_FALSE(bound.advance(kInfiniteCost, kUnlimited));
  CHECK(bound.work() == before);
}

}  // namespace
}  // namespace oscsat
