// Kernels::analog_step, with the names of docs/models.md. Included once for each target.
#if defined(OSCSAT_ANALOG_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OSCSAT_ANALOG_INL
#undef OSCSAT_ANALOG_INL
#else
#define OSCSAT_ANALOG_INL
#endif

#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>

#include "dynamics/coupled/analog/step.hpp"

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

HWY_INLINE void move_oscillators(const AnalogStep& step, Slice slice) {
  const Lanes momentum = all(step.momentum);
  const Lanes noise_level = all(step.noise_level);
  const Lanes injection = all(step.injection);
  const Lanes gate_gain = all(step.gate_gain);
  std::uint64_t seed = step.noise_seed;
  const Fixed* damping = step.damping;
  for (AnalogOscillator& oscillator : step.oscillators) {
    seed = seed * 6364136223846793005 + 1442695040888963407;
    const Lanes noise =
        hn::LoadU(kFixed, step.noise + (seed >> 40) % kAnalogNoiseSize + slice.first);
    const Lanes feedback =
        times(minus(slice.get(oscillator.pull[0]), slice.get(oscillator.pull[1])), all(*damping++));
    Lanes phase = slice.get(oscillator.phase);
    const Lanes drive = plus(feedback, times(cosine(phase), injection));
    const Lanes speed = plus(
        minus(times(momentum, slice.get(oscillator.speed)), times_four(times(sine(phase), drive))),
        times(noise_level, noise));
    phase = turned(phase, speed);
    const Lanes level =
        hn::Max(all(0), plus(all(kHalf), times_four(times(cosine(phase), gate_gain))));
    slice.set(oscillator.speed, speed);
    slice.set(oscillator.phase, phase);
    slice.set(oscillator.falsity[0], minus(all(kNearlyOne), level));
    slice.set(oscillator.falsity[1], level);
    slice.set(oscillator.pull[0], all(0));
    slice.set(oscillator.pull[1], all(0));
  }
}

// One pass gives the feedback, the gains and the cost. Going up a clause collects the products of
// the literals before each one, and going down multiplies them with those after it.
HWY_INLINE void evaluate_gates(AnalogStep& step, Slice slice) {
  AnalogOscillator* oscillators = step.oscillators.data();
  const auto falsity_of = [=](Lit lit) -> const Row& {
    return oscillators[lit.var()].falsity[lit.code() % 2];
  };
  const auto pull_of = [=](Lit lit) -> Row& { return oscillators[lit.var()].pull[lit.code() % 2]; };
  const Lit* inputs = step.inputs;
  Row* gains = step.gains;
  Row* products = step.products;
  auto hard_violated = hn::Zero(kUnsigned);
  auto cost = hn::Zero(kUnsigned);
  for (const AnalogGate gate : step.gates) {
    Lanes violation = slice.get(falsity_of(inputs[0]));
    Lanes least = violation;
    for (std::uint32_t input = 1; input < gate.input_count; ++input) {
      const Lanes falsity = slice.get(falsity_of(inputs[input]));
      slice.set(products[input], violation);
      violation = times(violation, falsity);
      least = hn::Min(least, falsity);
    }
    Lanes gain = slice.get(*gains);
    const Lanes aim = plus(all(gate.rest), times(violation, all(gate.boost)));
    slice.set(*gains++, plus(gain, times(all(gate.rate), minus(aim, gain))));
    for (std::uint32_t input = gate.input_count - 1; input > 0; --input) {
      Row& pull = pull_of(inputs[input]);
      slice.set(pull, plus(slice.get(pull), times(gain, slice.get(products[input]))));
      gain = times(gain, slice.get(falsity_of(inputs[input])));
    }
    slice.set(pull_of(inputs[0]), plus(slice.get(pull_of(inputs[0])), gain));
    inputs += gate.input_count;

    const auto violated = hn::RebindMask(kUnsigned, hn::Gt(least, all(kHalf - 1)));
    if (gate.cost == 0) {
      hard_violated =
          hn::SaturatedAdd(hard_violated, hn::IfThenElseZero(violated, hn::Set(kUnsigned, 1)));
    } else {
      cost = hn::SaturatedAdd(cost, hn::IfThenElseZero(violated, hn::Set(kUnsigned, gate.cost)));
    }
  }
  hn::Store(hard_violated, kUnsigned, &step.hard_violated[slice.first]);
  hn::Store(cost, kUnsigned, &step.cost[slice.first]);
}

inline void analog_step(AnalogStep& step) {
  for (Slice slice{0}; slice.first < kAnalogReplicas; slice.first += hn::Lanes(kFixed)) {
    move_oscillators(step, slice);
    evaluate_gates(step, slice);
  }
}

}  // namespace oscsat::coupled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
