#include "dynamics/coupled/event/thermostat.hpp"

#include <array>
#include <cstddef>
#include <utility>

#include "dynamics/coupled/elementary.hpp"

namespace oscsat::coupled {
namespace {

constexpr std::size_t kPoolSize = 2048;
constexpr std::size_t kStalls = kPoolSize / 10;

// The quantiles of the distribution in a fixed random order, with the first block repeated at the
// end. A block of oscillators reads a window at a random offset, which costs one random number.
constexpr auto kPool = [] {
  std::array<float, kPoolSize + kBlock> pool{};
  std::uint64_t state = 1;
  for (std::size_t rank = 0; rank < kPoolSize; ++rank) {
    const double quantile = (static_cast<double>(rank) + 0.5) / (kPoolSize - kStalls);
    pool[rank] = quantile < 1 ? static_cast<float>(-logarithm(quantile)) : -1e9F;
    state = next_congruential(state);
    std::swap(pool[rank], pool[(state >> 33) % (rank + 1)]);
  }
  std::copy_n(pool.begin(), kBlock, pool.begin() + kPoolSize);
  return pool;
}();

/// Covers and packings freeze at about this share of their prices.
constexpr double kPriceTemperature = 0.36;

}  // namespace

const float* exponential_draws(Random& random) { return &kPool[random.below(kPoolSize)]; }

Habits event_habits(const Formula& formula, const Profile& profile, PriceRange prices,
                    bool adapt_soft) {
  const bool hard = formula.hard_count() > 0;
  Habits habits;
  habits.one_long_run = formula.variable_count() >= kLargeFormula;
  const double freezing =
      std::max({profile.freezing, kPriceTemperature * std::min(prices.high, 3 * prices.mean),
                0.25 * static_cast<double>(profile.lightest)});
  habits.estimate[Knob::kTemperatureStart] = freezing;
  habits.estimate[Knob::kTemperatureEnd] = (habits.one_long_run ? 0.3 : 0.5) * freezing;
  habits.estimate[Knob::kInertia] = 0;
  habits.estimate[Knob::kHardGain] = 1;
  habits.spread[Knob::kTemperatureStart] = habits.spread[Knob::kTemperatureEnd] = 1.25;
  habits.first_run = habits.one_long_run ? 4 : 64;
  habits.shortest_trial = habits.one_long_run ? 24 : 64;
  habits.long_run = habits.one_long_run ? kUnlimited : 8192;
  if (!hard && !adapt_soft) return habits;

  habits.estimate[Knob::kGainBoost] = !adapt_soft ? 4 : hard ? 1 : 2;
  habits.estimate[Knob::kGainRate] = adapt_soft ? 0.02 : 0.004;
  habits.estimate[Knob::kHardGain] = adapt_soft ? 1.45 : 1;
  if (adapt_soft && !hard) {
    habits.estimate[Knob::kTemperatureStart] *= 0.45;
    habits.estimate[Knob::kTemperatureEnd] *= 0.4;
  }
  // Short trials cannot judge slow gains, so only the fast rate is tuned.
  habits.spread[Knob::kGainRate] = adapt_soft ? 1.6 : 0;
  habits.spread[Knob::kGainBoost] = 1.4;
  habits.spread[Knob::kHardGain] = hard ? 1.15 : 0;
  habits.shortest_trial = 128;
  habits.trial_share = 0.7;
  habits.reheat_share = hard ? 0.5 : 0;
  return habits;
}

}  // namespace oscsat::coupled
