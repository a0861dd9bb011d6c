// The kinds of branch and bound, one to a file. They differ in their lower bounds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "formula/saturating.hpp"
#include "oscsat/formula.hpp"
#include "prove/finding.hpp"

namespace oscsat {

/// A search that can be left and taken up again. The formula must outlive it.
class Runner {
 public:
  explicit Runner(const Formula& formula) : formula_(formula) {}
  virtual ~Runner() = default;

  /// Goes on for about `allowance`, looking for answers below the lowest bound given so far.
  Finding advance(Cost upper_bound, Work allowance);

 protected:
  /// Does a small piece of the search. False once there is none left.
  virtual bool step() = 0;

  [[nodiscard]] const Formula& formula() const { return formula_; }
  [[nodiscard]] Cost upper_bound() const { return upper_bound_; }
  void charge(Work work) { result_.work += work; }
  /// Keeps an assignment if it is feasible and below the upper bound, which it then becomes.
  void offer(Assignment values);
  /// Notes a bound that holds for every answer below the upper bound.
  void raise_lower_bound(Cost bound) {
    lower_bound_ = std::max(lower_bound_, std::min(bound, upper_bound_));
  }

 private:
  const Formula& formula_;
  Cost upper_bound_ = kInfiniteCost;
  Cost lower_bound_ = 0;
  Finding result_;
};

/// For formulas of soft clauses with one or two literals, which must satisfy `is_quadratic`.
std::unique_ptr<Runner> make_sphere_search(const Formula& formula);
bool is_quadratic(const Formula& formula);

/// For clauses of at most three literals.
std::unique_ptr<Runner> make_propagation_search(const Formula& formula);

/// For any clauses. Its tables stay within about `most_bytes`.
std::unique_ptr<Runner> make_mini_bucket_search(const Formula& formula, std::uint64_t most_bytes);

}  // namespace oscsat
