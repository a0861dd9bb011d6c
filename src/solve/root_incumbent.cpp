#include "solve/root_incumbent.hpp"

#include <algorithm>
#include <utility>

namespace oscsat {
namespace {

/// Checking an answer takes about 3 for each literal, so this pause keeps it to a twentieth.
constexpr Work kPauseForEachLiteral = 60;
/// Bounds can rise thousands of times a second.
constexpr Work kLongestPauseAfterABound = 50 * kMillisecond;

}  // namespace

RootIncumbent::RootIncumbent(const Context& context, const Formula& formula,
                             const Simplified* simplified, const std::optional<Claim>& floor)
    : Incumbent(formula, context.options, context.budget, context.audit),
      context_(context),
      simplified_(simplified),
      runner_up_(floor.has_value()),
      offset_(simplified != nullptr ? simplified->offset : 0) {
  Claim known = floor.value_or(context.answers.claim());
  known.bound = cost_above(known.bound, std::min(known.bound, offset_));
  prove(known);
  if (runner_up_) return;
  const Cost limit = context.problem.stated().cost_limit();
  const Cost target = std::min(options().target.value_or(0), limit);
  aim_at(target - std::min(target, offset_));
  if (limit < kMaxCost) exclude_from(limit + 1 - std::min(limit + 1, offset_));
}

Assignment RootIncumbent::lifted(const Assignment& values) const {
  return simplified_ != nullptr ? simplified_->lift(values) : values;
}

void RootIncumbent::on_offer(const Assignment& values, Cost cost, Component found_by,
                             bool improves) {
  const bool several = options().solutions > 1 && context_.answers.wants(cost + offset_);
  if (!improves && !several) return;

  Solution answer{values, cost + offset_, found_by, deadline().elapsed(), budget().steps()};
  if (several) {
    budget().charge(2 * formula().literal_count());
    answer.values = lifted(values);
    if (context_.answers.add(std::move(answer))) budget().note_progress();
  } else {
    pending_ = std::move(answer);
    budget().note_progress();
  }
}

void RootIncumbent::report(Round round) const {
  if (!context_.hooks.on_round) return;
  round.before.cost += offset_;
  round.after.cost += offset_;
  context_.hooks.on_round(round);
}

void RootIncumbent::remark(std::string_view message) const {
  if (verbose()) context_.hooks.on_message(message);
}

void RootIncumbent::on_pause() {
  const bool watched =
      context_.hooks.on_improvement || context_.hooks.on_lower_bound || context_.hooks.on_fault;
  // At the end the caller should not have to wait while the strategies are freed.
  if (watched && (budget().work() >= next_publication_ || outcome())) publish();
}

void RootIncumbent::publish() {
  const Work now = budget().work();
  if (std::optional<Solution> answer = std::exchange(pending_, std::nullopt)) {
    if (simplified_ != nullptr) answer->values = simplified_->lift(answer->values);
    context_.answers.add(std::move(*answer));
    next_publication_ = now + kPauseForEachLiteral * size_of(formula());
  }
  // An answer of this formula is one of the caller's, at the same cost.
  if (has_answer() && context_.answers.cost() > saturating_sum(cost(), offset_) &&
      is_true(best(), cost(), found_by()))
    audit().distrust(Component::kSimplifier, "it lost an answer");
  Claim whole = claim();
  whole.bound = saturating_sum(whole.bound, offset_);
  if (simplified_ != nullptr) whole.rest_on(Component::kSimplifier);
  if (!runner_up_ && whole.bound > context_.answers.claim().bound) {
    context_.answers.prove(whole);
    next_publication_ =
        std::max(next_publication_, now + std::min(now / 8, kLongestPauseAfterABound));
  }
  context_.answers.heed_audit();
}

}  // namespace oscsat
