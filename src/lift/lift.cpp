#include "lift/lift.hpp"

#include <algorithm>
#include <utility>

namespace oscsat {
namespace {

/// What is left of a formula when `sums` replace their roots and unused gates go.
struct Survivors {
  std::vector<bool> clauses;
  std::vector<bool> variables;
  std::vector<bool> waivers;

  Survivors(const Formula& formula, const Circuit& circuit, const std::vector<RecoveredSum>& sums)
      : clauses(circuit.gate_clauses(formula)),
        variables(formula.variable_count()),
        waivers(formula.variable_count()) {
    clauses.flip();
    for (const RecoveredSum& sum : sums) {
      for (const ClauseId id : sum.roots) clauses[id] = false;
      keep_variables_of(sum.constraints);
      if (sum.waiver) waivers[*sum.waiver] = true;
    }
    keep_variables_of(formula.constraints());
    const auto keep = [&](ClauseId id) {
      clauses[id] = true;
      for (const Lit lit : formula.clause(id)) variables[lit.var()] = true;
    };
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      if (clauses[id]) keep(id);
    }
    for (auto gate = circuit.gates.rbegin(); gate != circuit.gates.rend(); ++gate) {
      if (!keeps(*gate)) continue;
      std::for_each(gate->clauses.begin(), gate->clauses.end(), keep);
      std::for_each(gate->converse.begin(), gate->converse.end(), keep);
    }
  }

  [[nodiscard]] bool keeps(const Gate& gate) const {
    return variables[gate.out.var()] && !waivers[gate.out.var()];
  }

  void keep_variables_of(std::span<const Constraint> constraints) {
    for (const Constraint& constraint : constraints) {
      for (const Term& term : constraint.terms) variables[term.lit.var()] = true;
    }
  }
};

}  // namespace

Lifted::Lifted(const Formula& original, const Circuit& circuit,
               const std::vector<RecoveredSum>& sums)
    : original_(original), circuit_(circuit) {
  const Survivors survivors(original, circuit_, sums);
  std::vector<Var> numbers(original.variable_count());
  for (Var var = 0; var < numbers.size(); ++var) {
    numbers[var] = static_cast<Var>(kept_.variables.size());
    if (survivors.variables[var]) kept_.variables.push_back(var);
  }
  const auto renamed = [&](Lit lit) { return Lit(numbers[lit.var()], lit.negated()); };
  Formula& formula = kept_.formula;
  formula.declare_variables(static_cast<Var>(kept_.variables.size()));

  std::vector<ClauseId> ids(original.clause_count());
  std::vector<Lit> clause;
  for (ClauseId id = 0; id < ids.size(); ++id) {
    if (!survivors.clauses[id]) continue;
    ids[id] = formula.clause_count();
    clause.clear();
    for (const Lit lit : original.clause(id)) clause.push_back(renamed(lit));
    formula.add_like(original, id, clause);
  }
  const auto add = [&](Constraint constraint) {
    for (Term& term : constraint.terms) term.lit = renamed(term.lit);
    formula.add_constraint(std::move(constraint));
  };
  std::for_each(original.constraints().begin(), original.constraints().end(), add);
  for (const RecoveredSum& sum : sums)
    std::for_each(sum.constraints.begin(), sum.constraints.end(), add);

  kept_circuit_.gate_of.assign(formula.variable_count(), Circuit::kDecision);
  for (Gate gate : circuit_.gates) {
    if (!survivors.keeps(gate)) continue;
    gate.out = renamed(gate.out);
    for (ClauseId& id : gate.clauses) id = ids[id];
    for (ClauseId& id : gate.converse) id = ids[id];
    kept_circuit_.append(std::move(gate));
  }
}

// Computing every gate is best, unless one was taken for a gate by mistake. Then those that were
// kept stay as they are, and the others follow them.
Candidate Lifted::expand(const Assignment& values) const {
  Candidate whole{Assignment(original_.variable_count()), {}};
  kept_.apply(values, whole.values);
  circuit_.compute(original_, whole.values);
  whole.score = original_.evaluate(whole.values);
  if (whole.score.feasible()) return whole;
  kept_.apply(values, whole.values);
  for (const Gate& gate : circuit_.gates) {
    if (!std::ranges::binary_search(kept_.variables, gate.out.var()))
      gate.compute(original_, whole.values);
  }
  whole.score = original_.evaluate(whole.values);
  return whole;
}

Candidate Lifted::contract(Assignment values) const {
  Candidate given{kept_.project(values), {}};
  given.score = formula().evaluate(given.values);
  circuit_.compute(original_, values);
  Candidate computed{kept_.project(values), {}};
  computed.score = formula().evaluate(computed.values);
  return computed.score <= given.score ? computed : given;
}

}  // namespace oscsat
