#pragma once

#include <cstddef>

#include "search/state/budget.hpp"
#include "support/random.hpp"

namespace oscsat {

/// The schedule of a discrete search that reheats the best answer and anneals it, for longer each
/// time. `work` is always that search's own.
class Reheating {
 public:
  explicit Reheating(Work first_length) : length_(first_length) {}

  /// The first cycle is cold. Later ones start at various parts of `typical_weight`.
  void begin(double typical_weight, Work work, const Budget& budget);
  [[nodiscard]] bool ended(Work work, const Budget& budget) const {
    return cycles_ == 0 || share_done(work, budget) >= 1;
  }
  [[nodiscard]] std::size_t cycles() const { return cycles_; }

  [[nodiscard]] double temperature(Work work, const Budget& budget) const;
  /// By how much a move may raise the cost, for the Metropolis rule.
  static Cost tolerance(double temperature, Random& random);
  /// The same for a temperature of 1.
  static double variate(Random& random);

 private:
  [[nodiscard]] double share_done(Work work, const Budget& budget) const;

  Work length_;
  std::size_t cycles_ = 0;
  Work start_ = 0;
  double budget_at_start_ = 0;
  double heat_ = 0;
};

}  // namespace oscsat
