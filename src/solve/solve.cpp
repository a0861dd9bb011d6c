#include "oscsat/solve.hpp"

#include <optional>
#include <utility>

#include "formula/reduced.hpp"
#include "sat/conflict.hpp"
#include "sat/encoding.hpp"
#include "solve/constraints.hpp"
#include "solve/options.hpp"
#include "solve/runners_up.hpp"
#include "solve/search.hpp"

namespace oscsat {
namespace {

/// A variable that is projected onto stays, even if no clause uses it.
Reduced compact_for(const Formula& formula, const Options& options) {
  return compact(formula,
                 options.solutions > 1 ? std::span(options.projection) : std::span<const Var>());
}

}  // namespace

Result solve(const Formula& formula, const Options& options, const Hooks& hooks) {
  check_options(formula, options);
  return formula.has_only_clauses() ? solve_clauses(formula, options, hooks, nullptr)
                                    : solve_with_constraints(formula, options, hooks);
}

Result solve_clauses(const Formula& formula, const Options& options, const Hooks& hooks,
                     const Statement* statement) {
  Budget budget(formula, options, hooks);
  Memory memory(formula, options);
  std::optional<Reduced> dense;
  if (hooks.probe == nullptr && formula.variable_count() > formula.literal_count() + 64) {
    memory.require(bytes_of(formula) + formula.variable_count() / 5, "renumbering the variables");
    dense = compact_for(formula, options);
  }
  const Formula& working = dense ? dense->formula : formula;
  CheckedAnswers answers(formula, dense ? &*dense : nullptr, options, hooks);
  const Context context{options, hooks, budget, answers, dense ? nullptr : statement};

  std::optional<Assignment> start;
  if (options.initial) {
    start = dense ? dense->project(*options.initial) : *options.initial;
    answers.add({.values = *start, .found_by = Component::kInitial});
  }
  Ending ending = search(context, working, memory, std::nullopt, std::move(start));

  if (options.solutions > 1 && !ending.refuted) {
    if (options.model == Model::kCoupled && options.post_process) add_neighbours(working, context);
    if (ending.reason == StopReason::kProven && has_sat_solver(options) &&
        memory.take(bytes_of(working))) {
      // The probe is wired to the formula as given.
      Hooks unprobed = hooks;
      unprobed.probe = nullptr;
      ending.reason = find_runners_up({options, unprobed, budget, answers}, working, memory);
    } else if (ending.reason == StopReason::kProven && answers.wants(answers.lower_bound())) {
      // Only a full list of optima is known to be the best without that search.
      ending.reason = StopReason::kStalled;
    }
  }

  Result result = answers.finish(ending.refuted);
  if (ending.refuted && options.explain_conflict) {
    const bool fits = memory.has(2 * Encoding::memory_for(working));
    result.conflict = find_conflict(working, budget.deadline(), [&](Work work) {
      budget.charge(work);
      budget.report();
      return fits && !budget.exhausted();
    });
  }
  result.stop_reason = ending.reason;
  result.steps = budget.steps();
  result.work = budget.work();
  result.seconds = budget.deadline().elapsed();
  return result;
}

}  // namespace oscsat
