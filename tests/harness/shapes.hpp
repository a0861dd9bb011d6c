// Formulas of the shapes that the provers rewrite, and larger ones whose optimum is known.
#pragma once

#include <cstdint>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/random.hpp"

namespace oscsat {

/// From 1 to 2^`bits`. Half are within a few of the top, where doubles cannot tell them apart.
Weight weight_of_bits(int bits, Random& random);
void add_pairwise_exclusion(Formula& formula, const std::vector<Lit>& group);

Formula formula_with_constraints(std::uint64_t seed);
/// Several degrees on each of a few sums: soft, hard, or excused by a literal.
Formula stepped_sums(std::uint64_t seed);
/// Prices on combinations of two or three choices, some of which lack their "at most one".
Formula priced_choices(std::uint64_t seed, int most_bits = 56);

enum class Shape : std::uint8_t {
  kClauses,
  kPairs,     ///< Soft clauses of one or two literals.
  kCovering,  ///< At-least-one rows.
  kPacking,   ///< Exclusive groups.
  kCircuit,
  kLabels,  ///< Hard clauses with priced excuses, equivalences and repeats.
  kTables,
  kLadders,  ///< This and the next have constraints.
  kKnapsacks,
};
inline constexpr unsigned kShapeCount = 9;

struct Solved {
  Formula formula;
  /// kInfiniteCost if there is no answer.
  Cost optimum = 0;
  Assignment best;
};

/// 30 to 60 shuffled variables: small formulas of the shape, each sharing a few variables with the
/// next. The optimum comes from trying all assignments of each, so no prover has a part in it.
Solved chained(Shape shape, std::uint64_t seed);

}  // namespace oscsat
