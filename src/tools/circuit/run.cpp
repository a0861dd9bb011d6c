#include "tools/circuit/run.hpp"

#include <utility>

#include "local/post_processing.hpp"
#include "support/random.hpp"
#include "support/text.hpp"
#include "tools/circuit/netlist.hpp"
#include "tools/circuit/readout.hpp"

namespace oscsat::circuit {
namespace {

class CircuitRun {
 public:
  CircuitRun(const Formula& formula, const Settings& settings, const Simulator& simulator,
             const Hooks& hooks)
      : formula_(formula), settings_(settings), simulator_(simulator), hooks_(hooks) {}

  std::optional<Outcome> run(std::uint64_t seed, bool post) {
    const auto on_improvement = [this](const Sample& sample) {
      improve(sample.candidate.values, Component::kOscillators, sample.index);
    };
    const std::optional<Reading> reading = simulate(formula_, seed, {hooks_.probe, on_improvement});
    if (!reading) return std::nullopt;
    outcome_.before = outcome_.after;
    outcome_.to_best = {seconds_until(reading->best.index), reading->joules_to_best};
    if (post) run_post_processing(reading->best.candidate, seed);
    outcome_.stopped = simulator_.deadline().passed();
    return std::move(outcome_);
  }

 private:
  [[nodiscard]] double seconds_until(std::uint64_t sample) const {
    return static_cast<double>(sample) / kSamplesPerPeriod /
           specification(settings_.design).frequency;
  }

  std::optional<Reading> simulate(const Formula& formula, std::uint64_t seed,
                                  const Watchers& watchers) {
    if (hooks_.on_message) {
      hooks_.on_message(text("simulating {} oscillators and {} clauses in ngspice",
                             formula.variable_count(), formula.clause_count()));
    }
    const Netlist netlist = make_netlist(formula, settings_, seed, "run");
    std::function<bool(const Waveforms&)> is_solved;
    if (specification(settings_.design).added) {
      is_solved = [&](const Waveforms& so_far) {
        const Reading reading = read_out(formula, settings_, netlist, so_far);
        return reading.best.candidate.score == Score{} &&
               so_far.end_time() > netlist.start + seconds_until(reading.samples);
      };
    }
    const std::optional<Waveforms> waveforms = simulator_.run_until_deadline(netlist, is_solved);
    if (!waveforms) return std::nullopt;
    Reading reading = read_out(formula, settings_, netlist, *waveforms, watchers);
    outcome_.samples += reading.samples;
    outcome_.total.seconds += seconds_until(reading.samples - 1);
    outcome_.total.joules += reading.joules;
    outcome_.gate_checks += reading.gate_checks;
    outcome_.gate_faults += reading.gate_faults;
    outcome_.stalled += reading.stalled;
    return reading;
  }

  void run_post_processing(const Candidate& start, std::uint64_t seed) {
    // Not the stream that drew the first circuit's parts.
    Random seeds(~seed);
    const auto solve_region = [&](const Formula& reduced) -> std::optional<RegionAnswer> {
      const std::optional<Reading> reading = simulate(reduced, seeds.next(), {});
      if (!reading) return std::nullopt;
      return RegionAnswer{reading->best.candidate.values, reading->samples};
    };
    const Candidate end = post_process(formula_, start, solve_region, [&](const Round& round) {
      outcome_.rounds.push_back(round);
      if (hooks_.on_round) hooks_.on_round(round);
    });
    if (end.score < start.score) improve(end.values, Component::kPostProcessing, outcome_.samples);
  }

  void improve(const Assignment& values, Component found_by, std::uint64_t sample) {
    outcome_.after = {values, formula_.evaluate(values).cost, found_by,
                      simulator_.deadline().elapsed(), sample};
    if (hooks_.on_improvement) hooks_.on_improvement(outcome_.after);
  }

  const Formula& formula_;
  const Settings& settings_;
  const Simulator& simulator_;
  const Hooks& hooks_;
  Outcome outcome_;
};

}  // namespace

std::optional<Outcome> run_circuit(const Formula& formula, const Settings& settings,
                                   std::uint64_t seed, bool post, const Simulator& simulator,
                                   const Hooks& hooks) {
  check_fits(formula, settings);
  return CircuitRun(formula, settings, simulator, hooks).run(seed, post);
}

}  // namespace oscsat::circuit
