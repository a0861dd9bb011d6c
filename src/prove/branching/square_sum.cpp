// In spins, 8 · cost = c + sᵀJs. Since every s² is 1, a diagonal D can be added to J and its trace
// taken off again. If J + D is positive definite it is a sum of squares, by Cholesky's method, and
// the least such trace makes the constant the semidefinite bound of Goemans and Williamson. A
// barrier method finds D in floating point. The factor is then rounded to integers, and whatever
// that leaves over is bounded exactly and charged to the constant.
#include "prove/branching/square_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "support/check.hpp"

namespace oscsat {
namespace {

/// The barrier shrinks by this factor whenever Newton's method has come near its minimum.
constexpr double kBarrierFactor = 0.5;
/// The gap to the least trace at which to stop, as a share of that trace. A smaller one takes
/// longer, and leaves the tree as it is.
constexpr double kTraceGap = 0.1;
/// Only rounding trouble gets this far, and any diagonal gives a valid bound.
constexpr int kMostNewtonSteps = 120;
/// The size of an entry of the rounded factor. With fewer than 2^8 spins, both the squares and what
/// they leave over then add up to less than 2^61.
constexpr unsigned kEntryBits = 19;

using Reals = std::vector<double>;
using RealMatrix = std::vector<Reals>;
using Couplings = std::vector<std::vector<std::int64_t>>;

/// Fills J, whose last spin stands for "true", and returns c.
std::int64_t add_couplings(const Formula& formula, Couplings& couplings) {
  const Var truth = formula.variable_count();
  std::int64_t constant = 0;
  const auto couple = [&](Var left, Var right, std::int64_t weight) {
    if (left == right) {
      constant += 2 * weight;
    } else {
      couplings[right][left] = couplings[left][right] += weight;
    }
  };
  const auto sign = [](Lit lit) { return lit.negated() ? -1 : 1; };
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    const auto weight = static_cast<std::int64_t>(formula.weight(id));
    constant += (clause.empty() ? 8 : 2) * weight;
    if (clause.empty()) continue;
    for (const Lit lit : {clause.front(), clause.back()}) {
      couple(lit.var(), truth, -sign(lit) * weight);
    }
    couple(clause.front().var(), clause.back().var(),
           sign(clause.front()) * sign(clause.back()) * weight);
  }
  return constant;
}

/// Inverts a symmetric matrix in place. False if it is not positive definite.
bool invert_definite(RealMatrix& matrix) {
  const std::size_t size = matrix.size();
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    Reals& lead = matrix[pivot];
    if (!(lead[pivot] > 0)) return false;
    const double inverse = 1 / std::exchange(lead[pivot], 1.0);
    for (double& entry : lead) entry *= inverse;
    for (std::size_t row = 0; row < size; ++row) {
      if (row == pivot) continue;
      const double factor = std::exchange(matrix[row][pivot], 0.0);
      for (std::size_t column = 0; column < size; ++column) {
        matrix[row][column] -= factor * lead[column];
      }
    }
  }
  return true;
}

/// A damped Newton step on trace / `barrier` − log det. Returns the Newton decrement, or 0 if
/// rounding allows no step.
double newton_step(RealMatrix& matrix, double barrier) {
  const std::size_t size = matrix.size();
  RealMatrix hessian = matrix;
  if (!invert_definite(hessian)) return 0;
  Reals descent(size);
  for (std::size_t row = 0; row < size; ++row) {
    descent[row] = hessian[row][row] - 1 / barrier;
    for (double& entry : hessian[row]) entry *= entry;
  }
  if (!invert_definite(hessian)) return 0;
  Reals direction(size);
  for (std::size_t row = 0; row < size; ++row) {
    direction[row] = std::inner_product(descent.begin(), descent.end(), hessian[row].begin(), 0.0);
  }
  const double decrement = std::sqrt(
      std::max(0.0, std::inner_product(descent.begin(), descent.end(), direction.begin(), 0.0)));
  for (std::size_t row = 0; row < size; ++row) matrix[row][row] += direction[row] / (1 + decrement);
  return decrement;
}

/// Takes the square of the spin with the smallest pivot out of the matrix, again and again. Those
/// that the search sets first come out last, and so keep the largest terms.
void factorise(RealMatrix matrix, double unit, double largest, SquareSum& sum) {
  const std::size_t size = matrix.size();
  std::vector<Var>& order = sum.variables;
  order.resize(size);
  std::iota(order.begin(), order.end(), 0);
  RealMatrix roots(size, Reals(size));
  for (std::size_t place = size; place-- > 0;) {
    const std::span<Var> open = std::span(order).first(place + 1);

    std::swap(*std::ranges::min_element(open, {}, [&](Var var) { return matrix[var][var]; }),
              open.back());
    const Reals& lead = matrix[open.back()];
    if (!(lead[open.back()] > 0)) continue;
    for (const Var var : open) roots[place][var] = lead[var] / std::sqrt(lead[open.back()]);
    for (const Var row : open) {
      for (const Var column : open) matrix[row][column] -= roots[place][row] * roots[place][column];
    }
  }
  for (std::size_t place = 0; place < size; ++place) {
    std::vector<std::int64_t>& row = sum.rows.emplace_back();
    for (const Var var : std::span(order).first(place + 1)) {
      // Written so that not even a NaN can leave the range.
      const double root = std::abs(roots[place][var]) <= largest ? roots[place][var] : 0;
      row.push_back(std::llround(unit * root));
    }
  }
}

/// The least that sᵀ(factor · J − RᵀR)s can be.
std::int64_t least_remainder(const Couplings& couplings, std::int64_t factor,
                             const SquareSum& sum) {
  std::int64_t least = 0;
  for (std::size_t later = 0; later < sum.rows.size(); ++later) {
    for (std::size_t earlier = 0; earlier <= later; ++earlier) {
      std::int64_t entry = factor * couplings[sum.variables[later]][sum.variables[earlier]];
      for (const auto& row : std::span(sum.rows).subspan(later)) entry -= row[later] * row[earlier];
      least += earlier == later ? entry : -2 * std::abs(entry);
    }
  }
  return least;
}

}  // namespace

SquareSumBuilder::SquareSumBuilder(const Formula& formula)
    : couplings_(formula.variable_count() + 1,
                 std::vector<std::int64_t>(formula.variable_count() + 1)),
      constant_(add_couplings(formula, couplings_)),
      soft_weight_(formula.soft_weight()) {
  OSCSAT_CHECK(formula.variable_count() <= kMostSquareVariables &&
               soft_weight_ <= kMostSquareWeight);
  if (couplings_.size() > 1 && couplings_.back() == std::vector<std::int64_t>(couplings_.size())) {
    couplings_.pop_back();
    for (std::vector<std::int64_t>& row : couplings_) row.pop_back();
  }
  // A diagonal that outweighs the rest of its row is a safe start.
  constexpr double kMargin = 1.1;
  for (const std::vector<std::int64_t>& row : couplings_) {
    double diagonal = 1;
    for (const std::int64_t entry : row) diagonal += kMargin * static_cast<double>(std::abs(entry));
    matrix_.emplace_back(row.begin(), row.end());
    matrix_.back()[matrix_.size() - 1] = diagonal;
  }
  barrier_ = kBarrierFactor * mean_diagonal();
}

double SquareSumBuilder::mean_diagonal() const {
  double trace = 0;
  for (std::size_t row = 0; row < matrix_.size(); ++row) trace += matrix_[row][row];
  return trace / static_cast<double>(matrix_.size());
}

Work SquareSumBuilder::work_per_step() const {
  const Work size = matrix_.size();
  return 500 + size * size * (size + 10);
}

std::optional<SquareSum> SquareSumBuilder::step() {
  if (++steps_ > kMostNewtonSteps) return rounded();
  if (newton_step(matrix_, barrier_) > 1) return std::nullopt;
  if (barrier_ < kTraceGap * mean_diagonal()) return rounded();
  barrier_ *= kBarrierFactor;
  return std::nullopt;
}

SquareSum SquareSumBuilder::rounded() const {
  // A row of J adds up to twice the soft weight at most, which bounds the entries of the factor.
  const auto root_bits = static_cast<unsigned>(std::bit_width(8 * soft_weight_ + 8) + 1) / 2;
  const std::int64_t unit = std::int64_t{1} << (kEntryBits - root_bits);
  SquareSum sum;
  factorise(matrix_, static_cast<double>(unit), static_cast<double>(1U << root_bits), sum);
  sum.scale = 8 * unit * unit;
  sum.constant = unit * unit * constant_ + least_remainder(couplings_, unit * unit, sum);
  return sum;
}

}  // namespace oscsat
