#include "prove/linear/dense_lu.hpp"

#include <vector>
#include "harness/catch.hpp"

#include "support/random.hpp"

namespace oscsat {
namespace {

TEST_CASE("dense factors solve a system and its transpose") {
  constexpr int kSize = 9;
  constexpr int kSides = 1;
  Random random(1);
  std::vector<double> matrix(kSize * kSize);
  for (double& entry : matrix) entry = random.uniform() - 0.5;
  std::vector<double> factors = matrix;
  std::vector<int> pivots(kSize);
  int error = -1;
  oscsat_dense_factor(&kSize, &kSize, factors.data(), &kSize, pivots.data(), &error);
  REQUIRE(error == 0);
  for (const char mode : {'N', 'T'}) {
    std::vector<double> values(kSize);
    for (int i = 0; i < kSize; ++i) {
      for (int j = 0; j < kSize; ++j) {
        values[i] += matrix[mode == 'N' ? j * kSize + i : i * kSize + j] * (j + 1);
      }
    }
    oscsat_dense_solve(&mode, &kSize, &kSides, factors.data(), &kSize, pivots.data(), values.data(),
                       &kSize, &error);
    for (int i = 0; i < kSize; ++i) CHECK(values[i] == Approx(i + 1));
  }
}

TEST_CASE("a singular dense matrix is reported") {
  constexpr int kSize = 2;
  std::vector<double> matrix{1, 2, 2, 4};
  std::vector<int> pivots(kSize);
  int singular_at = 0;
  oscsat_dense_factor(&kSize, &kSize, matrix.data(), &kSize, pivots.data(), &singular_at);
  CHECK(singular_at == 2);
}

}  // namespace
}  // namespace oscsat
