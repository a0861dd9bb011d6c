#include "search/state/incumbent.hpp"

#include "support/check.hpp"

namespace oscsat {

Incumbent::Incumbent(const Formula& formula, const Options& options, Budget& budget, Audit& audit)
    : formula_(formula), options_(options), budget_(budget), audit_(audit) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.clause(id).empty())
      claim_.bound =
          saturating_sum(claim_.bound, formula.weight_of_any(id).value_or(kInfiniteCost));
  }
}

bool Incumbent::is_true(const Assignment& values, Cost cost, Component found_by) {
  if (formula_.evaluate(values) == Score{0, cost}) return true;
  audit_.distrust(found_by, "it gave a false answer");
  return false;
}

void Incumbent::offer(const Assignment& values, Cost cost, Component found_by) {
  if ((kChecksEnabled || cost < claim_.bound) && !is_true(values, cost, found_by)) return;
  if (!audit_.upholds(claim_, cost)) claim_ = {};
  const bool improves = cost < cost_;
  if (improves) found_by_ = found_by;
  if (cost <= cost_) {
    best_ = values;
    cost_ = cost;
  }
  on_offer(values, cost, found_by, improves);
}

void Incumbent::prove(const Claim& claim) {
  if (claim.bound > cost_ && !is_true(best_, cost_, found_by_)) return;
  if (audit_.upholds(claim, cost_) && claim.bound > claim_.bound) claim_ = claim;
}

void Incumbent::hand_in(const Finding& found, Component prover) {
  budget_.charge(found.work);
  if (found.best && is_true(found.best->values, found.best->score.cost, prover))
    offer(found.best->values, found.best->score.cost, prover);
  prove({found.lower_bound, prover});
}

std::optional<StopReason> Incumbent::outcome() const {
  if (audit_.alarmed()) return StopReason::kFailed;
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
