// Finding the linear constraints that a circuit spells out.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lift/circuit.hpp"
#include "lift/recovered_sum.hpp"
#include "support/deadline.hpp"

namespace oscsat {

enum class Coefficients : std::uint8_t { kOnes, kAny };

/// Works in passes, each on what the earlier ones left. A pass for any coefficients takes far
/// longer.
class SumRecovery {
 public:
  /// All three must outlive it.
  SumRecovery(const Formula& formula, const Circuit& circuit, const Deadline& deadline);
  ~SumRecovery();
  SumRecovery(const SumRecovery&) = delete;
  SumRecovery& operator=(const SumRecovery&) = delete;

  /// `example` should satisfy the hard clauses; equations are hard to find without that.
  void begin_pass(Assignment example, Coefficients coefficients);
  /// Works for about `allowance`. Returns whether the pass has more to do.
  bool advance(Work allowance);

  [[nodiscard]] const std::vector<RecoveredSum>& sums() const;
  [[nodiscard]] Work work() const;
  /// The part of the work that ended in a sum.
  [[nodiscard]] Work fruitful_work() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace oscsat
