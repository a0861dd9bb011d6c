// The one node that joins all gates, and the path from it back to the oscillators.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "oscsat/paper_model.hpp"

namespace oscsat::paper {

class SummingNode {
 public:
  SummingNode(const PaperParameters& parameters, double full_current);

  /// Advances one step, and returns the signal that reaches the oscillators.
  double step(double feedback, double gate_current, double mean_waveform);

 private:
  double block_dc(double voltage);
  double delay(double voltage);

  double load_per_current_;
  double mixing_;
  /// The share of its distance to the node's voltage that the capacitor covers in a step.
  double charging_;
  std::optional<double> capacitor_;
  std::vector<double> in_flight_;
  std::size_t oldest_ = 0;
};

}  // namespace oscsat::paper
