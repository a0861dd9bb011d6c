// A formula seen as a circuit: a few decisions, and variables that can be computed from them.
#pragma once

#include <cstdint>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// `out` is true just when one of `clauses`, which all contain it, has no other true literal. That
/// covers AND, OR, XOR, if-then-else and majority, and their one-sided forms.
struct Gate {
  Lit out;
  std::vector<ClauseId> clauses;
  /// The clauses with the negation of `out` that belong to the definition. They hold by themselves.
  std::vector<ClauseId> converse;

  /// Sets `out` from its inputs.
  void compute(const Formula& formula, Assignment& values) const;
};

/// It only steers the search: whatever follows from it is checked against the formula.
struct Circuit {
  static constexpr std::uint32_t kDecision = kMaxVariables;

  /// Inputs come before the gates that use them.
  std::vector<Gate> gates;
  /// For each variable, the position of its gate, or kDecision.
  std::vector<std::uint32_t> gate_of;
  Work work = 0;

  [[nodiscard]] bool defines(Var var) const { return gate_of[var] != kDecision; }
  /// The gates of its inputs must be in already.
  void append(Gate gate);
  /// For each clause of the formula, whether it belongs to a gate.
  [[nodiscard]] std::vector<bool> gate_clauses(const Formula& formula) const;
  /// Sets every defined variable from the decisions.
  void compute(const Formula& formula, Assignment& values) const;
};

/// No clause may repeat a variable.
Circuit recover_circuit(const Formula& formula);

}  // namespace oscsat
