#include "dynamics/paper/portable_math.hpp"

#include <cmath>
#include <numbers>

namespace oscsat::paper {

double sine_of_turns(double turns) {
  double folded = turns - std::floor(turns + 0.5);
  if (std::abs(folded) > 0.25) folded = std::copysign(0.5, folded) - folded;
  const double angle = 2 * std::numbers::pi * folded;
  double series = 1;
  for (int power = 20; power > 0; power -= 2) {
    series = 1 - series * (angle * angle / (power * (power + 1)));
  }
  return angle * series;
}

double decay(double x) {
  constexpr double kNegligible = -100;
  if (x < kNegligible) return 0;
  const double halvings = std::floor(x / std::numbers::ln2 + 0.5);
  const double rest = x - halvings * std::numbers::ln2;
  double series = 1;
  for (int power = 13; power > 0; --power) series = 1 + series * (rest / power);
  return std::ldexp(series, static_cast<int>(halvings));
}

double hyperbolic_tangent(double x) {
  const double small = decay(-2 * std::abs(x));
  return std::copysign((1 - small) / (1 + small), x);
}

}  // namespace oscsat::paper
