#include "tools/circuit/locking.hpp"

#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

#include "dynamics/paper/reference/oscillators.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"
#include "tools/circuit/bench.hpp"

namespace oscsat::circuit {
namespace {

constexpr double kTwoPi = 2 * std::numbers::pi;
/// An oscillator is locked if it slips by less than this many turns in the second half of a trial.
constexpr double kMostSlip = 0.03;
constexpr int kBisections = 7;
constexpr unsigned kTrialStepsPerPeriod = 200;

/// The scale of the search: Adler's half-width, from the PPV's first harmonic.
class LockSearch {
 public:
  LockSearch(const PpvMeasurement& measured, double amperes) {
    const auto points = static_cast<double>(measured.ppv.size());
    std::complex<double> harmonic;
    double phase = 0;
    for (const double value : measured.ppv) {
      harmonic += value / points * std::polar(1.0, kTwoPi * phase);
      phase += 1 / points;
    }
    scale_ = std::abs(harmonic) * measured.peak * amperes / measured.frequency;
    if (scale_ < 1e-3 || scale_ > 0.1) {
      throw Error(
          text("{}A would lock the oscillator over about ±{:.2g}%, and the check works from ±0.1% "
               "to ±10%. Choose an --injection in proportion",
               spice_number(amperes), 100 * scale_));
    }
  }

  /// About thirty time constants of the lock.
  [[nodiscard]] double periods() const { return std::ceil(5 / scale_); }

  /// `slip` gives the turns that the oscillator gains on an injection of that detuning.
  [[nodiscard]] LockingRange run(const std::function<double(double)>& slip) const {
    return {edge(-2 * scale_, slip), edge(2 * scale_, slip)};
  }

 private:
  static double edge(double limit, const std::function<double(double)>& slip) {
    double inside = 0;
    double outside = limit;
    for (int round = 0; round < kBisections; ++round) {
      const double middle = (inside + outside) / 2;
      (std::abs(slip(middle)) < kMostSlip ? inside : outside) = middle;
    }
    if (inside == 0 || outside == limit) {
      throw Error("the locking range is far from what the PPV suggests; try a weaker --injection");
    }
    return (inside + outside) / 2;
  }

  double scale_ = 0;
};

}  // namespace

double default_injection(Design design) { return design == Design::kLc ? 1e-3 : 30e-9; }

LockingRange model_locking_range(const PpvMeasurement& measured, double amperes) {
  const LockSearch search(measured, amperes);
  PaperParameters parameters;
  parameters.ppv_table = measured.ppv;
  parameters.ppv_amplitude = measured.peak * amperes / measured.frequency;
  parameters.steps_per_period = kTrialStepsPerPeriod;

  return search.run([&](double detuning) {
    paper::Oscillators oscillator(1, parameters, 1);
    // Half a trial is a whole number of the injection's cycles, so the ripple of the phase cancels.
    const double turns_per_step = (1 + detuning) / kTrialStepsPerPeriod;
    const auto half = std::llround(std::ceil(search.periods() / 2) / turns_per_step);
    double slip = 0;
    for (long long step = 0; step < 2 * half; ++step) {
      const double before = oscillator.phases()[0];
      oscillator.step(std::sin(kTwoPi * turns_per_step * static_cast<double>(step)), 0);
      if (step >= half) slip += std::remainder(oscillator.phases()[0] - before, 1) - turns_per_step;
    }
    return slip;
  });
}

LockingRange circuit_locking_range(Design design, const PpvMeasurement& measured, double amperes,
                                   const Simulator& simulator) {
  const LockSearch search(measured, amperes);
  const double stop = search.periods() / measured.frequency;
  const double step = 1 / measured.frequency / kTrialStepsPerPeriod;
  const auto late_edges = [&](const std::string& current) {
    return bench_edges(simulator.run(make_bench(design, {current}, stop, step)), design, 0,
                       stop / 2);
  };
  // Measured again, since it depends a little on the time step.
  const double own_frequency = 1 / mean_period(late_edges("0"));

  return search.run([&](double detuning) {
    const double frequency = own_frequency * (1 + detuning);
    const std::vector<double> edges =
        late_edges(text("sin(0 {} {})", spice_number(amperes), spice_number(frequency, 9)));
    return static_cast<double>(edges.size() - 1) - frequency * (edges.back() - edges.front());
  });
}

}  // namespace oscsat::circuit
