#include "prove/cores/core_memory.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "prove/cores/at_most_one.hpp"

namespace oscsat {

CoreMemory::CoreMemory(const Formula& formula, const Deadline& deadline)
    : solver_(formula, deadline), deadline_(deadline), given_variables_(formula.variable_count()) {
  declare_variables(given_variables_);
}

void CoreMemory::declare_variables(Var count) {
  for (auto var = static_cast<Var>(variables_.size()); var < count; ++var)
    variables_.push_back(var < given_variables_ ? var : solver_.new_literal().var());
}

Lit CoreMemory::inner(Lit lit) {
  declare_variables(lit.var() + 1);
  return {variables_[lit.var()], lit.negated()};
}

CoreMemory::Goal& CoreMemory::goal(Lit lit) {
  if (lit.code() >= goals_.size()) goals_.resize(lit.code() + 1);
  return goals_[lit.code()];
}

ClauseId CoreMemory::add(const Formula& clauses, ClauseId first, Var shared) {
  constexpr ClauseId kClausesBetweenLooks = 4096;
  std::vector<Var> own;
  for (Var var = shared; var < clauses.variable_count(); ++var)
    own.push_back(solver_.new_literal().var());
  std::vector<Lit> clause;
  for (ClauseId id = first; id < clauses.clause_count(); ++id) {
    if ((id + 1) % kClausesBetweenLooks == 0 && deadline_.passed()) return id;
    if (!clauses.is_hard(id) && clauses.weight(id) == 0) continue;
    clause.clear();
    for (const Lit lit : clauses.clause(id))
      clause.push_back(lit.var() < shared ? inner(lit)
                                          : Lit(own[lit.var() - shared], lit.negated()));
    clause_size_ += clause.size() + 1;
    if (clauses.is_hard(id)) {
      solver_.add(clause);
    } else if (clause.empty()) {
      fixed_cost_ += clauses.weight(id);
      lower_bound_ += clauses.weight(id);
    } else if (clause.size() == 1) {
      add_soft(clause[0], clauses.weight(id));
    } else {
      clause.push_back(~solver_.new_literal());
      solver_.add(clause);
      add_soft(~clause.back(), clauses.weight(id));
    }
  }
  return clauses.clause_count();
}

void CoreMemory::add_exclusions(const Formula& formula) {
  std::vector<Cost> weights(2 * std::size_t{formula.variable_count()});
  for (std::uint32_t code = 0; code < weights.size(); ++code)
    weights[code] = goal(inner(Lit::from_code(code))).weight;
  for (ExclusiveGroup& group : find_exclusive_groups(formula, weights)) {
    for (Lit& lit : group.literals) lit = inner(lit);
    // All but one are missed, so the last step of a totalizer is all that is needed.
    const Lit any = solver_.new_literal();
    const auto count = static_cast<std::uint32_t>(group.literals.size() - 1);
    cores_.push_back({group.literals, {}, Totalizer(std::array{~any}), count});
    group.literals.push_back(~any);
    solver_.add(group.literals);
  }
}

// Paying again lets the old cores take their share of the new weight.
void CoreMemory::add_soft(Lit lit, Weight weight) {
  goal(lit).weight += weight;
  add_rest(lit, weight);
  outdated_ = true;
}

void CoreMemory::change_cost(Lit lit, Weight before, Weight after) {
  const Lit wanted = ~inner(lit);
  goal(wanted).weight -= before;
  add_soft(wanted, after);
}

void CoreMemory::add_rest(Lit lit, Cost weight) {
  Goal& entry = goal(lit);
  entry.rest += weight;
  if (std::exchange(entry.listed, true)) return;
  listed_.push_back(lit);
  solver_.keep(lit.var());
  solver_.prefer(lit);
}

void CoreMemory::assume(std::span<const Lit> assumptions) {
  std::vector<Lit> renamed;
  for (const Lit lit : assumptions) renamed.push_back(inner(lit));
  if (renamed == assumptions_) return;
  for (const Lit lit : assumptions_) goal(lit).assumed = false;
  assumptions_ = std::move(renamed);
  for (const Lit lit : assumptions_) goal(lit).assumed = true;
  outdated_ = true;
}

bool CoreMemory::applies(const Core& core) {
  return std::ranges::all_of(core.conditions, [&](Lit lit) { return goal(lit).assumed; });
}

// The old payments go first, and none grows. A core that took more would leave later ones nothing,
// and those that build on them would be lost too.
void CoreMemory::pay_again() {
  ++questions_;
  const std::vector<Payment> earlier = std::exchange(payments_, {});
  relaxed_ = 0;
  lower_bound_ = fixed_cost_;
  for (const Lit lit : listed_) goal(lit).rest = goal(lit).weight;
  const auto pay_if_it_applies = [&](std::uint32_t index, Cost most) {
    if (applies(cores_[index])) pay_for(index, most);
    relax_paid();
  };
  for (const Payment& payment : earlier) pay_if_it_applies(payment.core, payment.weight);
  for (std::uint32_t index = 0; index < cores_.size(); ++index)
    pay_if_it_applies(index, kInfiniteCost);
  stratum_ = kInfiniteCost;
}

void CoreMemory::pay_for(std::uint32_t index, Cost most) {
  Core& core = cores_[index];
  Cost weight = most;
  for (const Lit lit : core.goals) {
    weight = std::min(weight, goal(lit).rest);
    if (weight == 0) return;
  }
  for (const Lit lit : core.goals) goal(lit).rest -= weight;
  lower_bound_ = saturating_sum(lower_bound_, weight * core.count);
  core.used = questions_;
  payments_.push_back({index, weight});
}

void CoreMemory::relax_paid() {
  for (; relaxed_ < payments_.size(); ++relaxed_) {
    const Payment payment = payments_[relaxed_];
    Core& core = cores_[payment.core];
    for (const Lit lit : core.goals) {
      const Goal limit = goal(lit);
      if (limit.count > 0) add_limit(limit.core, limit.count + 1, payment.weight);
    }
    // The totalizer of an exclusive group has one input: that all its goals are missed.
    add_limit(payment.core, core.missed.size() < core.goals.size() ? 1 : 2, payment.weight);
  }
}

void CoreMemory::add_limit(std::uint32_t core, std::uint32_t count, Cost weight) {
  Totalizer& missed = cores_[core].missed;
  if (count > missed.size()) return;
  const Lit within = ~missed.at_least(count, solver_);
  add_rest(within, weight);
  goal(within).core = core;
  goal(within).count = count;
}

/// False if the conflict needs no goal, so that there is no answer.
bool CoreMemory::learn_core(std::vector<Lit> assumed) {
  std::vector<Lit> literals = solver_.failed_among(std::move(assumed));
  const auto is_condition = [&](Lit lit) { return goal(lit).assumed; };
  if (std::ranges::all_of(literals, is_condition)) return false;
  std::ranges::stable_sort(literals, std::greater(), [&](Lit lit) {
    return is_condition(lit) ? kInfiniteCost : goal(lit).rest;
  });
  literals = solver_.shrunk(std::move(literals));
  std::ranges::sort(literals);
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());

  std::vector<Lit> goals;
  std::vector<Lit> conditions;
  std::vector<Lit> missed;
  for (const Lit lit : literals) (is_condition(lit) ? conditions : goals).push_back(lit);
  if (goals.empty()) return false;
  missed.reserve(goals.size());
  for (const Lit lit : goals) missed.push_back(~lit);
  // The marker keeps apart cores whose literals are the same, but in other roles.
  std::vector<Lit> key = goals;
  key.emplace_back(kMaxVariables, false);
  key.insert(key.end(), conditions.begin(), conditions.end());
  const auto [known, is_new] = known_.try_emplace(std::move(key), cores_.size());
  if (is_new) {
    cores_.push_back({std::move(goals), std::move(conditions), Totalizer(missed)});
    for (Lit& lit : literals) lit = ~lit;
    solver_.add(literals);
  }
  pay_for(known->second);
  return true;
}

/// After a model: takes in the goals within a factor of two of the heaviest that it misses.
bool CoreMemory::lower_stratum() {
  Cost heaviest = 0;
  for (const Lit lit : listed_) {
    const Cost rest = goal(lit).rest;
    if (rest > heaviest && rest < stratum_ && !solver_.holds(lit)) heaviest = rest;
  }
  if (heaviest > 0) stratum_ = heaviest / 2 + 1;
  return heaviest > 0;
}

Verdict CoreMemory::solve(Work allowance, Cost enough) {
  const Work end = work() + allowance;
  if (std::exchange(outdated_, false)) pay_again();
  for (bool first = true; work() < end && lower_bound_ < enough && !deadline_.passed();
       first = false) {
    // After a small change, the old cores often explain the whole cost.
    const bool hopeful = first && stratum_ == kInfiniteCost && !cores_.empty();
    std::vector<Lit> assumed = assumptions_;
    Cost heaviest = 1;
    for (const Lit lit : listed_) {
      heaviest = std::max(heaviest, goal(lit).rest);
      if (goal(lit).rest >= (hopeful ? 1 : stratum_)) assumed.push_back(lit);
    }
    const Verdict verdict = solver_.solve(assumed, end - work());
    if (hopeful) stratum_ = verdict == Verdict::kSatisfiable ? 1 : heaviest / 2 + 1;
    if (verdict == Verdict::kUnsatisfiable) {
      if (!(hopeful && stratum_ > 1) && !learn_core(std::move(assumed))) return verdict;
    } else if (verdict == Verdict::kSatisfiable) {
      if (relaxed_ == payments_.size() && !lower_stratum()) return verdict;
      relax_paid();
    }
  }
  return Verdict::kUnknown;
}

Assignment CoreMemory::model() {
  Assignment values(static_cast<Var>(variables_.size()));
  for (Var var = 0; var < values.size(); ++var)
    values.set(var, solver_.holds(Lit(variables_[var], false)));
  return values;
}

bool CoreMemory::is_cluttered() const {
  constexpr std::uint64_t kRecentQuestions = 16;
  constexpr std::uint64_t kHarmless = 1000;
  std::uint64_t recent = 0;
  std::uint64_t idle = 0;
  for (const Core& core : cores_)
    (core.used + kRecentQuestions >= questions_ ? recent : idle) += core.goals.size();
  return idle > kHarmless + 2 * recent + clause_size_ / 8;
}

Work CoreAllowance::get(const Formula& formula) const {
  // Enough to find the cores of an easy formula, which the portfolio would not leave behind.
  const Work least = 20 * kMillisecond + 1000 * formula.literal_count();
  return std::max(least >> std::min(failures_, 3U), 2 * portfolio_work_ >> failures_);
}

void CoreAllowance::note_failure(Work portfolio_work) {
  constexpr unsigned kMostHalvings = 5;
  portfolio_work_ = portfolio_work;
  failures_ = std::min(failures_ + 1, kMostHalvings);
}

}  // namespace oscsat
