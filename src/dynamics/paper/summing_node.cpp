#include "dynamics/paper/summing_node.hpp"

#include <cmath>
#include <utility>

#include "dynamics/paper/portable_math.hpp"

namespace oscsat::paper {

SummingNode::SummingNode(const PaperParameters& parameters, double full_current)
    : load_per_current_(full_current > 0 ? parameters.diode_load / full_current : 0),
      mixing_(parameters.node_mixing),
      charging_(parameters.ac_coupling > 0
                    ? 1 - decay(-1 / (parameters.ac_coupling * parameters.steps_per_period))
                    : 0),
      in_flight_(std::lround(parameters.delay * parameters.steps_per_period)) {}

double SummingNode::step(double feedback, double gate_current, double mean_waveform) {
  const double throttled = gate_current / (1 + load_per_current_ * gate_current);
  return delay(block_dc(feedback * throttled + mixing_ * mean_waveform));
}

// An RC high-pass, exact for a voltage that is constant during a step. The output is the mean of
// its values before and after the step, which keeps the filter's phase right to second order.
double SummingNode::block_dc(double voltage) {
  if (charging_ == 0) return voltage;
  const double before = voltage - capacitor_.value_or(voltage);
  capacitor_ = voltage - before * (1 - charging_);
  return before * (1 - charging_ / 2);
}

double SummingNode::delay(double voltage) {
  if (in_flight_.empty()) return voltage;
  std::swap(voltage, in_flight_[oldest_]);
  oldest_ = (oldest_ + 1) % in_flight_.size();
  return voltage;
}

}  // namespace oscsat::paper
