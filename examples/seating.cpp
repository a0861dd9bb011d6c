// Builds a formula and solves it: four guests, two tables, and wishes that cannot all be met.
#include <cinttypes>
#include <cstdio>
#include <oscsat/solve.hpp>

namespace {

// Variable n is true if guest n sits at the first table.
void prefer_together(oscsat::Formula& formula, int first, int second, oscsat::Weight weight) {
  formula.add_soft({first, -second}, weight);
  formula.add_soft({-first, second}, weight);
}

void keep_apart(oscsat::Formula& formula, int first, int second) {
  formula.add_hard({first, second});
  formula.add_hard({-first, -second});
}

}  // namespace

int main() {
  oscsat::Formula formula;
  keep_apart(formula, 1, 4);
  prefer_together(formula, 1, 2, 5);
  prefer_together(formula, 2, 3, 2);
  prefer_together(formula, 3, 4, 4);

  oscsat::Options options;
  options.prove = true;
  const oscsat::Result result = oscsat::solve(formula, options);
  if (result.status != oscsat::Status::kOptimum) return 1;

  const oscsat::Solution& best = result.solutions.front();
  for (oscsat::Var guest = 0; guest < formula.variable_count(); ++guest) {
    std::printf("guest %" PRIu32 " sits at table %d\n", guest + 1, best.values[guest] ? 1 : 2);
  }
  std::printf("cost %" PRIu64 "\n", best.cost);
}
