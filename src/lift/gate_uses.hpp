#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lift/circuit.hpp"
#include "lift/recovered_sum.hpp"

namespace oscsat {

/// For each variable, how often a clause outside the gates, a constraint or a needed gate uses it.
class GateUses {
 public:
  /// Counts as if `sums` had replaced their roots. The other two must outlive it.
  GateUses(const Formula& formula, const Circuit& circuit, std::span<const RecoveredSum> sums);

  [[nodiscard]] bool is_used(Var var) const { return uses_[var] > 0; }
  /// The gates that nothing needs but these clauses, in which `out` does not count.
  std::vector<Var> private_gates(std::span<const ClauseId> clauses, std::optional<Lit> out);
  /// Keeps the variable out of all later lists.
  void pin(Var var) { ++uses_[var]; }

  Work work = 0;

 private:
  template <class Action>
  void for_inputs(std::span<const ClauseId> clauses, std::optional<Lit> out, const Action& action);

  const Formula& formula_;
  const Circuit& circuit_;
  std::vector<std::uint32_t> uses_;
  std::vector<Var> released_;
};

}  // namespace oscsat
