// Logarithm and exponential from the four basic operations, good to about nine digits. Those of the
// C library differ between CPUs in their last bits, and cannot run at compile time.
#pragma once

namespace oscsat::coupled {

inline constexpr double kLogOfTwo = 0.6931471805599453;

/// For x > 0.
constexpr double logarithm(double x) {
  double sum = 0;
  for (; x > 1.5; x /= 2) sum += kLogOfTwo;
  for (; x < 0.75; x *= 2) sum -= kLogOfTwo;
  const double ratio = (x - 1) / (x + 1);
  double power = 2 * ratio;
  for (int order = 1; order < 13; order += 2) {
    sum += power / order;
    power *= ratio * ratio;
  }
  return sum;
}

constexpr double exponential(double x) {
  if (x < -700) return 0;
  int halvings = 0;
  for (; x > 0.125 || x < -0.125; x /= 2) ++halvings;
  double result =
      1 + x * (1 + x * (0.5 + x * (1. / 6 + x * (1. / 24 + x * (1. / 120 + x * (1. / 720))))));
  for (; halvings > 0; --halvings) result *= result;
  return result;
}

}  // namespace oscsat::coupled
