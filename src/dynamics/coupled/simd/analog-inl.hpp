// Kernels::analog_step, with the names of docs/models.md. Included once for each target.
#if defined(OSCSAT_ANALOG_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OSCSAT_ANALOG_INL
#undef OSCSAT_ANALOG_INL
#else
#define OSCSAT_ANALOG_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "dynamics/coupled/analog/step.hpp"
#include "dynamics/coupled/simd/unrolled-inl.hpp"
#include "support/random.hpp"

HWY_BEFORE_NAMESPACE();
namespace oscsat::coupled::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<Fixed, kAnalogReplicas> kFixed;
constexpr hn::RebindToUnsigned<decltype(kFixed)> kUnsigned;
/// As much of a Row as a vector holds.
using Lanes = hn::Vec<decltype(kFixed)>;

constexpr Fixed kNearlyOne = 32767;
constexpr Fixed kHalf = 16384;

HWY_INLINE Lanes all(Fixed value) { return hn::Set(kFixed, value); }
/// Targets disagree on (−1)·(−1), so one factor must be above −1.
HWY_INLINE Lanes times(Lanes left, Lanes right) { return hn::MulFixedPoint15(left, right); }
HWY_INLINE Lanes plus(Lanes left, Lanes right) { return hn::SaturatedAdd(left, right); }
HWY_INLINE Lanes minus(Lanes left, Lanes right) { return hn::SaturatedSub(left, right); }
HWY_INLINE Lanes times_four(Lanes value) { return plus(plus(value, value), plus(value, value)); }

/// A parabola through the sine's zeros and peaks.
HWY_INLINE Lanes sine(Lanes phase) {
  const Lanes size = hn::Max(phase, minus(all(0), phase));
  const Lanes quarter = times(phase, minus(all(kNearlyOne), size));
  return hn::Max(times_four(quarter), all(-kNearlyOne));
}
HWY_INLINE Lanes turned(Lanes phase, Lanes by) {
  return hn::BitCast(kFixed, hn::Add(hn::BitCast(kUnsigned, phase), hn::BitCast(kUnsigned, by)));
}
HWY_INLINE Lanes cosine(Lanes phase) { return sine(turned(phase, all(kHalf))); }

/// The replicas from `first` on that one vector holds.
struct Slice {
  std::size_t first;

  [[nodiscard]] HWY_INLINE Lanes get(const Row& row) const { return hn::Load(kFixed, &row[first]); }
  HWY_INLINE void set(Row& row, Lanes value) const { hn::Store(value, kFixed, &row[first]); }
};

constexpr std::size_t kSliceWidth = hn::MaxLanes(kFixed);
constexpr std::size_t kSlices = kAnalogReplicas / kSliceWidth;

HWY_INLINE void move_oscillators(const AnalogStep& step) {
  const Lanes momentum = all(step.momentum);
  const Lanes noise_level = all(step.noise_level);
  const Lanes injection = all(step.injection);
  const Lanes gate_gain = all(step.gate_gain);
  std::uint64_t seed = step.noise_seed;
  for (std::size_t var = 0; var < step.oscillators.size(); ++var) {
    AnalogOscillator& oscillator = step.oscillators[var];
    AnalogLiteral& positive = step.literals[2 * var];
    AnalogLiteral& negative = step.literals[2 * var + 1];
    seed = next_congruential(seed);
    const Fixed* noise = step.noise + (seed >> 40) % kAnalogNoiseSize;
    const Lanes damping = all(step.damping[var]);
    for (Slice slice{0}; slice.first < kAnalogReplicas; slice.first += kSliceWidth) {
      const Lanes feedback =
          times(minus(slice.get(positive.pull), slice.get(negative.pull)), damping);
      Lanes phase = slice.get(oscillator.phase);
      const Lanes drive = plus(feedback, times(cosine(phase), injection));
      const Lanes speed = plus(minus(times(momentum, slice.get(oscillator.speed)),
                                     times_four(times(sine(phase), drive))),
                               times(noise_level, hn::LoadU(kFixed, noise + slice.first)));
      phase = turned(phase, speed);
      const Lanes level =
          hn::Max(all(0), plus(all(kHalf), times_four(times(cosine(phase), gate_gain))));
      slice.set(oscillator.speed, speed);
      slice.set(oscillator.phase, phase);
      slice.set(positive.falsity, minus(all(kNearlyOne), level));
      slice.set(negative.falsity, level);
      slice.set(positive.pull, all(0));
      slice.set(negative.pull, all(0));
    }
  }
}

using Tally = Vectors<hn::Vec<decltype(kUnsigned)>, kSlices>;

// One pass gives a gate's feedback, its next gain and its cost. Going up the clause collects the
// products of the literals before each one, and going down multiplies them with those after it.
// With a kLength other than 0 the products stay in registers.
template <std::size_t kLength>
HWY_INLINE void evaluate_gate(const AnalogGate gate, const Lit* inputs, AnalogLiteral* literals,
                              Row& gains, Row* spilled, std::uint16_t cost, Tally& tally) {
  const std::size_t length = kLength != 0 ? kLength : gate.input_count;
  std::array<AnalogLiteral*, kLength> known{};
  for (std::size_t input = 0; input < kLength; ++input)
    known[input] = literals + inputs[input].code();
  const auto literal = [&](std::size_t input) -> AnalogLiteral& {
    return kLength != 0 ? *known[input] : literals[inputs[input].code()];
  };
  for (Slice slice{0}; slice.first < kAnalogReplicas; slice.first += kSliceWidth) {
    Vectors<Lanes, kLength> before;
    Lanes violation = slice.get(literal(0).falsity);
    Lanes least = violation;
    for (std::size_t input = 1; input < length; ++input) {
      if constexpr (kLength != 0) {
        before[input] = violation;
      } else {
        slice.set(spilled[input], violation);
      }
      violation = times(violation, slice.get(literal(input).falsity));
      least = hn::Min(least, slice.get(literal(input).falsity));
    }
    Lanes gain = slice.get(gains);
    const Lanes aim = plus(all(gate.rest), times(violation, all(gate.boost)));
    slice.set(gains, plus(gain, times(all(gate.rate), minus(aim, gain))));
    for (std::size_t input = length - 1; input > 0; --input) {
      const Lanes product = kLength != 0 ? before[input] : slice.get(spilled[input]);
      slice.set(literal(input).pull, plus(slice.get(literal(input).pull), times(gain, product)));
      gain = times(gain, slice.get(literal(input).falsity));
    }
    slice.set(literal(0).pull, plus(slice.get(literal(0).pull), gain));

    const auto violated = hn::RebindMask(kUnsigned, hn::Gt(least, all(kHalf - 1)));
    auto& sum = tally[slice.first / kSliceWidth];
    sum = hn::SaturatedAdd(sum, hn::IfThenElseZero(violated, hn::Set(kUnsigned, cost)));
  }
}

inline void analog_step(AnalogStep& step) {
  move_oscillators(step);
  Tally hard_violated;
  Tally costs;
  const Lit* inputs = step.inputs;
  Row* gains = step.gains;
  for (const AnalogGate gate : step.gates) {
    Tally& tally = gate.cost == 0 ? hard_violated : costs;
    const std::uint16_t cost = gate.cost == 0 ? 1 : gate.cost;
    if (gate.input_count == 2) {
      evaluate_gate<unrolled(2)>(gate, inputs, step.literals, *gains, step.products, cost, tally);
    } else if (gate.input_count == 3) {
      evaluate_gate<unrolled(3)>(gate, inputs, step.literals, *gains, step.products, cost, tally);
    } else {
      evaluate_gate<0>(gate, inputs, step.literals, *gains, step.products, cost, tally);
    }
    inputs += gate.input_count;
    ++gains;
  }
  for (std::size_t part = 0; part < kSlices; ++part) {
    hn::Store(hard_violated[part], kUnsigned, &step.hard_violated[part * kSliceWidth]);
    hn::Store(costs[part], kUnsigned, &step.cost[part * kSliceWidth]);
  }
}

}  // namespace oscsat::coupled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
