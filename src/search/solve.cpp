#include "oscsat/solve.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "formula/reduced.hpp"
#include "formula/simplify.hpp"
#include "oscsat/error.hpp"
#include "search/board.hpp"
#include "search/paper_search.hpp"
#include "search/portfolio.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

constexpr unsigned kMostThreads = 1024;

void check_options(const Formula& formula, const Options& options) {
  if (options.threads == 0 || options.threads > kMostThreads) {
    throw UsageError(text("the number of threads must be from 1 to {}", kMostThreads));
  }
  if (options.time_limit && (std::isnan(*options.time_limit) || *options.time_limit < 0)) {
    throw UsageError("the time limit must be 0 or more seconds");
  }
  if (options.solutions == 0) throw UsageError("the number of solutions must be at least 1");
  if (options.initial && options.initial->size() != formula.variable_count()) {
    throw UsageError(text("the initial assignment has {} variables, but the formula has {}",
                          options.initial->size(), formula.variable_count()));
  }
  const bool has_sat = options.use_sat && options.model == Model::kCoupled;
  if ((options.prove || options.explain_conflict) && !has_sat) {
    throw UsageError(text("{} needs the SAT solver, which {}",
                          options.prove ? "proving an optimum" : "explaining a conflict",
                          options.use_sat ? "the paper's model does not use" : "is switched off"));
  }
}

}  // namespace

Result solve(const Formula& formula, const Options& options, const Hooks& hooks) {
  check_options(formula, options);
  Budget budget(formula, options, hooks);
  std::optional<Reduced> dense;
  if (hooks.probe == nullptr && formula.variable_count() > formula.literal_count() + 64) {
    dense = compact(formula);
  }
  const Formula& working = dense ? dense->formula : formula;
  Record record(formula, dense ? &*dense : nullptr, options.solutions, hooks);
  const Context context{options, hooks, budget, record};

  Board board(context, working, nullptr, false);
  if (options.initial || working.variable_count() == 0) {
    Assignment start;
    if (options.initial) start = dense ? dense->project(*options.initial) : *options.initial;
    const Score score = working.evaluate(start);
    if (score.feasible()) {
      board.offer(start, score.cost,
                  options.initial ? Component::kInitial : Component::kSimplifier);
    }
  }
  if (board.outcome() != StopReason::kProven) {
    (options.model == Model::kPaper ? search_as_published : search_with_portfolio)(board, options);
  }
  board.publish();

  const StopReason reason = board.outcome().value_or(StopReason::kStalled);
  Result result = record.finish(board.refuted());
  result.stop_reason = reason;
  result.steps = budget.steps();
  result.seconds = budget.deadline().elapsed();
  return result;
}

}  // namespace oscsat
