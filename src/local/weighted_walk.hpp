#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "formula/occurrences.hpp"
#include "local/walk_sums.hpp"
#include "oscsat/formula.hpp"
#include "support/random.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Greedy flips under clause weights that rise at each local minimum: those of the violated hard
/// clauses, and that of the cost as a whole while it is no better than the goal. The scheme is that
/// of SPB-MaxSAT (Zheng et al., IJCAI 2024).
class WeightedWalk {
 public:
  /// No clause may be empty or repeat a variable. Constraints must be as WalkSums asks, and within
  /// reach.
  WeightedWalk(const Formula& formula, std::uint64_t seed);

  /// Starts over from these values, and forgets the weights.
  void reset(const Assignment& values);
  /// Walks for about `allowance`. Returns the best answer on the way, if any costs less than
  /// `goal`.
  std::optional<Assignment> walk(Cost goal, Work allowance);

  /// Whether the weights have grown so large that only a `reset` helps.
  [[nodiscard]] bool saturated() const;
  [[nodiscard]] Score score() const { return {broken(), cost_}; }
  [[nodiscard]] Work work() const { return cache_penalty_ * (work_ + sums_.work); }

 private:
  struct Clause {
    std::uint32_t true_count = 0;
    /// The XOR of the variables that satisfy it; while none does, its place in `violated_`.
    std::uint32_t witness = 0;
    /// Positive for a hard clause. For a soft one, its rounded weight, negated.
    std::int32_t weight = 0;
  };
  struct Variable {
    /// By how much a flip lowers the weight of the violated hard clauses, and of the soft ones.
    std::int64_t hard_gain = 0;
    std::int64_t soft_gain = 0;
    std::uint64_t flipped_at = 0;
    bool listed = false;
  };

  [[nodiscard]] double gain(Var var) const {
    return static_cast<double>(variables_[var].hard_gain) +
           soft_scale_ * static_cast<double>(variables_[var].soft_gain);
  }
  [[nodiscard]] ClauseId broken() const {
    return static_cast<ClauseId>(violated_[0].size()) + sums_.violated_count();
  }
  [[nodiscard]] auto hard_credit() {
    return [this](Var var, std::int64_t change) {
      variables_[var].hard_gain += change;
      if (change > 0) list_if_gaining(var);
    };
  }
  [[nodiscard]] bool is_better(Var var, Var other) const;
  void list_if_gaining(Var var);
  template <int kSign>
  void credit(Var var, std::int32_t weight);
  void violate(ClauseId id);
  void satisfy(ClauseId id);
  void flip(Var var);
  std::optional<Var> best_of_a_sample();
  void raise_weights(Cost goal);
  Var escape();
  Var escape_from(std::span<const Term> terms);

  const Formula& formula_;
  Occurrences occurrences_;
  WalkSums sums_;
  Random random_;
  /// Soft weights are rounded to multiples of this, which only steers.
  Weight unit_ = 1;
  double mean_soft_weight_ = 1;

  Assignment values_;
  Cost cost_ = 0;
  std::vector<Clause> clauses_;
  std::vector<Variable> variables_;
  /// The hard clauses, and the soft ones.
  std::array<std::vector<ClauseId>, 2> violated_;
  /// Every variable whose flip gains, among others that did.
  std::vector<Var> gaining_;
  /// What a unit of soft weight counts for.
  double soft_scale_ = 0;
  std::uint64_t flips_ = 0;
  /// The flips since the best answer of this walk.
  std::vector<Var> since_record_;
  Work cache_penalty_;
  Work work_;
};

}  // namespace oscsat
