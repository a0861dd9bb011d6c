// The cost of a Max-2-SAT formula as a constant and a sum of squares.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Limits that keep every number of a `SquareSum` within 63 bits, and its rounding negligible.
inline constexpr Var kMostSquareVariables = 160;
inline constexpr Cost kMostSquareWeight = Cost{1} << 34;

/// For spins s of +1 (true) and −1 with s[0] = 1, exactly and despite all rounding:
///     scale · cost ≥ constant + Σ_k (Σ_{j ≤ k} rows[k][j] · s[j])²
/// Where no variable prefers a sign, negating all changes nothing, and spin 0 is one of them.
/// Otherwise one more spin stands for "true", and variables are true where they equal it.
struct SquareSum {
  /// For each spin its variable, or the number of variables for the one that stands for "true".
  std::vector<Var> variables;
  std::vector<std::vector<std::int64_t>> rows;
  std::int64_t constant = 0;
  std::int64_t scale = 1;
};

/// Finds the sum in steps, each of which inverts two matrices.
class SquareSumBuilder {
 public:
  /// The clauses must be soft, have at most two literals, and be within the limits above.
  explicit SquareSumBuilder(const Formula& formula);

  /// The result, if this step was the last.
  std::optional<SquareSum> step();
  [[nodiscard]] Work work_per_step() const;

 private:
  [[nodiscard]] double mean_diagonal() const;
  [[nodiscard]] SquareSum rounded() const;

  /// In spins, 8 · cost = constant + sᵀ · couplings · s.
  std::vector<std::vector<std::int64_t>> couplings_;
  std::int64_t constant_;
  Cost soft_weight_;
  /// The couplings, with a diagonal that makes them positive definite.
  std::vector<std::vector<double>> matrix_;
  double barrier_ = 0;
  int steps_ = 0;
};

}  // namespace oscsat
