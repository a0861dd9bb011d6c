#include "search/board.hpp"

#include <algorithm>
#include <utility>

namespace oscsat {

Board::Board(const Context& context, const Formula& formula, const Simplified* simplified,
             std::optional<Cost> floor)
    : context_(context),
      formula_(formula),
      simplified_(simplified),
      runner_up_(floor.has_value()),
      offset_(simplified != nullptr ? simplified->offset : 0) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.clause(id).empty()) continue;
    refuted_ |= formula.is_hard(id);
    lower_bound_ += formula.weight(id);
  }
  const Cost known = floor.value_or(context.record.lower_bound());
  raise_bound(known - std::min(known, offset_));
}

Assignment Board::lifted(const Assignment& values) const {
  return simplified_ != nullptr ? simplified_->lift(values) : values;
}

Cost Board::good_enough() const {
  const Cost target = runner_up_ ? 0 : options().target.value_or(0);
  return std::max(lower_bound_, target - std::min(target, offset_));
}

void Board::offer(const Assignment& values, Cost cost, Component found_by) {
  const bool improves = cost < cost_;
  if (cost <= cost_) resume_from(values, cost);
  const bool several = options().solutions > 1 && context_.record.wants(cost + offset_);
  if (!improves && !several) return;

  Solution answer{values, cost + offset_, found_by, deadline().elapsed(), budget().steps()};
  if (several) {
    budget().charge(2 * formula_.literal_count());
    answer.values = lifted(values);
    if (context_.record.add(std::move(answer))) budget().note_progress();
  } else {
    pending_ = std::move(answer);
    budget().note_progress();
  }
}

void Board::resume_from(const Assignment& values, Cost cost) {
  best_ = values;
  cost_ = cost;
}

void Board::raise_bound(Cost bound) { lower_bound_ = std::max(lower_bound_, bound); }

void Board::report(Round round) const {
  if (!hooks().on_round) return;
  round.before.cost += offset_;
  round.after.cost += offset_;
  hooks().on_round(round);
}

void Board::remark(std::string_view message) const {
  if (hooks().on_message) hooks().on_message(message);
}

std::optional<StopReason> Board::outcome() const {
  if (refuted_ || cost_ <= lower_bound_) return StopReason::kProven;
  if (has_answer() && cost_ <= good_enough()) return StopReason::kTarget;
  return budget().exhausted();
}

bool Board::carry_on() {
  const bool watched = hooks().on_improvement || hooks().on_lower_bound;
  if (watched && budget().work() >= next_publication_) publish();
  budget().report();
  return !outcome();
}

void Board::publish() {
  const Work now = budget().work();
  if (pending_) {
    if (simplified_ != nullptr) pending_->values = simplified_->lift(pending_->values);
    context_.record.add(std::move(*pending_));
    pending_.reset();
    next_publication_ = now + 60 * formula_.literal_count();
  }
  if (!runner_up_ && !refuted_ && lower_bound_ + offset_ > context_.record.lower_bound()) {
    context_.record.raise_bound(lower_bound_ + offset_);
    // Bounds can rise thousands of times a second.
    next_publication_ = std::max(next_publication_, now + std::min(now / 8, 50 * kMillisecond));
  }
}

}  // namespace oscsat
