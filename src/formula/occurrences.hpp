#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// For each literal, the clauses that contain it, in order, once for each time they do.
class Occurrences {
 public:
  explicit Occurrences(const Formula& formula);

  [[nodiscard]] std::span<const ClauseId> of(Lit lit) const {
    return between(lit.code(), lit.code() + 1);
  }
  /// The clauses of the variable, followed by those of its negation.
  [[nodiscard]] std::span<const ClauseId> of_either(Var var) const {
    return between(2 * var, 2 * var + 2);
  }

 private:
  [[nodiscard]] std::span<const ClauseId> between(std::uint32_t first, std::uint32_t last) const {
    return {clauses_.data() + starts_[first], clauses_.data() + starts_[last]};
  }

  std::vector<std::uint32_t> starts_;
  std::vector<ClauseId> clauses_;
};

}  // namespace oscsat
