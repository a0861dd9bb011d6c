#pragma once

#include <utility>

#include "oscsat/formula.hpp"

namespace oscsat {

/// An assignment with its exact score. It may violate hard clauses.
struct Candidate {
  Assignment values;
  Score score;
};

inline Candidate scored(Assignment values, const Formula& formula) {
  const Score score = formula.evaluate(values);
  return {std::move(values), score};
}

}  // namespace oscsat
