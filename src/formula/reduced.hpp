// Reduced problems: what remains of a formula when only some variables are free.
#pragma once

#include <span>
#include <vector>

#include "formula/occurrences.hpp"
#include "oscsat/formula.hpp"

namespace oscsat {

/// The clauses that depend on the free variables, without their fixed literals. A change to the
/// free variables changes the scores of the whole and of the reduced formula by the same amount.
struct Reduced {
  Formula formula;
  /// For each variable of `formula`, its number in the whole formula.
  std::vector<Var> variables;

  /// The values that `whole` gives to the free variables.
  [[nodiscard]] Assignment project(const Assignment& whole) const;
  /// Writes the values of `part` to the free variables of `whole`.
  void apply(const Assignment& part, Assignment& whole) const;
};

/// The score of the whole formula after that of a reduced one went from `before` to `after`.
Score shifted(Score whole, Score before, Score after);

/// Fixes all but the distinct variables `free` at `values`, in one pass over the formula.
Reduced reduce(const Formula& formula, const Assignment& values, std::span<const Var> free);

/// The same for many regions of one formula, each at a cost in proportion to its own clauses.
class Reducer {
 public:
  /// Both arguments must outlive the reducer.
  Reducer(const Formula& formula, const Occurrences& occurrences);

  Reduced reduce(const Assignment& values, std::span<const Var> free);

 private:
  const Formula& formula_;
  const Occurrences& occurrences_;
  std::vector<Var> local_;
  std::vector<bool> taken_;
};

/// Renumbers the variables that occur, in order, and keeps every clause in its place. It needs a
/// fifth of a byte for each index, however few are used.
Reduced compact(const Formula& formula, std::span<const Var> also_kept = {});

/// Numbers all variables in this order, and sorts the clauses by their last.
Formula permuted(const Formula& formula, std::span<const Var> order);

/// The variables of the given clauses, in order.
std::vector<Var> variables_of(const Formula& formula, std::span<const ClauseId> clauses);

}  // namespace oscsat
