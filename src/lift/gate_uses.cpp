#include "lift/gate_uses.hpp"

namespace oscsat {

template <class Action>
void GateUses::for_inputs(std::span<const ClauseId> clauses, std::optional<Lit> out,
                          const Action& action) {
  for (const ClauseId id : clauses) {
    work += 5 + 3 * formula_.clause(id).size();
    for (const Lit lit : formula_.clause(id)) {
      if (lit != out) action(lit.var());
    }
  }
}

GateUses::GateUses(const Formula& formula, const Circuit& circuit,
                   std::span<const RecoveredSum> sums)
    : formula_(formula), circuit_(circuit), uses_(formula.variable_count()) {
  const auto use = [&](Var var) { ++uses_[var]; };
  std::vector<bool> skipped = circuit.gate_clauses(formula);
  for (const RecoveredSum& sum : sums) {
    for (const ClauseId id : sum.roots) skipped[id] = true;
    for (const Constraint& constraint : sum.constraints) {
      for (const Term& term : constraint.terms) use(term.lit.var());
    }
  }
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!skipped[id]) for_inputs({&id, 1}, std::nullopt, use);
  }
  for (auto gate = circuit.gates.rbegin(); gate != circuit.gates.rend(); ++gate) {
    if (is_used(gate->out.var())) for_inputs(gate->clauses, gate->out, use);
  }
}

std::vector<Var> GateUses::private_gates(std::span<const ClauseId> clauses,
                                         std::optional<Lit> out) {
  std::vector<Var> gates;
  released_.clear();
  const auto release = [&](Var var) {
    released_.push_back(var);
    if (--uses_[var] == 0 && circuit_.defines(var)) gates.push_back(var);
  };
  for_inputs(clauses, out, release);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < gates.size(); ++next) {
    const Gate& gate = circuit_.gates[circuit_.gate_of[gates[next]]];
    for_inputs(gate.clauses, gate.out, release);
  }
  for (const Var var : released_) ++uses_[var];
  return gates;
}

}  // namespace oscsat
