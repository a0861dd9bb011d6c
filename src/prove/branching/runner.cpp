#include "prove/branching/runner.hpp"

#include <utility>

namespace oscsat {

Finding Runner::advance(Cost upper_bound, Work allowance) {
  upper_bound_ = std::min(upper_bound_, upper_bound);
  while (lower_bound_ < upper_bound_ && result_.work < allowance) {
    if (!step()) lower_bound_ = upper_bound_;
  }
  result_.lower_bound = lower_bound_;
  return std::exchange(result_, {});
}

void Runner::offer(Assignment values) {
  const Score score = formula_.evaluate(values);
  charge(100 + 2 * formula_.literal_count());
  if (!score.feasible() || score.cost >= upper_bound_) return;
  upper_bound_ = score.cost;
  result_.best = {std::move(values), score};
}

}  // namespace oscsat
