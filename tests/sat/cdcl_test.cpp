// The small clause-learning solver against brute force.
#include <algorithm>
#include <numeric>
#include "harness/catch.hpp"

#include "harness/random_formula.hpp"
#include "sat/cdcl/solver.hpp"

namespace oscsat {
namespace {

constexpr Var kRoundVariables = 9;

std::vector<Term> distinct_terms(Var count, Weight heaviest, Random& random) {
  std::vector<Term> terms;
  for (Var var = 0; var < kRoundVariables; ++var)
    terms.push_back({Lit(var, random.coin()), 1 + random.next() % heaviest});
  random.shuffle(terms);
  terms.resize(count);
  return terms;
}

Formula clauses_and_sums(Weight heaviest, Random& random) {
  Formula formula;
  formula.declare_variables(kRoundVariables);
  for (std::uint32_t count = random.below(22); count > 0; --count) {
    std::vector<Lit> clause;
    for (const Term& term : distinct_terms(2 + random.below(3), 1, random))
      clause.push_back(term.lit);
    formula.add_hard(clause);
  }
  for (std::uint32_t count = random.below(4); count > 0; --count) {
    formula.add_constraint({distinct_terms(4 + random.below(5), heaviest, random),
                            1 + random.next() % (2 * heaviest)});
  }
  return formula;
}

/// What one round asks for.
struct Query {
  std::vector<Term> fixed;
  std::vector<Term> penalties;
  Cost most = 0;
  std::optional<Lit> demand;

  [[nodiscard]] bool allows(const Assignment& values) const {
    Cost cost = 0;
    for (const Term& term : penalties) cost += values.satisfies(term.lit) ? term.coefficient : 0;
    return cost <= most && (!demand || values.satisfies(*demand)) &&
           std::all_of(fixed.begin(), fixed.end(),
                       [&](const Term& term) { return values.satisfies(term.lit); });
  }
};

std::vector<Assignment> models_of(const Formula& formula) {
  std::vector<Assignment> models;
  for (unsigned bits = 0; bits < 1U << kRoundVariables; ++bits) {
    Assignment values(kRoundVariables);
    for (Var var = 0; var < kRoundVariables; ++var) values.set(var, (bits >> var & 1U) != 0);
    if (formula.evaluate(values).feasible()) models.push_back(values);
  }
  return models;
}

}  // namespace

TEST_CASE("each round of the small solver finds a model just when there is one") {
  std::array<unsigned, 2> verdicts{};
  std::vector<Var> order(kRoundVariables);
  std::iota(order.begin(), order.end(), 0);
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Weight heaviest = std::array<Weight, 3>{1, 9, Weight{1} << 58}[seed % 3];
    const Formula formula = clauses_and_sums(heaviest, random);
    const std::vector<Assignment> models = models_of(formula);
    cdcl::Solver solver(formula);
    for (int played = 0; played < 6; ++played, solver.reset()) {
      Query query{distinct_terms(random.below(3), 1, random), distinct_terms(7, heaviest, random),
                  5 * heaviest, std::nullopt};
      for (const Term& term : query.fixed) solver.fix(term.lit);
      random.shuffle(order);
      solver.open(order, query.penalties);
      solver.save_phases(random.coin());
      for (int call = 0; call < 4; ++call, query.most -= query.most / 3) {
        query.demand = random.coin() ? std::optional(query.penalties[0].lit) : std::nullopt;
        solver.limit_cost(query.most);
        const bool found = solver.solve(query.demand, kUnlimited) == Verdict::kSatisfiable;
        ++verdicts[found ? 1 : 0];
        const auto fits = [&](const Assignment& model) {
          bool same = query.allows(model);
          for (Var var = 0; found && var < kRoundVariables; ++var)
            same &= solver.is_true(Lit(var, !model[var]));
          return same;
        };
        REQUIRE(found == std::any_of(models.begin(), models.end(), fits));
      }
    }
  }
  CHECK(std::min(verdicts[0], verdicts[1]) > 500);
}

TEST_CASE("the small solver gives up at its limit, and refutes without one") {
  const Formula formula = pigeonhole(6);
  std::vector<Var> order(formula.variable_count());
  std::iota(order.begin(), order.end(), 0);
  cdcl::Solver solver(formula);
  solver.open(order, {});
  CHECK(solver.solve(std::nullopt, 10) == Verdict::kUnknown);
  CHECK(solver.solve(std::nullopt, kUnlimited) == Verdict::kUnsatisfiable);
}

}  // namespace oscsat
