#include "local/priced_formula.hpp"

#include <algorithm>

#include "formula/penalties.hpp"

namespace oscsat {

PricedFormula::PricedFormula(const Formula& lifted, const Circuit& circuit) {
  const Formula source = with_hard_constraints(lifted);
  formula.declare_variables(source.variable_count());
  formula.reserve(source.clause_count(), source.literal_count());
  prices.resize(2 * std::size_t{formula.variable_count()});
  for (ClauseId id = 0; id < source.clause_count(); ++id)
    take_clause(source.clause(id), source.weight_of_any(id));
  net(prices);
  for (std::uint32_t code = 0; code < prices.size(); ++code) {
    if (prices[code] > 0) penalties.push_back({Lit::from_code(code), prices[code]});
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
