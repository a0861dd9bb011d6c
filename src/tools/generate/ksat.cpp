// Random, planted and balanced k-SAT.

#include "tools/generate/balanced.hpp"
#include "tools/generate/families.hpp"
#include "tools/generate/sampling.hpp"

namespace oscsat::generate {
namespace {

Formula empty_ksat(const KSat& spec) {
  require(spec.length >= 1 && spec.length <= spec.variables,
          "the clause length must be from 1 to the number of variables");
  const double clauses = spec.clauses;
  Formula formula =
      formula_for({1.0 * spec.variables, clauses, clauses * spec.length, spec.max_weight});
  formula.declare_variables(spec.variables);
  return formula;
}

/// Adds random clauses, of those that `accept` lets pass.
template <class Accept>
void add_random_clauses(Formula& formula, const KSat& spec, Random& random, Accept accept) {
  std::vector<Var> variables(spec.length);
  std::vector<Lit> literals(spec.length);
  while (formula.clause_count() < spec.clauses) {
    choose_distinct(variables, spec.variables, random);
    for (std::size_t i = 0; i < literals.size(); ++i) literals[i] = {variables[i], random.coin()};
    if (accept(literals)) formula.add_soft(literals, random_weight(spec.max_weight, random));
  }
}

/// If a clause with t true literals is kept with probability q^(t−1), then half of all literals are
/// true when (1 − q)(1 + q)^(k−1) = 1. This finds that q by bisection.
double hiding_ratio(std::uint32_t length) {
  double low = 0;
  double high = 1;
  for (int step = 0; step < 40; ++step) {
    const double middle = (low + high) / 2;
    double product = 1 - middle;
    for (std::uint32_t i = 1; i < length; ++i) product *= 1 + middle;
    (product > 1 ? low : high) = middle;
  }
  return low;
}

}  // namespace

Formula random_ksat(const KSat& spec) {
  Formula formula = empty_ksat(spec);
  Random random(spec.seed);
  add_random_clauses(formula, spec, random,
                     [](const std::vector<Lit>& /*clause*/) { return true; });
  return formula;
}

Formula planted_ksat(const KSat& spec) {
  Formula formula = empty_ksat(spec);
  Random random(spec.seed);
  Assignment hidden(spec.variables);
  for (Var var = 0; var < spec.variables; ++var) hidden.set(var, random.coin());
  const double ratio = hiding_ratio(spec.length);
  add_random_clauses(formula, spec, random, [&](const std::vector<Lit>& literals) {
    bool satisfied = false;
    for (const Lit lit : literals) {
      if (!hidden.satisfies(lit)) continue;
      if (satisfied && random.uniform() >= ratio) return false;
      satisfied = true;
    }
    return satisfied;
  });
  return formula;
}

Formula balanced_ksat(const KSat& spec) {
  Formula formula = empty_ksat(spec);
  Random random(spec.seed);
  const std::vector<Lit> literals = balanced_literals(spec, random);
  for (std::size_t start = 0; start < literals.size(); start += spec.length) {
    formula.add_soft({&literals[start], spec.length}, random_weight(spec.max_weight, random));
  }
  return formula;
}

}  // namespace oscsat::generate
