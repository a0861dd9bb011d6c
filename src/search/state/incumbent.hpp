// What the strategies share while they work on one formula.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "prove/finding.hpp"
#include "search/state/audit.hpp"
#include "search/state/budget.hpp"

namespace oscsat {

/// The best answer and bound for the formula being searched, in its numbering and its costs. It
/// takes a strategy's word for a cost, so that an improvement costs next to nothing, unless that
/// contradicts a bound. CheckedAnswers computes the cost of all that reaches the caller.
class Incumbent {
 public:
  /// All four must outlive it.
  Incumbent(const Formula& formula, const Options& options, Budget& budget, Audit& audit);
  /// For another formula of the same search.
  Incumbent(const Formula& formula, const Incumbent& outer)
      : Incumbent(formula, outer.options_, outer.budget_, outer.audit_) {}
  virtual ~Incumbent() = default;
  Incumbent(const Incumbent&) = delete;
  Incumbent& operator=(const Incumbent&) = delete;

  [[nodiscard]] const Formula& formula() const { return formula_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] Audit& audit() const { return audit_; }
  [[nodiscard]] const Deadline& deadline() const { return budget_.deadline(); }

  [[nodiscard]] bool has_answer() const { return cost_ != kInfiniteCost; }
  /// The latest of the best answers. Requires that there is one.
  [[nodiscard]] const Assignment& best() const { return best_; }
  /// Its cost; kInfiniteCost while there is none.
  [[nodiscard]] Cost cost() const { return cost_; }
  /// Who first reached that cost.
  [[nodiscard]] Component found_by() const { return found_by_; }
  [[nodiscard]] const Claim& claim() const { return claim_; }
  [[nodiscard]] Cost lower_bound() const { return claim_.bound; }
  /// The cost at or below which the search is over.
  [[nodiscard]] Cost good_enough() const { return std::max(claim_.bound, target_); }
  [[nodiscard]] bool refuted() const { return claim_.bound == kInfiniteCost; }
  [[nodiscard]] bool proven() const { return claim_.bound >= std::min(cost_, excluded_cost_); }

  /// Hands in an assignment that satisfies the hard clauses, with its cost.
  void offer(const Assignment& values, Cost cost, Component found_by);
  /// The only way to raise the bound. A claim that an answer contradicts alarms the audit.
  void prove(const Claim& claim);
  /// Charges a prover's work, and takes its answer and its claim.
  void hand_in(const Finding& found, Component prover);
  /// Whether an answer has the cost that its finder says, who is distrusted if not.
  bool is_true(const Assignment& values, Cost cost, Component found_by);
  void aim_at(Cost target) { target_ = target; }

  /// Says that answers from this cost on are of no use, so that such a bound ends the search.
  void exclude_from(Cost cost) { excluded_cost_ = cost; }

  /// Why the search is over, if it is: kFailed while the audit is alarmed.
  [[nodiscard]] std::optional<StopReason> outcome() const;
  /// To be called between pieces of work: reports what is due, and says whether to go on.
  bool carry_on();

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
  Audit& audit_;
  Assignment best_;
  Cost cost_ = kInfiniteCost;
  Component found_by_ = Component::kInitial;
  Claim claim_;
  Cost target_ = 0;
  Cost excluded_cost_ = kInfiniteCost;
};

}  // namespace oscsat
