#include "prove/cores/descent.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "formula/encode.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// Returns the literal that switches the limit on.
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

}  // namespace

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

void Descent::ask_for_less(Cost cutoff) {
  const Work start = cores_.work();
  std::optional<std::vector<Term>> objective = cores_.whole_objective(cutoff);
  if (!objective) return;
  const Cost paid = cores_.lower_bound();
  const CostLimit limit =
      next_cost_limit(std::move(*objective), std::max(lower_bound_, paid) - paid, cutoff - paid);
  const Lit asked = add_cost_limit(limit, cores_.solver());
  question_ = {asked, paid + limit.most + 1, cores_.work() - start, start};
}

void Descent::drop_question() {
  cores_.solver().add(std::array{~question_->asked});
  question_.reset();
  pause();
}

void Descent::pause() {
  if (std::exchange(leaning_, false)) cores_.solver().forget_preferences();
}

Finding Descent::advance(const Assignment& best, Cost cutoff, Work allowance) {
  const Work start = cores_.work();
  if (question_ && question_->bound > cutoff &&
      start - question_->start > tuned().objective_uses * question_->encoding_work)
    drop_question();
  if (!question_ && lower_bound_ < cutoff) ask_for_less(cutoff);

  Finding found;
  if (question_) {
    SatSolver& solver = cores_.solver();
    if (!std::exchange(leaning_, true)) solver.prefer(best);
    const Verdict verdict = solver.solve(std::array{question_->asked}, allowance);
    if (verdict == Verdict::kSatisfiable) found.best = cores_.model();
    if (found.best && found.best->score.cost >= cutoff) found.best.reset();
    // Hardening may have cut off answers since the question was asked.
    if (verdict == Verdict::kUnsatisfiable)
      lower_bound_ = std::max(lower_bound_, std::min(question_->bound, cores_.ceiling()));
    if (verdict != Verdict::kUnknown) drop_question();
  }
  found.lower_bound = lower_bound_;
  found.work = cores_.work() - start;
  return found;
}

}  // namespace oscsat
