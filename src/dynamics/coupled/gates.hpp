// The clauses that become OR gates.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat::coupled {

/// Whether some variable might occur twice. Long clauses are not worth comparing pair by pair.
[[gnu::always_inline]] inline bool may_repeat(std::span<const Lit> literals) {
  constexpr std::size_t kLongest = 8;
  const auto same = [&](std::size_t left, std::size_t right) {
    return literals[left].var() == literals[right].var();
  };
  if (literals.size() == 2) return same(0, 1);
  if (literals.size() == 3) return same(0, 1) || same(0, 2) || same(1, 2);
  if (literals.size() > kLongest) return true;
  for (std::size_t right = 1; right < literals.size(); ++right) {
    for (std::size_t left = 0; left < right; ++left) {
      if (same(left, right)) return true;
    }
  }
  return false;
}

/// Puts each variable of `clause` once into `distinct`. Returns false for a tautology.
bool remove_repeats(std::span<const Lit> clause, std::vector<Lit>& distinct);

/// Calls `visit(id, inputs)` for each clause whose cost depends on the assignment, with each
/// variable once in `inputs`. Returns the score of the empty clauses, which is always paid.
template <class Visit>
Score for_each_gate(const Formula& formula, Visit visit) {
  Score unavoidable;
  std::vector<Lit> distinct;
  for (ClauseId id = 0, count = formula.clause_count(); id < count; ++id) {
    std::span<const Lit> inputs = formula.clause(id);
    if (!formula.is_hard(id) && formula.weight(id) == 0) continue;
    if (may_repeat(inputs)) [[unlikely]] {
      if (!remove_repeats(inputs, distinct)) continue;
      inputs = distinct;
    }
    if (inputs.empty()) [[unlikely]] {
      unavoidable.hard_violated += formula.is_hard(id) ? 1 : 0;
      unavoidable.cost += formula.weight(id);
    } else {
      visit(id, inputs);
    }
  }
  return unavoidable;
}

}  // namespace oscsat::coupled
