// Lower bounds, answers and proofs from the linear relaxation, by branch and cut. Floating point
// only steers: whatever it reports has been derived in integers.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "formula/candidate.hpp"
#include "formula/saturating.hpp"
#include "prove/linear/neighbourhood_plan.hpp"
#include "support/deadline.hpp"
#include "support/work.hpp"

namespace oscsat {
namespace lp {
class RestrictedSearch;
}

/// Closes the gap from both sides, in instalments. "The upper bound" below is the least of those
/// that `advance` was given and of the costs of the answers that it returned.
class LinearBound {
 public:
  /// Whether this build has a simplex solver. Without one, a LinearBound is exhausted at once.
  static bool available();
  /// Whether it is available, and the formula is small enough to be worth a try.
  static bool suits(const Formula& formula);
  /// Estimates of its bytes, and of its work up to a first bound.
  static std::uint64_t memory_for(const Formula& formula);
  static Work work_for(const Formula& formula);

  /// Does no work yet. Both arguments must outlive it.
  LinearBound(const Formula& formula, const Deadline& deadline);
  LinearBound(const LinearBound&) = delete;
  LinearBound& operator=(const LinearBound&) = delete;
  ~LinearBound();

  /// Makes it look for answers near `best`, which should be the best that is known.
  void guide(const Assignment& best);

  /// Works for about `allowance`, or until it has an answer that satisfies all that is hard and
  /// costs less than `upper_bound`: the cost of a known answer, or kInfiniteCost.
  std::optional<Candidate> advance(Cost upper_bound, Work allowance);

  /// No answer costs less. It equals the upper bound once that is proven optimal, so kInfiniteCost
  /// means that there is no answer.
  [[nodiscard]] Cost lower_bound() const { return lower_bound_; }
  /// It can do no more: the bounds have met, or it is not available.
  [[nodiscard]] bool exhausted() const { return !available() || lower_bound_ >= upper_bound_; }
  /// From 0 to 1: how likely it seems that a few more seconds end in a proof. 0 once exhausted.
  [[nodiscard]] double promise() const;

  /// The latest optimum of the relaxation at the root, rounded; nothing before there is one. It may
  /// violate hard clauses.
  [[nodiscard]] const std::optional<Assignment>& rounded() const { return rounded_; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::uint64_t memory() const;

 private:
  void cut_off(Cost upper_bound);
  std::optional<Candidate> step(Work allowance);
  std::optional<Candidate> step_nearby(Work allowance);
  void start_nearby();

  const Formula& formula_;
  const Deadline& deadline_;
  Work work_ = 0;
  Cost lower_bound_ = 0;
  Cost upper_bound_ = kInfiniteCost;
  std::unique_ptr<lp::RestrictedSearch> search_;
  std::optional<Assignment> guide_;
  std::optional<Assignment> rounded_;

  /// A search of one neighbourhood, for which the whole search pauses.
  std::unique_ptr<lp::RestrictedSearch> nearby_;
  lp::NeighbourhoodPlan plan_;
  Work nearby_start_ = 0;
  Work nearby_end_ = 0;
  bool nearby_improved_ = false;
};

}  // namespace oscsat
