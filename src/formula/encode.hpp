// Constraints as clauses, for the parts of the solver that know only those.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// A formula of clauses that has the same answers at the same costs. The original clauses
/// keep their ids and the variables their numbers. Each new variable is a function of the original
/// ones, which the hard clauses enforce in both directions.
struct EncodedFormula {
  Formula formula;
  /// The first clauses and variables, with `sums`, are a formula of their own. The rest of the
  /// clauses encodes these sums, which are of the plainest kind: "at least", without products, and
  /// with no variable twice.
  ClauseId clauses_before_sums = 0;
  Var variables_before_sums = 0;
  std::vector<Constraint> sums;
  /// For each, the index of the constraint that it came from.
  std::vector<std::size_t> origins_of_sums;
  /// Where each run of clauses starts, and the index of the constraint that it came from.
  struct Origin {
    ClauseId first;
    std::size_t constraint;
  };
  std::vector<Origin> origins;
  /// The clauses that can make a new variable true, which is their last literal; inputs first.
  std::vector<ClauseId> definitions;

  /// Adds the values of the new variables. The result has the same cost, and is as feasible.
  [[nodiscard]] Assignment extend(const Assignment& original) const;
  /// The index of the constraint that a clause came from; nothing for an original clause.
  [[nodiscard]] std::optional<std::size_t> constraint_of(ClauseId id) const;
};

/// The first step of an encoding, which leaves the sums out of the formula. It and the following
/// throw InputError if the result is past the limits of a formula.
EncodedFormula encode_all_but_sums(const Formula& formula);
/// The second step, and about how many literals it will add.
void encode_sums(EncodedFormula& encoded);
std::uint64_t literals_for_sums(const EncodedFormula& encoded);

/// Both steps. Only the second function encodes Formula::cost_limit, which takes many clauses.
EncodedFormula encode_with_origins(const Formula& formula);
Formula encode_constraints(const Formula& formula);

/// Drops variables from the end, or adds false ones: the way back from an encoded formula.
Assignment resized(const Assignment& values, Var variable_count);

}  // namespace oscsat
