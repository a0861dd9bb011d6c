#include "search/state/incumbent.hpp"

#include "support/check.hpp"

namespace oscsat {

Incumbent::Incumbent(const Formula& formula, const Options& options, Budget& budget)
    : formula_(formula), options_(options), budget_(budget) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.clause(id).empty()) continue;
    refuted_ |= formula.is_hard(id);
    lower_bound_ += formula.weight(id);
  }
}

void Incumbent::offer(const Assignment& values, Cost cost, Component found_by) {
  OSCSAT_CHECK(formula_.evaluate(values) == (Score{0, cost}));
  OSCSAT_CHECK(!refuted_ && cost >= lower_bound_);
  const bool improves = cost < cost_;
  if (improves) found_by_ = found_by;
  if (cost <= cost_) {
    best_ = values;
    cost_ = cost;
  }
  on_offer(values, cost, found_by, improves);
}

void Incumbent::raise_bound(Cost bound) {
  OSCSAT_CHECK(bound <= cost_);
  lower_bound_ = std::max(lower_bound_, bound);
}

void Incumbent::refute() {
  OSCSAT_CHECK(!has_answer());
  refuted_ = true;
}

std::optional<StopReason> Incumbent::outcome() const {
  if (proven()) return StopReason::kProven;
  if (has_answer() && cost_ <= good_enough()) return StopReason::kTarget;
  return budget_.exhausted();
}

bool Incumbent::carry_on() {
  on_pause();
  budget_.report();
  return !outcome();
}

}  // namespace oscsat
