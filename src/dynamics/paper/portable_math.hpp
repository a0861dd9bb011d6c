// Elementary functions from +, −, × and ÷ alone. The C library picks its own by CPU at run time,
// and their last bits differ, which a chaotic integration would turn into different answers.
#pragma once

#include <cstdint>

#include "support/random.hpp"

namespace oscsat::paper {

/// sin(2π·turns), to about 1e-15.
double sine_of_turns(double turns);
/// e^x for x ≤ 0, to about 1e-13 relative.
double decay(double x);
double hyperbolic_tangent(double x);

/// Mean 0, variance 1 and bell-shaped: the sum of four uniform numbers. Euler–Maruyama keeps its
/// weak order with any increment whose first three moments are the Gaussian's.
inline double bell_draw(Random& random) {
  constexpr std::uint64_t kAlternate = 0x0000ffff0000ffff;
  constexpr double kMean = 2 * 65535.0;
  constexpr double kInverseDeviation = 1.7320508075688772 / 65536;
  const std::uint64_t bits = random.next();
  const std::uint64_t pairs = (bits & kAlternate) + (bits >> 16 & kAlternate);
  const auto sum = static_cast<std::int32_t>((pairs + (pairs >> 32)) & 0xfffff);
  return (sum - kMean) * kInverseDeviation;
}

}  // namespace oscsat::paper
