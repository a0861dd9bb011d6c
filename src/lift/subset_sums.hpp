// Random subsets of some weights with about a given sum.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/random.hpp"
#include "support/work.hpp"

namespace oscsat {

class SubsetSampler {
 public:
  SubsetSampler(Var size, Random& random);

  /// There must be one for each position. Few should be negative.
  void set_weights(std::span<const double> weights);
  /// Positions whose weights miss `target` by little; it stops looking once within `tolerance`.
  /// Each position in turn is sure to be among them.
  std::vector<Var> draw(double target, double tolerance);

  Work work = 0;

 private:
  /// The position with about this weight, if it is neither taken nor `barred`.
  [[nodiscard]] std::optional<Var> nearest(double weight, std::optional<Var> barred) const;

  Random& random_;
  std::vector<double> weights_;
  /// The positions by rising weight, and in an order that is shuffled as it is used.
  std::vector<Var> sorted_;
  std::vector<Var> shuffled_;
  std::vector<std::uint8_t> taken_;
  Var turn_ = 0;
};

}  // namespace oscsat
