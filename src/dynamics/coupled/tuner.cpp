#include "dynamics/coupled/tuner.hpp"

#include <algorithm>
#include <cmath>

namespace oscsat::coupled {
namespace {

/// After these, the knobs move half as far.
constexpr std::uint64_t kBoldDuels = 24;
/// Every knob drifts back by this root of its ratio to the estimate (2 to the power), so that those
/// which the outcomes say nothing about do not wander off.
constexpr int kDriftHalvings = 5;

/// Square roots are rounded alike on every CPU, unlike `pow`.
double root(double value, int halvings) {
  for (; halvings > 0; --halvings) value = std::sqrt(value);
  return value;
}

}  // namespace

Tuner::Tuner(const Habits& habits, const CoupledParameters& parameters, std::uint64_t seed)
    : estimate_(habits.estimate), spread_(habits.spread), random_(seed) {
  for (const Knob knob : kKnobs) {
    const std::optional<double>& given = parameters.*member_of(knob);
    // An estimate of 0 stays: the kernel does without that knob.
    if (estimate_[knob] != 0) estimate_[knob] = within_range(knob, estimate_[knob]);
    estimate_[knob] = given.value_or(estimate_[knob]);
    if (given || !parameters.self_tune || estimate_[knob] == 0) spread_[knob] = 0;
    free_ = free_ || spread_[knob] != 0;
  }
  physics_ = estimate_;
}

Physics Tuner::physics_for_long_run() const {
  Physics wide = physics_;
  double& start = wide[Knob::kTemperatureStart];
  double& end = wide[Knob::kTemperatureEnd];
  start = std::clamp(estimate_[Knob::kTemperatureStart], start, 2 * start);
  end = std::clamp(estimate_[Knob::kTemperatureEnd], end / 2, end);
  return wide;
}

Physics Tuner::contender() {
  Physics side = physics_;
  for (const Knob knob : kKnobs) {
    if (spread_[knob] == 0) continue;
    if (!second_side_) factors_[knob] = random_.coin() ? spread_[knob] : 1 / spread_[knob];
    side[knob] = within_range(
        knob, second_side_ ? side[knob] / factors_[knob] : side[knob] * factors_[knob]);
  }
  return side;
}

void Tuner::report(const Outcome& outcome) {
  second_side_ = !second_side_;
  if (second_side_) {
    first_outcome_ = outcome;
    return;
  }
  const int halvings = ++duels_ <= kBoldDuels ? 1 : 2;
  for (const Knob knob : kKnobs) {
    if (spread_[knob] == 0) continue;
    double value = physics_[knob];
    if (first_outcome_ < outcome) value *= root(factors_[knob], halvings);
    if (outcome < first_outcome_) value /= root(factors_[knob], halvings);
    value *= root(estimate_[knob] / value, kDriftHalvings + halvings);
    physics_[knob] = within_range(knob, value);
  }
}

}  // namespace oscsat::coupled
