// What is left of a formula of short clauses at a node of the search. It is small enough to be
// copied for each child, which lets a node rewrite it freely.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// A clause of two or three literals. A hard one weighs kInfiniteCost.
struct ShortClause {
  /// The last is `ShortFormula::filler()` if there are two.
  std::array<Lit, 3> literals;
  Cost weight;
};

struct ShortFormula {
  /// What every assignment below the node pays.
  Cost cost = 0;
  /// For each literal, the weight of its unit clause.
  std::vector<Cost> units;
  std::vector<ShortClause> clauses;
  /// Of the variables that have been assigned on the way here.
  Assignment values;

  /// No clause may have more than three literals.
  static ShortFormula from(const Formula& formula);

  /// A literal of one more variable, which is always false.
  [[nodiscard]] Lit filler() const { return {values.size(), false}; }
};

/// Makes literals of a short formula true, with all that follows.
class ShortAssigner {
 public:
  /// Sets `child` to `parent` with the `literals` made true, and with them those whose units alone
  /// would reach `upper_bound`, and those that cannot hurt. Opposed units go to the cost.
  Work assign(const ShortFormula& parent, std::span<const Lit> literals, Cost upper_bound,
              ShortFormula& child);

 private:
  void make_true(Lit lit, ShortFormula& formula);
  void rewrite(std::span<const ShortClause> clauses, ShortFormula& formula);
  bool assign_evident(Cost upper_bound, ShortFormula& formula);

  /// For each literal, whether it has been made false.
  std::vector<std::uint8_t> false_;
  /// For each literal, the weight of the clauses that have it, without units.
  std::vector<Cost> stakes_;
};

}  // namespace oscsat
