#include "solve/checked_answers.hpp"

#include <algorithm>
#include <utility>

#include "solve/status.hpp"

namespace oscsat {

std::vector<Lit> CheckedAnswers::clause_against(const Assignment& values) const {
  const std::vector<Var>& projection = problem_.projection();
  std::vector<Lit> differs(projection.empty() ? values.size() : projection.size());
  for (Var index = 0; index < differs.size(); ++index) {
    const Var var = projection.empty() ? index : projection[index];
    differs[index] = Lit(var, values[var]);
  }
  return differs;
}

std::vector<bool> CheckedAnswers::key_of(const Assignment& values) const {
  const std::vector<Lit> differs = clause_against(values);
  std::vector<bool> key(differs.size());
  for (std::size_t index = 0; index < key.size(); ++index) key[index] = differs[index].negated();
  return key;
}

bool CheckedAnswers::admit(std::vector<bool> key, Cost cost) {
  const auto [known, is_new] = costs_by_key_.try_emplace(std::move(key), cost);
  if (!is_new) {
    if (known->second <= cost) return false;
    const std::vector<bool>& wanted = known->first;
    const auto peers = std::ranges::lower_bound(solutions_, std::exchange(known->second, cost), {},
                                                &Solution::cost);
    solutions_.erase(std::find_if(peers, solutions_.end(), [&](const Solution& old) {
      return key_of(old.values) == wanted;
    }));
  } else if (solutions_.size() == capacity_) {
    costs_by_key_.erase(key_of(solutions_.back().values));
  }
  return true;
}

bool CheckedAnswers::add(Solution answer) {
  if (!solutions_.empty() && solutions_[0].values == answer.values) return false;
  Solution shown{problem_.to_stated(answer.values), 0, answer.found_by, answer.seconds,
                 answer.steps};
  const Score score = problem_.stated().evaluate(shown.values);
  const bool too_dear = score.cost > problem_.stated().cost_limit();
  if (score.hard_violated > (too_dear ? 1 : 0) || !wants(score.cost)) return false;
  if (!audit_.upholds(claim_, score.cost)) heed_audit();

  answer.cost = shown.cost = score.cost;

  if (capacity_ > 1 && !admit(key_of(answer.values), score.cost)) return false;
  solutions_.insert(std::ranges::upper_bound(solutions_, score.cost, {}, &Solution::cost),
                    std::move(answer));
  if (solutions_.size() > capacity_) solutions_.pop_back();
  if (too_dear || score.cost >= shown_cost_) return true;
  shown_cost_ = score.cost;
  if (hooks_.on_improvement) hooks_.on_improvement(shown);
  return true;
}

void CheckedAnswers::prove(const Claim& claim) {
  if (!audit_.upholds(claim, cost()) || audit_.alarmed() || claim.bound <= claim_.bound) return;
  claim_ = claim;
  if (claim.bound > problem_.stated().cost_limit() || claim.bound <= shown_bound_) return;
  shown_bound_ = claim.bound;
  if (hooks_.on_lower_bound) hooks_.on_lower_bound(shown_bound_);
}

void CheckedAnswers::heed_audit() {
  if (audit_.alarmed()) {
    claim_ = {};
    if (std::exchange(shown_bound_, 0) > 0 && hooks_.on_lower_bound) hooks_.on_lower_bound(0);
  }
  audit_.announce(hooks_);
}

Result CheckedAnswers::finish(StopReason reason) {
  heed_audit();
  Result result;
  result.stop_reason = reason;
  result.lower_bound = claim_.bound == kInfiniteCost ? shown_bound_ : claim_.bound;
  result.faults = audit_.faults();
  for (Solution& answer : solutions_) {
    if (answer.cost > problem_.stated().cost_limit()) break;
    answer.values = problem_.to_stated(answer.values);
    result.solutions.push_back(std::move(answer));
  }
  decide_status(result, claim_.bound, problem_.stated());
  return result;
}

}  // namespace oscsat
