// A formula with its encoding taken off.
#pragma once

#include "formula/candidate.hpp"
#include "formula/reduced.hpp"
#include "lift/circuit.hpp"
#include "lift/recovered_sum.hpp"

namespace oscsat {

/// The decisions, the gates that are still needed, and linear constraints in place of the others.
/// It was tested against the original but not proven equal, so its bounds say nothing of that.
class Lifted {
 public:
  /// `original` and its circuit must outlive it.
  Lifted(const Formula& original, const Circuit& circuit, const std::vector<RecoveredSum>& sums);

  [[nodiscard]] const Formula& formula() const { return kept_.formula; }
  /// The circuit of `formula()`.
  [[nodiscard]] const Circuit& circuit() const { return kept_circuit_; }

  /// An assignment of the original with the same decisions.
  [[nodiscard]] Candidate expand(const Assignment& values) const;
  /// The other way.
  [[nodiscard]] Candidate contract(Assignment values) const;

 private:
  const Formula& original_;
  const Circuit& circuit_;
  Reduced kept_;
  Circuit kept_circuit_;
};

}  // namespace oscsat
