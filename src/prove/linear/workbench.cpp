#include "prove/linear/workbench.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace oscsat::lp {

bool Workbench::tighten(const Certificate& certificate) {
  if (certificate.bound() >= cutoff) return false;
  work += 3 * model.columns();
  for (const Lit lit : certificate.implied(cutoff)) {
    if (!propagator.force(lit)) return false;
  }
  return true;
}

// The columns that the relaxation is surest of go first, and propagation repairs the rest.
void Workbench::round() {
  const Point point = relaxation.point();
  std::vector<std::pair<double, Var>> order;
  for (Var column = 0; column < model.decisions; ++column) {
    if (propagator.is_free(column)) order.emplace_back(-std::abs(point[column] - 0.5), column);
  }
  std::sort(order.begin(), order.end());
  for (Var column = model.decisions; column < model.columns(); ++column) {
    order.emplace_back(0, column);
  }
  work += 40 * order.size();

  const std::size_t level = propagator.level();
  bool complete = true;
  for (const auto& [doubt, column] : order) {
    if (!propagator.is_free(column)) continue;
    const Lit lit(column, column >= model.decisions || point[column] <= 0.5);
    complete = (propagator.decide(lit) || propagator.decide(~lit)) && propagator.cost() < cutoff;
    if (!complete) break;
  }
  if (complete && propagator.cost() < cutoff) {
    cutoff = propagator.cost();
    found = propagator.values();
  }
  propagator.backtrack(level);
}

}  // namespace oscsat::lp
