#include "solve/checked_answers.hpp"

#include <algorithm>
#include <utility>

#include "support/check.hpp"

namespace oscsat {

CheckedAnswers::CheckedAnswers(const Formula& given, const Reduced* dense, const Options& options,
                               const Hooks& hooks)
    : given_(given), dense_(dense), capacity_(options.solutions), hooks_(hooks) {
  if (capacity_ > 1) projection_ = options.projection;
  if (dense == nullptr) return;
  for (Var& var : projection_)
    var = static_cast<Var>(std::ranges::lower_bound(dense->variables, var) -
                           dense->variables.begin());
}

std::vector<Lit> CheckedAnswers::clause_against(const Assignment& values) const {
  std::vector<Lit> differs;
  for (const Var var : projection_) differs.emplace_back(var, values[var]);
  for (Var var = 0; projection_.empty() && var < values.size(); ++var)
    differs.emplace_back(var, values[var]);
  return differs;
}

std::vector<bool> CheckedAnswers::key_of(const Assignment& values) const {
  std::vector<bool> key(projection_.empty() ? values.size() : projection_.size());
  for (Var index = 0; index < key.size(); ++index)
    key[index] = values[projection_.empty() ? index : projection_[index]];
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

Assignment CheckedAnswers::in_given_numbering(const Assignment& values) const {
  if (dense_ == nullptr) return values;
  Assignment whole(given_.variable_count());
  dense_->apply(values, whole);
  return whole;
}

bool CheckedAnswers::add(Solution answer) {
  if (!solutions_.empty() && solutions_[0].values == answer.values) return false;

  Solution shown{in_given_numbering(answer.values), 0, answer.found_by, answer.seconds,
                 answer.steps};
  const Score score = given_.evaluate(shown.values);
  if (!score.feasible() || !wants(score.cost)) return false;
  answer.cost = shown.cost = score.cost;

  const bool best = solutions_.empty() || score.cost < solutions_[0].cost;
  if (capacity_ > 1 && !admit(key_of(answer.values), score.cost)) return false;
  solutions_.insert(std::ranges::upper_bound(solutions_, score.cost, {}, &Solution::cost),
                    std::move(answer));
  if (solutions_.size() > capacity_) solutions_.pop_back();
  if (best && hooks_.on_improvement) hooks_.on_improvement(shown);
  return true;
}

void CheckedAnswers::raise_bound(Cost bound) {
  OSCSAT_CHECK(solutions_.empty() || bound <= solutions_[0].cost);
  if (bound <= lower_bound_) return;
  lower_bound_ = bound;
  if (hooks_.on_lower_bound) hooks_.on_lower_bound(bound);
}

Result CheckedAnswers::finish(bool refuted) {
  Result result;
  result.lower_bound = lower_bound_;
  if (solutions_.empty()) {
    result.status = refuted ? Status::kUnsatisfiable : Status::kUnknown;
  } else {
    result.status = solutions_[0].cost == lower_bound_ ? Status::kOptimum : Status::kSatisfiable;
  }
  result.solutions = std::move(solutions_);
  if (dense_ != nullptr) {
    for (Solution& answer : result.solutions) answer.values = in_given_numbering(answer.values);
  }
  return result;
}

}  // namespace oscsat
