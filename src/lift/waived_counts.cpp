// Inside a counter, each gate shares its inputs with others. So a gate that has many gates all to
// itself is likely the output of one.
#include "lift/waived_counts.hpp"

#include <utility>

#include "lift/cardinality.hpp"
#include "lift/gate_uses.hpp"
#include "lift/refutation.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {}  // namespace

Work add_waived_counts(const Formula& formula, const Circuit& circuit, const Deadline& deadline,
                       std::vector<RecoveredSum>& sums) {
  GateUses uses(formula, circuit, sums);
  ConeBuilder builder(formula, circuit);
  Random random(1);
  std::vector<bool> is_private(formula.variable_count());
  Work tests = 0;
  Work patience = kMillisecond + tuned().waive_waste_per_literal * formula.literal_count();
  for (const Gate& gate : circuit.gates) {
    if (uses.work + builder.work + tests > patience) break;
    if (!gate.converse.empty() || !uses.is_used(gate.out.var())) continue;
    const std::vector<Var> own = uses.private_gates(gate.clauses, gate.out);
    if (own.size() < tuned().waive_fewest_gates) continue;
    if (deadline.passed()) break;
    for (const Var var : own) is_private[var] = true;
    Cone cone = builder.build(
        gate.clauses, [&](Var var) { return !is_private[var]; }, gate.out);
    for (const Var var : own) is_private[var] = false;
    std::vector<Constraint> constraints;
    if (own.size() >= 2 * cone.size())
      constraints = recognise_cardinality(cone, std::vector<bool>(cone.size()), random);
    const bool found = !constraints.empty() && !find_difference(cone, constraints);
    tests += cone.work;
    if (!found) continue;
    patience += 2 * cone.work;
    for (Constraint& constraint : constraints) {
      cone.name_variables(constraint);
      constraint.terms.push_back({gate.out, constraint.degree});
    }
    sums.push_back({gate.clauses, std::move(constraints), gate.out.var()});
    uses.pin(gate.out.var());
  }
  return uses.work + builder.work + tests;
}

}  // namespace oscsat
