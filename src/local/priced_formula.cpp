#include "local/priced_formula.hpp"

#include <algorithm>

#include "formula/penalties.hpp"

namespace oscsat {

PricedFormula::PricedFormula(const Formula& lifted, const Circuit& circuit) {
  const Formula source = with_hard_constraints(lifted);
  formula.declare_variables(source.variable_count());
  formula.reserve(source.clause_count(), source.literal_count());
  std::vector<Term> charges;
  std::vector<Lit> clause;
  for (ClauseId id = 0; id < source.clause_count(); ++id) {
    clause.assign(source.clause(id).begin(), source.clause(id).end());
    if (source.is_hard(id)) {
      formula.add_hard(clause);
    } else if (clause.size() == 1) {
      charges.push_back({~clause[0], source.weight(id)});
    } else {
      clause.emplace_back(formula.variable_count(), false);
      charges.push_back({clause.back(), source.weight(id)});
      formula.add_hard(clause);
    }
  }
  prices.resize(2 * std::size_t{formula.variable_count()});
  for (const Term& charge : charges) prices[charge.lit.code()] += charge.coefficient;
  for (Var var = 0; var < formula.variable_count(); ++var) {
    const Cost either_way = std::min(prices[2 * var], prices[2 * var + 1]);
    fixed_cost += either_way;
    for (const Lit lit : {Lit(var, false), Lit(var, true)}) {
      prices[lit.code()] -= either_way;
      if (price(lit) > 0) penalties.push_back({lit, price(lit)});
    }
  }
  std::stable_sort(penalties.begin(), penalties.end(), [](const Term& left, const Term& right) {
    return left.coefficient > right.coefficient;
  });

  releasable.resize(formula.variable_count());
  for (const Gate& gate : circuit.gates) {
    defined.push_back(gate.out.var());
    if (gate.converse.empty() && price(~gate.out) == 0) releasable[gate.out.var()] = gate.out;
  }
  for (Var var = lifted.variable_count(); var < formula.variable_count(); ++var) {
    defined.push_back(var);
    releasable[var] = Lit(var, false);
  }
  for (const Constraint& constraint : source.constraints()) {
    formula.add_constraint(constraint);
    for (const Term& term : constraint.terms) {
      if (releasable[term.lit.var()] == term.lit) releasable[term.lit.var()].reset();
    }
  }
}

}  // namespace oscsat
