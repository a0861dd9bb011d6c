// Lower bounds from unsatisfiable cores: the OLL algorithm (Morgado et al., CP 2014).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formula/saturating.hpp"
#include "sat/encoding.hpp"
#include "sat/totalizer.hpp"

namespace oscsat {

/// Closes the gap below a known answer from both sides, in instalments.
class CoreBound {
 public:
  /// Both arguments must outlive it.
  CoreBound(const Formula& formula, const Deadline& deadline);

  /// Makes the solver lean towards `values`.
  void guide(const Assignment& values) { encoding_.solver().prefer(values); }

  /// Works for about `allowance`, or until it has a model that costs less than `upper_bound`, the
  /// cost of a known answer. That must not rise from call to call.
  std::optional<Candidate> advance(Cost upper_bound, Work allowance);
  /// The same, by linear search on the objective as the cores have left it (Berg et al., CPAIOR
  /// 2019), starting from `best`. It does nothing before `advance` has loaded the formula, or if
  /// the objective is too large to encode.
  std::optional<Candidate> descend(const Assignment& best, Cost upper_bound, Work allowance);

  /// No answer costs less. It equals the upper bound once that is proven optimal.
  [[nodiscard]] Cost lower_bound() const {
    return std::min(std::max(lower_bound_, descent_bound_), upper_bound_);
  }
  [[nodiscard]] Work work() const { return encoding_.solver().work() + own_work_; }
  [[nodiscard]] std::uint64_t memory() const { return encoding_.solver().memory(); }

 private:
  /// "Fewer than `count` of the inputs of a totalizer are true."
  struct Limit {
    std::size_t totalizer = 0;
    /// 0 for a literal that is no limit.
    std::uint32_t count = 0;
  };
  struct Core {
    std::vector<Lit> literals;
    Cost weight;
  };
  /// A limit on the cost that is in the solver.
  struct Question {
    Lit asked;
    /// No answer costs less than this if the solver says no.
    Cost bound;
    Work encoding_work;
    Work start;
  };

  void take_goals();
  void add_weight(Lit lit, Cost weight, Limit limit);
  void harden();
  [[nodiscard]] std::vector<Lit> assumptions();
  bool lower_stratum();
  std::vector<Lit> shrink(std::vector<Lit> core);
  void pay_for(std::vector<Lit> core);
  void relax(const Core& core);
  void add_limit(Limit limit, Cost weight);
  std::optional<Candidate> on_model();
  void relax_all();
  std::optional<Candidate> take_model();
  std::optional<std::vector<Term>> whole_objective();
  void ask_for_less();
  void drop_question();

  const Formula& formula_;
  const Deadline& deadline_;
  Encoding encoding_;
  bool started_ = false;
  Work own_work_ = 0;
  Cost lower_bound_ = 0;
  Cost upper_bound_ = kInfiniteCost;

  /// The literals that should be true, with their remaining weights and meanings by literal code.
  std::vector<Lit> goals_;
  std::vector<Cost> weights_;
  std::vector<Limit> limits_;
  std::vector<Totalizer> totalizers_;
  /// Only goals of at least this weight are assumed.
  Cost stratum_ = kInfiniteCost;
  /// Cores that are paid for, but not yet relaxed.
  std::vector<Core> unrelaxed_;

  std::optional<Question> question_;
  /// What the linear search has proven. The weights are relative to `lower_bound_` alone.
  Cost descent_bound_ = 0;
};

}  // namespace oscsat
