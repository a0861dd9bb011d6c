#include "solve/constraints.hpp"

#include <algorithm>
#include <utility>

#include "formula/encode.hpp"
#include "oscsat/error.hpp"
#include "search/strategies/stated_view.hpp"
#include "support/deadline.hpp"

namespace oscsat {

Result solve_with_constraints(const Formula& formula, Options options, Hooks hooks) {
  if (hooks.probe != nullptr)
    throw UsageError(
        "a probe cannot watch a formula with linear constraints; convert them to clauses first");
  const Deadline clock;
  const EncodedFormula encoded = encode_with_origins(formula);
  std::optional<Statement> statement;
  if (options.simplify && Statement::matters(formula, encoded.formula))
    statement.emplace(formula, encoded);
  if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - clock.elapsed());
  if (options.initial) options.initial = encoded.extend(*options.initial);

  // The search knows nothing of a limit on the cost: dearer answers are dropped, and a bound past
  // it refutes the formula.
  const Cost limit = formula.cost_limit();
  if (options.target) options.target = std::min(*options.target, limit);
  std::stop_source stop;
  const std::stop_callback pass_on(hooks.cancel, [&stop] { stop.request_stop(); });
  hooks.cancel = stop.get_token();
  if (limit < kMaxCost) {
    hooks.on_lower_bound = [&, report = hooks.on_lower_bound](Cost bound) {
      if (bound > limit) {
        stop.request_stop();
      } else if (report) {
        report(bound);
      }
    };
  }

  const auto restate = [&](Solution answer) {
    answer.values = restrict_to(answer.values, formula.variable_count());
    if (formula.evaluate(answer.values) != Score{0, answer.cost}) {
      throw Error("an answer to the encoding does not hold for the linear constraints");
    }
    return answer;
  };
  if (hooks.on_improvement) {
    hooks.on_improvement = [&, report = hooks.on_improvement](const Solution& answer) {
      if (answer.cost <= limit) report(restate(answer));
    };
  }
  Result result = solve_clauses(encoded.formula, options, hooks, statement ? &*statement : nullptr);
  std::erase_if(result.solutions, [&](const Solution& answer) { return answer.cost > limit; });
  if (result.lower_bound > limit) {
    result.status = Status::kUnsatisfiable;
    result.stop_reason = StopReason::kProven;
  } else if (result.solutions.empty() && result.status != Status::kUnsatisfiable) {
    result.status = Status::kUnknown;
  }
  for (Solution& answer : result.solutions) answer = restate(std::move(answer));
  for (ClauseId& id : result.conflict) {
    if (const auto index = encoded.constraint_of(id))
      id = formula.clause_count() + static_cast<ClauseId>(*index);
  }
  result.conflict.erase(std::unique(result.conflict.begin(), result.conflict.end()),
                        result.conflict.end());
  return result;
}

}  // namespace oscsat
