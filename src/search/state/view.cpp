#include "search/state/view.hpp"

#include "formula/size.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// Converting an answer takes a few passes over the formulas.
constexpr Work kConversionForEachLiteral = 6;

}  // namespace

Cost ViewedStrategy::run(Work allowance) {
  const Cost before = outer_.cost();
  if (std::shared_ptr<const View> view = source_ ? source_() : view_; view != view_) {
    strategy_.reset();
    inner_.reset();
    view_ = std::move(view);
    false_answers_ = 0;
  }
  if (view_ && !inner_) {
    inner_.emplace(view_->formula(), outer_);
    outer_cost_ = inner_cost_ = kInfiniteCost;
    built_ = false;
    if (view_->formula().variable_count() == 0 && !inner_->refuted())
      inner_->offer({}, inner_->lower_bound(), Component::kSimplifier);
  }
  if (!inner_ || false_answers_ == tuned().lift_false_answers || outer_.outcome()) return 0;
  if (!strategy_ && std::exchange(built_, true)) return 0;
  bring_in();
  if (!strategy_ && !inner_->outcome()) strategy_ = make_(*inner_);
  const Cost progress =
      strategy_ && strategy_->ready() && !inner_->outcome() ? strategy_->run(allowance) : 0;
  carry_out();
  if (before == kInfiniteCost) return 0;
  return outer_.cost() < before || exact_ == nullptr ? before - outer_.cost() : progress;
}

Cost ViewedStrategy::in_original_terms(Cost cost) const {
  if (exact_ == nullptr) return cost;
  const Cost sum = saturating_sum(cost, exact_->offset());
  return cost_above(sum, std::min(sum, exact_->surplus()));
}

void ViewedStrategy::note_loss() {
  if (exact_ != nullptr) outer_.audit().distrust(Component::kSimplifier, "it lost an answer");
}

void ViewedStrategy::bring_in() {
  const Cost enough = saturating_sum(outer_.good_enough(), exact_ ? exact_->surplus() : 0);
  inner_->aim_at(enough - std::min(enough, exact_ ? exact_->offset() : 0));
  if (outer_.cost() >= outer_cost_) return;
  outer_cost_ = outer_.cost();
  const auto [values, score] = view_->from_original(outer_.best());
  outer_.budget().charge(kConversionForEachLiteral * size_of(outer_.formula()));
  if (!score.feasible() || in_original_terms(score.cost) > outer_cost_) note_loss();
  if (score.feasible()) inner_->offer(values, score.cost, outer_.found_by());
}

void ViewedStrategy::carry_out() {
  if (inner_->cost() < inner_cost_) {
    inner_cost_ = inner_->cost();
    const auto [values, score] = view_->to_original(inner_->best());
    outer_.budget().charge(kConversionForEachLiteral * size_of(outer_.formula()));
    const Cost promised = in_original_terms(inner_cost_);
    const bool kept = score.feasible() && score.cost <= promised;
    if (!kept && inner_->is_true(inner_->best(), inner_cost_, inner_->found_by())) note_loss();
    if (!score.feasible()) {
      ++false_answers_;
      strategy_.reset();
      inner_.reset();
      return;
    }
    if (score.cost < outer_.cost()) outer_.offer(values, score.cost, inner_->found_by());
    outer_cost_ = outer_.cost();
  }
  if (exact_ != nullptr) {
    Claim claim = inner_->claim();
    claim.bound = in_original_terms(claim.bound);
    if (claim.provers.none()) claim.rest_on(Component::kSimplifier);
    outer_.prove(claim);
  }
  if (inner_->proven() || (strategy_ && !strategy_->ready())) strategy_.reset();
}

}  // namespace oscsat
