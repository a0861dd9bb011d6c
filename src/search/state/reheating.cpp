#include "search/state/reheating.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// Cycles start at these temperatures in turn, in typical weights, and cool to a fifth of them.
constexpr std::array kHeats{0.3, 0.9, 0.4};

}  // namespace

void Reheating::begin(double typical_weight, Work work, const Budget& budget) {
  if (cycles_ > 0) {
    length_ += length_ / 2;
    heat_ = typical_weight * kHeats[(cycles_ - 1) % kHeats.size()];
  }
  ++cycles_;
  start_ = work;
  budget_at_start_ = budget.used().value_or(0);
}

double Reheating::share_done(Work work, const Budget& budget) const {
  const double done = static_cast<double>(work - start_) / static_cast<double>(length_);
  if (budget_at_start_ >= tuned().cycle_last_end) return done;
  const double used = budget.used().value_or(0);
  return std::max(done, (used - budget_at_start_) / (tuned().cycle_last_end - budget_at_start_));
}

double Reheating::temperature(Work work, const Budget& budget) const {
  return heat_ * (1 - std::min(1.0, share_done(work, budget)) * tuned().cycle_cooling);
}

// About −log2 of a uniform number, from arithmetic that is the same on every CPU.
double Reheating::variate(Random& random) {
  const std::uint64_t bits = random.next();
  return std::countr_zero(bits) + static_cast<double>(bits >> 40) * 0x1p-24;
}

Cost Reheating::tolerance(double temperature, Random& random) {
  return static_cast<Cost>(std::min(temperature * variate(random), 0x1p63));
}

}  // namespace oscsat
