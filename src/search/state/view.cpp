#include "search/state/view.hpp"

#include <utility>

namespace oscsat {
namespace {

/// A view whose answers keep failing differs from the original where it matters.
constexpr unsigned kMostFalseAnswers = 6;
/// Converting an answer takes a few passes over the formulas.
constexpr Work kConversionForEachLiteral = 6;

}  // namespace

ViewedStrategy::ViewedStrategy(Incumbent& outer, Source source, Maker make)
    : outer_(outer), source_(std::move(source)), make_(std::move(make)) {}

Cost ViewedStrategy::run(Work allowance) {
  const Cost before = outer_.cost();
  if (std::shared_ptr<const View> view = source_(); view != view_) {
    strategy_.reset();
    inner_.reset();
    view_ = std::move(view);
    false_answers_ = 0;
  }
  if (view_ && !inner_) {
    inner_.emplace(view_->formula(), outer_.options(), outer_.budget());
    outer_cost_ = inner_cost_ = kInfiniteCost;
    built_ = false;
    if (view_->formula().variable_count() == 0 && !inner_->refuted())
      inner_->offer({}, inner_->lower_bound(), Component::kSimplifier);
  }
  if (!inner_ || false_answers_ == kMostFalseAnswers || outer_.outcome()) return 0;
  if (!strategy_ && std::exchange(built_, true)) return 0;
  bring_in();
  if (!strategy_ && !inner_->outcome()) strategy_ = make_(*inner_);
  const Cost progress =
      strategy_ && strategy_->ready() && !inner_->outcome() ? strategy_->run(allowance) : 0;
  carry_out();
  if (before == kInfiniteCost) return 0;
  return outer_.cost() < before || !view_->bound_offset() ? before - outer_.cost() : progress;
}

void ViewedStrategy::bring_in() {
  const Cost offset = view_->bound_offset().value_or(0);
  const Cost enough = saturating_sum(outer_.good_enough(), view_->surplus());
  inner_->aim_at(enough - std::min(enough, offset));
  if (outer_.cost() >= outer_cost_) return;
  outer_cost_ = outer_.cost();
  const Candidate known = view_->from_original(outer_.best());
  outer_.budget().charge(kConversionForEachLiteral * outer_.formula().literal_count());
  if (!known.score.feasible() || inner_->refuted() || known.score.cost < inner_->lower_bound())
    return;
  inner_->offer(known.values, known.score.cost, outer_.found_by());
}

void ViewedStrategy::carry_out() {
  if (inner_->cost() < inner_cost_) {
    inner_cost_ = inner_->cost();
    const Candidate found = view_->to_original(inner_->best());
    outer_.budget().charge(kConversionForEachLiteral * outer_.formula().literal_count());
    if (!found.score.feasible()) {
      ++false_answers_;
      strategy_.reset();
      inner_.reset();
      return;
    }
    if (found.score.cost < outer_.cost())
      outer_.offer(found.values, found.score.cost, inner_->found_by());
    outer_cost_ = outer_.cost();
  }
  const std::optional<Cost> offset = view_->bound_offset();
  if (offset && inner_->refuted() && !outer_.has_answer()) outer_.refute();
  if (offset) {
    const Cost bound = saturating_sum(inner_->lower_bound(), *offset);
    outer_.raise_bound(std::min(bound - std::min(bound, view_->surplus()), outer_.cost()));
  }
  if (inner_->proven() || (strategy_ && !strategy_->ready())) strategy_.reset();
}

}  // namespace oscsat
