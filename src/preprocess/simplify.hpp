// The light level of preprocessing. It only fixes and merges variables, so that the encoding keeps
// its structure and answers map back at the same cost.
#pragma once

#include <optional>
#include <vector>

#include "oscsat/formula.hpp"
#include "preprocess/simplified.hpp"
#include "support/deadline.hpp"

namespace oscsat {

/// Propagates units, fixes pure and dominant literals, merges equivalent literals and duplicate
/// clauses, and hardens those that weigh more than `upper_bound`, the cost of a known answer.
/// Returns nothing if the deadline passes.
std::optional<Simplified> simplify(const Formula& formula, Cost upper_bound,
                                   const Deadline& deadline);

/// Numbers the variables of what `simplify` returned in this order.
void reorder(Simplified& simplified, std::span<const Var> order);

/// Merges clauses that list the same literals in the same order. Soft ones add their weights, and a
/// hard one makes its soft copies needless.
Formula without_duplicates(Formula formula);

/// The literals that unit propagation over the hard clauses makes true; where these conflict, some
/// hard clause has all its literals made false. Also the dominant ones, those that cannot hurt: no
/// hard clause has the negation, and their unit clauses outweigh the soft clauses that do.
/// No clause may repeat a variable.
std::vector<Lit> forced_literals(const Formula& formula);

/// Whether its first round would remove a sixteenth of the variables, which is found out without a
/// copy. No clause may be empty or repeat a variable.
bool is_worth_simplifying(const Formula& formula);

}  // namespace oscsat
