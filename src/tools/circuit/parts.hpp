// The subcircuits of the paper's designs. docs/circuits.md says which values come from the paper.
#pragma once

#include <cstdint>
#include <string>

#include "support/random.hpp"
#include "tools/circuit/deck.hpp"
#include "tools/circuit/design.hpp"

namespace oscsat::circuit {

/// Draws the values of imperfect parts.
class Tolerance {
 public:
  Tolerance(double share, std::uint64_t seed) : share_(share), random_(seed) {}

  /// Uniform within the share of `nominal`, either way.
  double operator()(double nominal) { return nominal * (1 + share_ * (2 * random_.uniform() - 1)); }

 private:
  double share_;
  Random random_;
};

/// One oscillator. Its nodes are `in<id>`, which takes the feedback, and the logic output `x<id>`.
/// On `edge` the feedback comes through an ear, to `timer<id>`.
struct Oscillator {
  std::string id;
  /// Roughly where in its cycle it starts, in turns after the output's rising edge.
  double phase = 0;
  /// Its frequency over the nominal one, before any variation of its parts.
  double tuning = 1;
};

/// Defines the supply `vdd` and the models `nfet` and `pfet`.
void define_transistors(Deck& deck, Design design);
/// Defines those, and the subcircuits `inverter` and `oscillator`.
void define_oscillator(Deck& deck, Design design);
void add_oscillator(Deck& deck, Design design, const Oscillator& oscillator, Tolerance& vary);

/// The inputs of the widest OR gate, as in the CD4072B.
inline constexpr std::size_t kMostGateInputs = 4;
/// Defines the breadboard's subcircuit `or<inputs>`, whose last pin is its output.
void define_or_gate(Deck& deck, std::size_t inputs);

/// The 1T1R cell and the voltages that work it.
struct Cell {
  static constexpr double kOnResistance = 10e3;
  static constexpr double kOffResistance = 2e9;
  static constexpr double kSetVoltage = 0.8;
  static constexpr double kResetVoltage = 0.5;
  /// A write puts `kWriteVoltage` on the bit line to set, or on the source line to reset.
  static constexpr double kWriteVoltage = 1.3;
  static constexpr double kSelectVoltage = 1.6;
};

/// Defines the subcircuit `cell`, with pins bit line, word line, source line. A `varied` cell has
/// parameters of its own, which `cell_parameters` draws.
void define_cell(Deck& deck, bool varied);
std::string cell_parameters(Tolerance& vary);

/// Defines the array's subcircuits `row_driver` and `sense_amplifier`.
void define_array_periphery(Deck& deck);

}  // namespace oscsat::circuit
