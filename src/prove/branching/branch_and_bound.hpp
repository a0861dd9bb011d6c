// Branch and bound for formulas of up to a few hundred variables, where the optimum violates so
// many clauses that a SAT solver's cores do not close the gap.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "oscsat/formula.hpp"
#include "prove/branching/runner.hpp"
#include "prove/finding.hpp"

namespace oscsat {

inline constexpr std::uint64_t kBranchingBytes = std::uint64_t{64} << 20;

/// Runs the searches whose bounds fit the formula side by side, on equal work.
class BranchAndBound {
 public:
  /// Whether the formula is small enough for a proof to be likely at all.
  static bool suits(const Formula& formula);

  /// The formula must have no linear constraints, and must outlive the search.
  explicit BranchAndBound(const Formula& formula, std::uint64_t most_bytes = kBranchingBytes);

  /// Goes on for about `allowance`, looking for answers below the lowest `upper_bound` so far.
  Finding advance(Cost upper_bound, Work allowance);

 private:
  struct Entry {
    std::unique_ptr<Runner> search;
    Work work = 0;
  };

  std::vector<Entry> runners_;
  Cost upper_bound_ = kInfiniteCost;
  Cost lower_bound_ = 0;
};

}  // namespace oscsat
