// Soft bounds k, k + 1, ... on one count are a penalty for each unit that is missing. They become
// one constraint to which each new variable adds 1, which propagates faster and has a far tighter
// relaxation than one constraint for each.
#include "formula/penalties.hpp"

#include <algorithm>
#include <array>

namespace oscsat {
namespace {

bool comes_before(const Constraint* left, const Constraint* right) {
  if (left->terms == right->terms) return left->degree > right->degree;
  return std::lexicographical_compare(left->terms.begin(), left->terms.end(), right->terms.begin(),
                                      right->terms.end(), [](const Term& one, const Term& other) {
                                        return std::pair(one.lit, one.coefficient) <
                                               std::pair(other.lit, other.coefficient);
                                      });
}

/// Each new variable makes up the way from one degree to the next.
void add_staircase(const Staircase& steps, Formula& formula) {
  Constraint merged{steps[0]->terms, steps[0]->degree};
  for (std::size_t step = 0; step < steps.size(); ++step) {
    const Lit penalty(formula.variable_count(), false);
    formula.add_soft(std::array{~penalty}, *steps[step]->weight);
    if (step > 0) formula.add_hard(std::array{~penalty, merged.terms.back().lit});
    const Weight next = step + 1 < steps.size() ? steps[step + 1]->degree : 0;
    merged.terms.push_back({penalty, steps[step]->degree - next});
  }
  std::erase_if(merged.terms, [](const Term& term) { return term.coefficient == 0; });
  formula.add_constraint(std::move(merged));
}

}  // namespace

std::vector<Staircase> staircases_of(const Formula& formula) {
  Staircase soft;
  for (const Constraint& constraint : formula.constraints()) {
    if (constraint.weight > Weight{0}) soft.push_back(&constraint);
  }
  std::stable_sort(soft.begin(), soft.end(), comes_before);
  std::vector<Staircase> staircases;
  for (const Constraint* step : soft) {
    if (staircases.empty() || staircases.back()[0]->terms != step->terms) staircases.emplace_back();
    staircases.back().push_back(step);
  }
  return staircases;
}

Formula with_hard_constraints(const Formula& formula) {
  Formula hardened;
  hardened.declare_variables(formula.variable_count());
  hardened.reserve(formula.clause_count(), formula.literal_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id)
    hardened.add_like(formula, id, formula.clause(id));
  for (const Constraint& constraint : formula.constraints()) {
    if (!constraint.weight) hardened.add_constraint(constraint);
  }
  for (const Staircase& steps : staircases_of(formula)) add_staircase(steps, hardened);
  return hardened;
}

}  // namespace oscsat
