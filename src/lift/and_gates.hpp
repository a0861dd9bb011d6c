// What can be read off the clauses before any variable is known to be a decision.
#pragma once

#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

struct AndGates {
  /// For each clause, the literal that is true just when all its others are false, if there is one.
  std::vector<std::optional<Lit>> output;
  /// For each clause, whether exactly one of its literals is true and none stands out as an output.
  std::vector<bool> one_hot;
  /// All variables, in the order in which to take them as decisions: by number, since encoders
  /// number their own variables last, but an AND gate's inputs before its output.
  std::vector<Var> order;
  Work work = 0;
};

AndGates find_and_gates(const Formula& formula);

}  // namespace oscsat
