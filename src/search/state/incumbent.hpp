// What the strategies share while they work on one formula.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>

#include "formula/saturating.hpp"
#include "search/state/budget.hpp"

namespace oscsat {

class StatedView;

/// The best answer and bound for the formula being searched, in its numbering and its costs. It
/// takes the strategies at their word, so that an improvement costs next to nothing. What reaches
/// the caller goes through CheckedAnswers, which trusts no one.
class Incumbent {
 public:
  /// All three must outlive it.
  Incumbent(const Formula& formula, const Options& options, Budget& budget);
  virtual ~Incumbent() = default;
  Incumbent(const Incumbent&) = delete;
  Incumbent& operator=(const Incumbent&) = delete;

  [[nodiscard]] const Formula& formula() const { return formula_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] const Deadline& deadline() const { return budget_.deadline(); }

  [[nodiscard]] bool has_answer() const { return cost_ != kInfiniteCost; }
  /// The latest of the best answers. Requires that there is one.
  [[nodiscard]] const Assignment& best() const { return best_; }
  /// Its cost; kInfiniteCost while there is none.
  [[nodiscard]] Cost cost() const { return cost_; }
  /// Who first reached that cost.
  [[nodiscard]] Component found_by() const { return found_by_; }
  [[nodiscard]] Cost lower_bound() const { return lower_bound_; }
  /// The cost at or below which the search is over.
  [[nodiscard]] Cost good_enough() const { return std::max(lower_bound_, target_); }
  [[nodiscard]] bool refuted() const { return refuted_; }
  [[nodiscard]] bool proven() const { return refuted_ || cost_ <= lower_bound_; }

  /// Hands in an assignment that satisfies the hard clauses, with its cost.
  void offer(const Assignment& values, Cost cost, Component found_by);
  void raise_bound(Cost bound);
  void refute();
  void aim_at(Cost target) { target_ = target; }

  /// Why the search is over, if it is.
  [[nodiscard]] std::optional<StopReason> outcome() const;
  /// To be called between pieces of work: reports what is due, and says whether to go on.
  bool carry_on();

  /// The constraints that the formula encodes, if they are known.
  std::shared_ptr<const StatedView> stated;

  /// These reach the caller's hooks from the root of the search only.
  [[nodiscard]] virtual Probe* probe() const { return nullptr; }
  [[nodiscard]] virtual bool verbose() const { return false; }
  virtual void remark(std::string_view /*message*/) const {}
  virtual void report(Round /*round*/) const {}

 private:
  virtual void on_offer(const Assignment& /*values*/, Cost /*cost*/, Component /*found_by*/,
                        bool /*improves*/) {}
  virtual void on_pause() {}

  const Formula& formula_;
  const Options& options_;
  Budget& budget_;
  Assignment best_;
  Cost cost_ = kInfiniteCost;
  Component found_by_ = Component::kInitial;
  Cost lower_bound_ = 0;
  Cost target_ = 0;
  bool refuted_ = false;
};

}  // namespace oscsat
