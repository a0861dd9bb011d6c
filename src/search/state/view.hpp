// Strategies that work on another form of the formula.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "formula/candidate.hpp"
#include "search/state/incumbent.hpp"
#include "search/state/strategy.hpp"

namespace oscsat {

/// Another formula for the same problem, with the way there and back.
class View {
 public:
  virtual ~View() = default;

  [[nodiscard]] virtual const Formula& formula() const = 0;
  [[nodiscard]] virtual Candidate from_original(const Assignment& values) const = 0;
  [[nodiscard]] virtual Candidate to_original(const Assignment& values) const = 0;
};

/// It may differ from the original, so an answer may turn into an assignment that is none, as its
/// score then says. Its bounds mean nothing.
class HeuristicView : public View {};

/// It has the original's optimum, at a cost that is shifted, so its bounds are proofs. Answers must
/// stay answers both ways, and get no dearer. If one does, the simplifier is distrusted.
class ExactView : public View {
 public:
  /// A cost of the view plus `offset` is that of the original plus `surplus`.
  [[nodiscard]] virtual Cost offset() const = 0;
  [[nodiscard]] virtual Cost surplus() const { return 0; }
};

/// Gives a strategy an incumbent of its own, for a view, and passes answers both ways between
/// turns. Only an exact view passes bounds on.
class ViewedStrategy final : public Strategy {
 public:
  /// Asked before each turn. When it returns another view, the strategy is built anew.
  using Source = std::function<std::shared_ptr<const HeuristicView>()>;
  /// It may return nothing, for a view that is of no use to it.
  using Maker = std::function<std::unique_ptr<Strategy>(Incumbent&)>;

  ViewedStrategy(Incumbent& outer, std::shared_ptr<const ExactView> view, Maker make)
      : outer_(outer), make_(std::move(make)), exact_(view.get()), view_(std::move(view)) {}
  ViewedStrategy(Incumbent& outer, Source source, Maker make)
      : outer_(outer), source_(std::move(source)), make_(std::move(make)) {}

  Cost run(Work allowance) override;
  [[nodiscard]] bool outclassed() const override { return !strategy_ || strategy_->outclassed(); }
  [[nodiscard]] double promise() const override { return strategy_ ? strategy_->promise() : 0; }

 private:
  [[nodiscard]] Cost in_original_terms(Cost cost) const;
  /// An answer has become infeasible or dearer, which only a heuristic view may let happen.
  void note_loss();
  void bring_in();
  void carry_out();

  Incumbent& outer_;
  Source source_;
  Maker make_;
  /// The same as `view_`, if that is exact.
  const ExactView* exact_ = nullptr;
  std::shared_ptr<const View> view_;
  std::optional<Incumbent> inner_;
  std::unique_ptr<Strategy> strategy_;
  /// The costs of the two incumbents when they last met.
  Cost outer_cost_ = kInfiniteCost;
  Cost inner_cost_ = kInfiniteCost;
  bool built_ = false;
  unsigned false_answers_ = 0;
};

}  // namespace oscsat
