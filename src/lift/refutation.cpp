#include "lift/refutation.hpp"

#include <algorithm>
#include <numeric>

#include "sat/cdcl/solver.hpp"

namespace oscsat {
namespace {

constexpr std::uint64_t kConflictsForEachCase = 15;

Weight total_of(const Constraint& constraint) {
  Weight total = 0;
  for (const Term& term : constraint.terms) total += term.coefficient;
  return total;
}

/// Adds a variable that switches the constraint on, and returns it.
Lit add_switched(Formula& formula, Constraint constraint) {
  const Lit on(formula.variable_count(), false);
  constraint.terms.push_back({~on, constraint.degree});
  formula.add_constraint(std::move(constraint));
  return on;
}

Constraint opposite_of(Constraint constraint) {
  constraint.degree = std::max(total_of(constraint) + 1, constraint.degree) - constraint.degree;
  for (Term& term : constraint.terms) term.lit = ~term.lit;
  return constraint;
}

}  // namespace

std::optional<std::vector<bool>> find_difference(Cone& cone,
                                                 std::span<const Constraint> constraints) {
  Formula formula;
  const Lit holds = cone.write_to(formula);
  std::vector<std::vector<Lit>> cases{{~holds}};
  for (const Constraint& constraint : constraints) {
    cases[0].push_back(add_switched(formula, constraint));
    cases.push_back({holds, add_switched(formula, opposite_of(constraint))});
  }
  std::vector<Var> order(formula.variable_count());
  std::iota(order.begin(), order.end(), 0);
  cdcl::Solver solver(formula);
  solver.save_phases(true);
  std::optional<std::vector<bool>> differs;
  for (std::size_t index = 0; index < cases.size() && !differs; ++index) {
    for (const Lit lit : cases[index]) solver.fix(lit);
    solver.open(order, {});
    if (solver.solve(std::nullopt, kConflictsForEachCase) == Verdict::kSatisfiable) {
      differs.emplace();
      for (Var leaf = 0; leaf < cone.size(); ++leaf)
        differs->push_back(solver.is_true(Lit(leaf, false)));
    }
    solver.reset();
  }
  cone.work += solver.work() + 20 * formula.literal_count();
  return differs;
}

}  // namespace oscsat
