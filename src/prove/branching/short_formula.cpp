#include "prove/branching/short_formula.hpp"

#include <algorithm>
#include <utility>

#include "formula/normalise.hpp"
#include "formula/saturating.hpp"
#include "support/check.hpp"

namespace oscsat {

ShortFormula ShortFormula::from(const Formula& formula) {
  ShortFormula result;
  result.values = Assignment(formula.variable_count());
  result.units.resize(2 * std::size_t{formula.variable_count()});
  std::vector<Lit> literals;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const Cost weight = formula.is_hard(id) ? kInfiniteCost : formula.weight(id);
    literals.assign(formula.clause(id).begin(), formula.clause(id).end());
    if (weight == 0 || !normalise_clause(literals)) continue;
    OSCSAT_CHECK(literals.size() <= 3);
    if (literals.size() < 2) {
      Cost& sum = literals.empty() ? result.cost : result.units[literals[0].code()];
      sum = saturating_sum(sum, weight);
    } else {
      literals.push_back(result.filler());
      result.clauses.push_back({{literals[0], literals[1], literals[2]}, weight});
    }
  }
  return result;
}

Work ShortAssigner::assign(const ShortFormula& parent, std::span<const Lit> literals,
                           Cost upper_bound, ShortFormula& child) {
  child.cost = parent.cost;
  child.units = parent.units;
  child.values = parent.values;
  child.clauses.resize(parent.clauses.size());
  false_.assign(parent.units.size() + 2, 0);
  false_[parent.filler().code()] = 1;
  for (const Lit lit : literals) make_true(lit, child);
  Work work = 0;
  std::span<const ShortClause> clauses = parent.clauses;
  do {
    work += 6 * clauses.size() + 3 * child.units.size();
    rewrite(clauses, child);
    clauses = child.clauses;
  } while (assign_evident(upper_bound, child));
  return work;
}

void ShortAssigner::make_true(Lit lit, ShortFormula& formula) {
  OSCSAT_CHECK(false_[lit.code()] == 0);
  false_[(~lit).code()] = 1;
  formula.values.set(lit.var(), !lit.negated());
  formula.units[lit.code()] = 0;
  formula.cost = saturating_sum(formula.cost, std::exchange(formula.units[(~lit).code()], 0));
}

void ShortAssigner::rewrite(std::span<const ShortClause> clauses, ShortFormula& formula) {
  stakes_.assign(false_.size(), 0);
  const Lit filler = formula.filler();
  std::size_t kept = 0;
  for (const ShortClause clause : clauses) {
    std::array<Lit, 4> open;
    std::size_t count = 0;
    unsigned satisfied = clause.weight == 0 ? 1 : 0;
    for (const Lit lit : clause.literals) {
      satisfied |= false_[(~lit).code()];
      open[count] = lit;
      count += 1U - false_[lit.code()];
    }
    if (satisfied != 0) continue;
    if (count < 2) {
      Cost& sum = count == 0 ? formula.cost : formula.units[open[0].code()];
      sum = saturating_sum(sum, clause.weight);
      continue;
    }
    open[count] = filler;
    formula.clauses[kept++] = {{open[0], open[1], open[2]}, clause.weight};
    for (const Lit lit : std::span(open).first<3>()) {
      stakes_[lit.code()] = saturating_sum(stakes_[lit.code()], clause.weight);
    }
  }
  formula.clauses.resize(kept);
}

bool ShortAssigner::assign_evident(Cost upper_bound, ShortFormula& formula) {
  std::vector<Cost>& units = formula.units;
  for (std::size_t code = 0; code < units.size(); code += 2) {
    const Cost shared = std::min(units[code], units[code + 1]);
    formula.cost = saturating_sum(formula.cost, shared);
    units[code] = cost_above(units[code], shared);
    units[code + 1] = cost_above(units[code + 1], shared);
  }
  if (formula.cost >= upper_bound) return false;
  bool changed = false;
  for (std::uint32_t code = 0; code < units.size(); ++code) {
    const Cost unit = units[code];
    if (unit == 0 || unit < std::min(stakes_[code ^ 1], upper_bound - formula.cost)) continue;
    make_true(Lit::from_code(code), formula);
    changed |= (stakes_[code] | stakes_[code ^ 1]) != 0;
  }
  return changed;
}

}  // namespace oscsat
