// Strategies that work on another form of the formula.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "formula/candidate.hpp"
#include "search/state/incumbent.hpp"
#include "search/state/strategy.hpp"

namespace oscsat {

/// Another formula for the same problem, with the way there and back.
class View {
 public:
  virtual ~View() = default;

  [[nodiscard]] virtual const Formula& formula() const = 0;
  /// Either may turn an answer into an assignment that is none. Its score says so.
  [[nodiscard]] virtual Candidate from_original(const Assignment& values) const = 0;
  [[nodiscard]] virtual Candidate to_original(const Assignment& values) const = 0;
  /// What to add to a bound on the view to get one on the original; nothing if none follows.
  [[nodiscard]] virtual std::optional<Cost> bound_offset() const = 0;
  /// And what to take off it.
  [[nodiscard]] virtual Cost surplus() const { return 0; }
};

/// Gives a strategy an incumbent of its own, for a view, and passes answers and bounds both ways
/// between turns.
class ViewedStrategy final : public Strategy {
 public:
  /// Asked before each turn. When it returns another view, the strategy is built anew; while it
  /// returns none, there is nothing to do.
  using Source = std::function<std::shared_ptr<const View>()>;
  /// It may return nothing, for a view that is of no use to it.
  using Maker = std::function<std::unique_ptr<Strategy>(Incumbent&)>;

  ViewedStrategy(Incumbent& outer, Source source, Maker make);

  Cost run(Work allowance) override;
  [[nodiscard]] bool outclassed() const override { return !strategy_ || strategy_->outclassed(); }
  [[nodiscard]] double promise() const override { return strategy_ ? strategy_->promise() : 0; }

 private:
  void bring_in();
  void carry_out();

  Incumbent& outer_;
  Source source_;
  Maker make_;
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
