// The paper's two circuits and our two, and what a user may change about them, in SI units.
#pragma once

#include <cstdint>
#include <string_view>

#include "oscsat/formula.hpp"

namespace oscsat::circuit {

enum class Design : std::uint8_t {
  kLc,       ///< The breadboard: LC oscillators and OR gates.
  kCim,      ///< Compute-in-memory: Schmitt-trigger oscillators and a 1T1R array.
  kEdge,     ///< Ours: one wire, which each oscillator hears only behind its edges.
  kCoupled,  ///< Ours: each oscillator hears its own clauses.
};

/// What is fixed about a design, and its defaults.
struct Specification {
  std::string_view name;
  double supply = 0;
  /// Of a nominal oscillator that runs free.
  double frequency = 0;
  /// R_o, from each gate to the summing node, and R_F, from there to each oscillator. Both are
  /// 0 without a summing node.
  double output_resistance = 0;
  double feedback_resistance = 0;
  double duration = 0;
  double max_step = 0;
  double detuning = 0;
  /// A gate shows its clause's value once its variables have been steady for this long.
  double gate_delay = 0;
  /// ngspice's `.options` for the whole machine.
  std::string_view tolerances;
  Var most_variables = 0;
  ClauseId most_clauses = 0;
  /// One of ours: its array is sparse and ready, its energy is measured, and it stops once solved.
  bool added = false;

  /// Between logic 0 and 1.
  [[nodiscard]] double threshold() const { return supply / 2; }
  [[nodiscard]] bool has_summing_node() const { return output_resistance > 0; }
};

const Specification& specification(Design design);

/// Beyond this, a cell's set voltage could exceed what the programming pulse delivers.
inline constexpr double kMostVariation = 0.25;

struct Settings {
  /// The design's defaults.
  explicit Settings(Design chosen);

  Design design;
  /// How long the oscillators search. On `cim`, the program phase comes on top.
  double duration;
  /// The simulator's longest time step.
  double max_step;
  double feedback_resistance;
  /// Each oscillator's frequency is off by up to this share, either way.
  double detuning;
  /// Each part of the paper's Monte-Carlo study is off by up to this share, either way.
  double variation = 0;
  /// Without it, the same parts are built, but their signal does not reach the oscillators.
  bool feedback = true;
  /// Leave out the memory cells that stay in the high-resistance state.
  bool sparse_array;
  /// On `edge`: a global clock gates the wire, and the outputs are read only while that is open.
  bool clocked = false;
};

/// Throws InputError, with advice, unless the design can be built for `formula`.
void check_fits(const Formula& formula, const Settings& settings);

}  // namespace oscsat::circuit
