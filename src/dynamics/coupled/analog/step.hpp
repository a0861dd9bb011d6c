// What the analog kernel works on: 16-bit fixed point, with the replicas side by side.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "oscsat/formula.hpp"

namespace oscsat::coupled {

inline constexpr std::size_t kAnalogReplicas = 32;

/// A number in [−1, 1), in units of 2^−15. As a phase it is in half turns, and wraps by overflow.
using Fixed = std::int16_t;

/// The nearest Fixed to `value`, short of −1.
inline Fixed to_fixed(double value) {
  const double scaled = std::clamp(value * 32768, -32767.0, 32767.0);
  return static_cast<Fixed>(scaled + (scaled < 0 ? -0.5 : 0.5));
}
inline double from_fixed(Fixed value) { return value / 32768.0; }

/// One number for each replica.
struct alignas(64) Row : std::array<Fixed, kAnalogReplicas> {};

struct AnalogOscillator {
  Row phase;
  Row speed;
};

struct AnalogLiteral {
  Row falsity;
  /// The sum of what its gates feed back.
  Row pull;
};

struct AnalogGate {
  std::uint32_t input_count;
  /// The gain at rest, and what a violation of 1 adds to it in the long run. Gains include the
  /// time step and the norm, and count in eighths of a turn.
  Fixed rest;
  Fixed boost;
  Fixed rate;
  /// What it adds to a replica's cost; 0 for a hard clause.
  std::uint16_t cost;
};

inline constexpr std::size_t kAnalogNoiseSize = 4096;

struct AnalogStep {
  std::span<AnalogOscillator> oscillators;
  AnalogLiteral* literals;
  /// For each oscillator, the factor that tames its feedback if it has many clauses.
  const Fixed* damping;
  std::span<const AnalogGate> gates;
  const Lit* inputs;
  Row* gains;
  /// Room for the partial products of the longest clause.
  Row* products;
  /// kAnalogNoiseSize uniform numbers and a Row more. Each oscillator reads from a random offset.
  const Fixed* noise;
  std::uint64_t noise_seed;

  Fixed momentum;
  /// σ in half turns, ks·dt in eighths of a turn, and an eighth of the gate gain.
  Fixed noise_level;
  Fixed injection;
  Fixed gate_gain;

  /// Results. Both saturate.
  alignas(64) std::array<std::uint16_t, kAnalogReplicas> hard_violated;
  alignas(64) std::array<std::uint16_t, kAnalogReplicas> cost;
};

}  // namespace oscsat::coupled
