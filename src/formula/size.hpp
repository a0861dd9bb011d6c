#pragma once

#include <algorithm>
#include <cstddef>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// The literals of its clauses and the terms of its constraints.
inline std::size_t size_of(const Formula& formula) {
  std::size_t size = formula.literal_count();
  for (const Constraint& constraint : formula.constraints()) size += constraint.terms.size();
  return size;
}

/// How many times longer it takes to reach its clauses in random order than if they fitted the
/// caches.
inline Work cache_penalty(const Formula& formula) {
  constexpr ClauseId kClausesInTheCaches = 2'000'000;
  return std::min<Work>(5, 1 + formula.clause_count() / kClausesInTheCaches);
}

}  // namespace oscsat
