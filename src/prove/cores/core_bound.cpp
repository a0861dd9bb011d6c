// Every answer costs at least the lower bound plus the weights of the goals it misses. A core is a
// set of goals that cannot all be met: its lightest weight moves from each of them to the bound,
// and a new goal asks that no second one be missed. Heavy goals are assumed first, and new goals
// wait until the old ones are satisfiable, which yields more disjoint cores and some good models.
#include "prove/cores/core_bound.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "prove/cores/at_most_one.hpp"
#include "prove/cores/cost_limit.hpp"

namespace oscsat {

CoreBound::CoreBound(const Formula& formula, const Deadline& deadline)
    : formula_(formula), deadline_(deadline), encoding_(formula, deadline) {}

std::optional<Candidate> CoreBound::advance(Cost upper_bound, Work allowance) {
  upper_bound_ = upper_bound;
  const Work end = work() + allowance;
  if (!encoding_.load(allowance)) return std::nullopt;
  if (!std::exchange(started_, true)) take_goals();
  while (lower_bound() < upper_bound_ && work() < end && !deadline_.passed()) {
    const Work left = end - work();
    harden();
    std::vector<Lit> assumed = assumptions();
    const Verdict verdict = encoding_.solver().solve(assumed, left);
    if (verdict == Verdict::kUnsatisfiable) {
      pay_for(shrink(encoding_.solver().failed_among(std::move(assumed))));
    } else if (verdict == Verdict::kSatisfiable) {
      if (std::optional<Candidate> model = on_model()) return model;
    }
  }
  return std::nullopt;
}

void CoreBound::take_goals() {
  lower_bound_ = encoding_.fixed_cost();
  weights_.resize(2 * std::size_t{formula_.variable_count()});
  for (const Goal& goal : encoding_.goals()) add_weight(goal.lit, goal.weight, {});
  own_work_ += 20 * formula_.literal_count();
  for (ExclusiveGroup& group : find_exclusive_groups(formula_, weights_)) {
    for (std::size_t missed = 1; missed < group.literals.size(); ++missed) {
      lower_bound_ = saturating_sum(lower_bound_, group.weight);
    }
    const Lit any = encoding_.solver().new_literal();
    group.literals.push_back(~any);
    encoding_.solver().add(group.literals);
    add_weight(any, group.weight, {});
  }
  lower_stratum();
}

void CoreBound::add_weight(Lit lit, Cost weight, Limit limit) {
  weights_.resize(std::max<std::size_t>(weights_.size(), lit.code() + 1));
  limits_.resize(weights_.size());
  if (weights_[lit.code()] == 0) goals_.push_back(lit);
  weights_[lit.code()] += weight;
  limits_[lit.code()] = limit;
}

/// A better answer than the known one meets every goal that is as heavy as the gap.
void CoreBound::harden() {
  for (const Lit lit : goals_) {
    if (weights_[lit.code()] < upper_bound_ - lower_bound_) continue;
    encoding_.solver().add(std::array{lit});
    weights_[lit.code()] = 0;
  }
  std::erase_if(goals_, [&](Lit lit) { return weights_[lit.code()] == 0; });
}

std::vector<Lit> CoreBound::assumptions() {
  own_work_ += 10 * goals_.size();
  std::vector<Lit> assumed;
  for (const Lit lit : goals_) {
    if (weights_[lit.code()] >= stratum_) assumed.push_back(lit);
  }
  return assumed;
}

/// Takes in the goals within a factor of two of the heaviest one left out, if there is one.
bool CoreBound::lower_stratum() {
  Cost heaviest = 0;
  for (const Lit lit : goals_) {
    if (weights_[lit.code()] < stratum_) heaviest = std::max(heaviest, weights_[lit.code()]);
  }
  if (heaviest > 0) stratum_ = heaviest / 2 + 1;
  return heaviest > 0;
}

/// The lightest goals are the first to be done without.
std::vector<Lit> CoreBound::shrink(std::vector<Lit> core) {
  std::stable_sort(core.begin(), core.end(), [&](Lit left, Lit right) {
    return weights_[left.code()] > weights_[right.code()];
  });
  return encoding_.solver().shrunk(std::move(core));
}

void CoreBound::pay_for(std::vector<Lit> core) {
  // An empty core leaves nothing better than the known answer.
  Cost weight = kInfiniteCost;
  for (const Lit lit : core) weight = std::min(weight, weights_[lit.code()]);
  lower_bound_ = saturating_sum(lower_bound_, weight);
  for (const Lit lit : core) weights_[lit.code()] -= weight;
  unrelaxed_.push_back({std::move(core), weight});
}

void CoreBound::relax(const Core& core) {
  std::vector<Lit> missed;
  for (const Lit lit : core.literals) {
    missed.push_back(~lit);
    const Limit limit = limits_[lit.code()];
    if (limit.count > 0) add_limit({limit.totalizer, limit.count + 1}, core.weight);
  }
  encoding_.solver().add(missed);
  if (missed.size() == 1) return;
  totalizers_.emplace_back(missed);
  add_limit({totalizers_.size() - 1, 2}, core.weight);
}

void CoreBound::add_limit(Limit limit, Cost weight) {
  Totalizer& totalizer = totalizers_[limit.totalizer];
  if (limit.count > totalizer.size()) return;
  const Lit within = ~totalizer.at_least(limit.count, encoding_.solver());
  add_weight(within, weight, limit);
}

std::optional<Candidate> CoreBound::on_model() {
  std::optional<Candidate> model = take_model();
  // With nothing to relax and no lower stratum, the model costs the lower bound.
  if (unrelaxed_.empty()) lower_stratum();
  relax_all();
  return model;
}

void CoreBound::relax_all() {
  while (!unrelaxed_.empty() && !deadline_.passed()) {
    relax(unrelaxed_.back());
    unrelaxed_.pop_back();
  }
}

std::optional<Candidate> CoreBound::take_model() {
  Candidate model{encoding_.solver().model(), {}};
  model.score = formula_.evaluate(model.values);
  own_work_ += 3 * formula_.literal_count();
  if (model.score.cost >= upper_bound_) return std::nullopt;
  upper_bound_ = model.score.cost;
  return model;
}

std::optional<Candidate> CoreBound::descend(const Assignment& best, Cost upper_bound,
                                            Work allowance) {
  // A question that others have overtaken is kept until it has had this many times its encoding.
  constexpr Work kUsesOfAnEncoding = 10;
  upper_bound_ = upper_bound;
  if (!started_ || lower_bound() == upper_bound_) return std::nullopt;
  if (question_ && question_->bound > upper_bound_ &&
      work() - question_->start > kUsesOfAnEncoding * question_->encoding_work)
    drop_question();
  if (!question_) ask_for_less();
  if (!question_) return std::nullopt;

  SatSolver& solver = encoding_.solver();
  solver.prefer(best);
  const Verdict verdict = solver.solve(std::array{question_->asked}, allowance);
  std::optional<Candidate> model;
  if (verdict == Verdict::kSatisfiable) model = take_model();
  if (verdict == Verdict::kUnsatisfiable)
    descent_bound_ = std::max(descent_bound_, question_->bound);
  if (verdict != Verdict::kUnknown) drop_question();
  solver.forget_preferences();
  return model;
}

/// The goals, and the higher counts of each totalizer that they stand for. With these, an answer
/// costs just the lower bound and what it misses.
std::optional<std::vector<Term>> CoreBound::whole_objective() {
  constexpr std::size_t kMostGoals = 2000;
  constexpr std::uint64_t kMostTotalizerClauses = 100'000;
  const Cost gap = upper_bound_ - lower_bound_;
  const auto highest_count = [&](Lit goal) {
    const Limit limit = limits_[goal.code()];
    const std::uint32_t room = totalizers_[limit.totalizer].size() - limit.count;
    return limit.count +
           static_cast<std::uint32_t>(std::min<Cost>(room, gap / weights_[goal.code()]));
  };
  std::uint64_t clauses = 0;
  for (const Lit goal : goals_) {
    const Limit limit = limits_[goal.code()];
    if (limit.count > 0)
      clauses += std::uint64_t{highest_count(goal)} * totalizers_[limit.totalizer].size();
  }
  if (goals_.size() > kMostGoals || clauses > kMostTotalizerClauses) return std::nullopt;

  std::map<std::uint32_t, Cost> weights;
  for (const Lit goal : goals_) {
    const Cost weight = weights_[goal.code()];
    const Limit limit = limits_[goal.code()];
    weights[goal.code()] += weight;
    if (limit.count == 0) continue;
    for (std::uint32_t count = limit.count + 1; count <= highest_count(goal); ++count)
      weights[(~totalizers_[limit.totalizer].at_least(count, encoding_.solver())).code()] += weight;
  }
  std::vector<Term> objective;
  Cost total = 0;
  for (const auto& [code, weight] : weights) {
    objective.push_back({Lit::from_code(code), weight});
    total = saturating_sum(total, weight);
  }
  if (total > kMaxWeight || objective.size() > kMostGoals) return std::nullopt;
  return objective;
}

void CoreBound::ask_for_less() {
  const Work start = work();
  relax_all();
  harden();
  own_work_ += 20 * goals_.size();
  std::optional<std::vector<Term>> objective = whole_objective();
  if (!objective || !unrelaxed_.empty()) return;
  const CostLimit limit = next_cost_limit(std::move(*objective), lower_bound() - lower_bound_,
                                          upper_bound_ - lower_bound_);
  const Lit asked = add_cost_limit(limit, encoding_.solver());
  question_ = {asked, lower_bound_ + limit.most + 1, work() - start, start};
}

void CoreBound::drop_question() {
  encoding_.solver().add(std::array{~question_->asked});
  question_.reset();
}

}  // namespace oscsat
