// The coupled model's parameters as a vector that can be tuned.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "oscsat/coupled_model.hpp"

namespace oscsat::coupled {

/// The members of CoupledParameters that describe one run.
enum class Knob : std::uint8_t {
  kInertia,
  kGainBoost,
  kGainRate,
  kHardGain,
  kTemperatureStart,
  kTemperatureEnd,
  kNoiseStart,
  kNoiseEnd,
  kInjectionStart,
  kInjectionEnd,
  kGateGain,
  kTimeStep,
};

inline constexpr std::size_t kKnobCount = static_cast<std::size_t>(Knob::kTimeStep) + 1;

inline constexpr std::array<Knob, kKnobCount> kKnobs = [] {
  std::array<Knob, kKnobCount> knobs{};
  for (std::size_t index = 0; index < kKnobCount; ++index) knobs[index] = static_cast<Knob>(index);
  return knobs;
}();

/// A number for each knob.
class Physics {
 public:
  double& operator[](Knob knob) { return values_[static_cast<std::size_t>(knob)]; }
  double operator[](Knob knob) const { return values_[static_cast<std::size_t>(knob)]; }

  /// The value that moves linearly from one knob to another as `progress` goes from 0 to 1.
  [[nodiscard]] double ramp(Knob start, Knob end, double progress) const {
    return (*this)[start] + progress * ((*this)[end] - (*this)[start]);
  }
  /// μ = m/(1+m).
  [[nodiscard]] double momentum() const {
    return (*this)[Knob::kInertia] / (1 + (*this)[Knob::kInertia]);
  }

 private:
  std::array<double, kKnobCount> values_{};
};

/// Where CoupledParameters keeps `knob`.
std::optional<double> CoupledParameters::*member_of(Knob knob);

/// `value`, or the nearest one that `knob` may take.
double within_range(Knob knob, double value);

/// Whether a parameter is set that only the analog kernel has.
bool asks_for_analog(const CoupledParameters& parameters);

/// Throws UsageError for a parameter out of range.
void validate(const CoupledParameters& parameters);

}  // namespace oscsat::coupled
