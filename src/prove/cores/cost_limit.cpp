#include "prove/cores/cost_limit.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "formula/encode.hpp"

namespace oscsat {

CostLimit next_cost_limit(std::vector<Term> goals, Cost floor, Cost gap) {
  std::stable_sort(goals.begin(), goals.end(), [](const Term& left, const Term& right) {
    return left.coefficient > right.coefficient;
  });
  Cost lighter = 0;
  for (const Term& goal : goals) lighter += goal.coefficient;
  Cost unit = 0;
  for (std::size_t count = 1; count <= goals.size(); ++count) {
    unit = std::gcd(unit, goals[count - 1].coefficient);
    lighter -= goals[count - 1].coefficient;
    const Cost level = gap / unit * unit;
    if (unit <= lighter || level <= floor) continue;
    goals.resize(count);
    return {std::move(goals), level - 1};
  }
  return {std::move(goals), gap - 1};
}

Lit add_cost_limit(const CostLimit& limit, SatSolver& solver) {
  // The encoder's first variables stand for the goals.
  Constraint enough{{}, 0};
  std::vector<Lit> images;
  for (const Term& goal : limit.goals) {
    enough.terms.push_back({Lit(static_cast<Var>(images.size()), false), goal.coefficient});
    enough.degree += goal.coefficient;
    images.push_back(goal.lit);
  }
  enough.degree -= std::min(enough.degree, limit.most);
  Formula stated;
  stated.add_constraint(std::move(enough));
  const Formula encoded = encode_constraints(stated);
  while (images.size() < encoded.variable_count()) images.push_back(solver.new_literal());

  const Lit on = solver.new_literal();
  std::vector<Lit> clause;
  for (ClauseId id = 0; id < encoded.clause_count(); ++id) {
    clause.assign({~on});
    for (const Lit lit : encoded.clause(id))
      clause.push_back(lit.negated() ? ~images[lit.var()] : images[lit.var()]);
    solver.add(clause);
  }
  return on;
}

}  // namespace oscsat
