#pragma once

#include <cstddef>

#include "oscsat/formula.hpp"

namespace oscsat {

/// The literals of its clauses and the terms of its constraints.
inline std::size_t size_of(const Formula& formula) {
  std::size_t size = formula.literal_count();
  for (const Constraint& constraint : formula.constraints()) size += constraint.terms.size();
  return size;
}

}  // namespace oscsat
