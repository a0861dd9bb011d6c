#include "prove/linear/dense_lu.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace oscsat::lp {
namespace {

void subtract_multiple(double* target, const double* source, double factor, int first, int last) {
  if (factor == 0) return;
  for (int i = first; i < last; ++i) target[i] -= factor * source[i];
}

double partial_product(const double* a, const double* b, int first, int last) {
  double sum = 0;
  for (int i = first; i < last; ++i) sum += a[i] * b[i];
  return sum;
}

void solve_plain(int size, const double* factors, std::ptrdiff_t stride, const int* pivots,
                 double* x) {
  for (int k = 0; k < size; ++k) std::swap(x[k], x[pivots[k] - 1]);
  for (int k = 0; k < size; ++k) subtract_multiple(x, factors + k * stride, x[k], k + 1, size);
  for (int k = size; k-- > 0;) {
    x[k] /= factors[k * stride + k];
    subtract_multiple(x, factors + k * stride, x[k], 0, k);
  }
}

void solve_transposed(int size, const double* factors, std::ptrdiff_t stride, const int* pivots,
                      double* x) {
  for (int k = 0; k < size; ++k) {
    x[k] = (x[k] - partial_product(factors + k * stride, x, 0, k)) / factors[k * stride + k];
  }
  for (int k = size; k-- > 0;) x[k] -= partial_product(factors + k * stride, x, k + 1, size);
  for (int k = size; k-- > 0;) std::swap(x[k], x[pivots[k] - 1]);
}

}  // namespace
}  // namespace oscsat::lp

void oscsat_dense_factor(const int* rows, const int* /*columns*/, double* matrix, const int* stride,
                         int* pivots, int* singular_at) {
  const int size = *rows;
  const auto column = [&](std::ptrdiff_t j) { return matrix + j * *stride; };
  const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  *singular_at = 0;
  for (int k = 0; k < size; ++k) {
    double* const own = column(k);
    const auto pivot = static_cast<int>(std::max_element(own + k, own + size, smaller) - own);
    pivots[k] = pivot + 1;
    if (own[pivot] == 0) {
      if (*singular_at == 0) *singular_at = k + 1;
      continue;
    }
    for (int j = 0; j < size; ++j) std::swap(column(j)[k], column(j)[pivot]);
    for (int i = k + 1; i < size; ++i) own[i] /= own[k];
    for (int j = k + 1; j < size; ++j) {
      oscsat::lp::subtract_multiple(column(j), own, column(j)[k], k + 1, size);
    }
  }
}

void oscsat_dense_solve(const char* transpose, const int* size, const int* sides,
                        const double* factors, const int* stride, const int* pivots, double* values,
                        const int* values_stride, int* error) {
  const auto solve = *transpose == 'N' ? oscsat::lp::solve_plain : oscsat::lp::solve_transposed;
  for (std::ptrdiff_t side = 0; side < *sides; ++side) {
    solve(*size, factors, *stride, pivots, values + side * *values_stride);
  }
  *error = 0;
}
