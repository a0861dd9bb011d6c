#include "harness/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>

namespace oscsat {

std::vector<Cost> brute_force_costs(const Formula& formula) {
  if (formula.variable_count() > 24) throw std::invalid_argument("too large for brute force");
  std::vector<Cost> costs;
  Assignment values(formula.variable_count());
  // A Gray code: each assignment differs from the last in one variable.
  for (std::uint32_t visited = 1;; ++visited) {
    const Score score = formula.evaluate(values);
    if (score.feasible()) costs.push_back(score.cost);
    if (visited >> formula.variable_count() != 0) break;
    values.flip(static_cast<Var>(std::countr_zero(visited)));
  }
  std::sort(costs.begin(), costs.end());
  return costs;
}

std::optional<Cost> brute_force(const Formula& formula) {
  const std::vector<Cost> costs = brute_force_costs(formula);
  if (costs.empty()) return std::nullopt;
  return costs.front();
}

}  // namespace oscsat
