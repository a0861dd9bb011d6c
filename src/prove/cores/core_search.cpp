// A core is a set of goals that cannot all be met: its lightest weight moves from each of them to
// the bound, and a new goal asks that no second one be missed. Heavy goals are assumed first, and
// new goals wait until the old ones are satisfiable, which yields more disjoint cores and some good
// models.
#include "prove/cores/core_search.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <utility>

#include "formula/encode.hpp"
#include "formula/exclusive_groups.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {

CoreSearch::CoreSearch(const Formula& formula, const Deadline& deadline, Hardening hardening,
                       Steps* steps)
    : formula_(formula),
      deadline_(deadline),
      hardening_(hardening),
      solver_(formula, deadline, steps),
      variables_(formula.variable_count()) {
  std::iota(variables_.begin(), variables_.end(), 0);
  if (steps != nullptr) ledger_.emplace(*steps);
}

Lit CoreSearch::inner(Lit lit) {
  while (variables_.size() <= lit.var()) variables_.push_back(solver_.new_literal().var());
  return {variables_[lit.var()], lit.negated()};
}

CoreSearch::Goal& CoreSearch::goal(Lit lit) {
  if (lit.code() >= goals_.size()) goals_.resize(lit.code() + 1);
  return goals_[lit.code()];
}

// Paying again lets the old cores take their share of the new weight.
void CoreSearch::charge(Lit lit, Weight weight) {
  goal(~lit).weight += weight;
  add_rest(~lit, 0);
  outdated_ = true;
}

void CoreSearch::set_cost(Lit lit, Weight weight) {
  goal(~inner(lit)).weight -= std::exchange(costs_[lit], weight);
  charge(inner(lit), weight);
}

void CoreSearch::assume(std::span<const Lit> assumptions) {
  std::vector<Lit> renamed;
  for (const Lit lit : assumptions) renamed.push_back(inner(lit));
  if (renamed == assumptions_) return;
  for (const Lit lit : assumptions_) goal(lit).assumed = false;
  assumptions_ = std::move(renamed);
  for (const Lit lit : assumptions_) goal(lit).assumed = true;
  outdated_ = true;
}

/// Loads what is new until the work reaches `end`, and returns whether all is in.
bool CoreSearch::load(Work end) {
  if (formula_.variable_count() > 0) inner(Lit(formula_.variable_count() - 1, false));
  std::vector<Lit> clause;
  const auto load_from = [&](const Formula& clauses, std::span<const Var> names, ClauseId& next) {
    for (; next < clauses.clause_count(); ++next) {
      if (next % 1024 == 1023 && (work() > end || deadline_.passed())) return false;
      clause.clear();
      for (const Lit lit : clauses.clause(next))
        clause.emplace_back(names[lit.var()], lit.negated());
      take_clause(clause, clauses.weight_of_any(next));
      outdated_ |= clause.empty();
    }
    return true;
  };
  if (!load_from(formula_, variables_, clauses_loaded_)) return false;
  while (load_from(encoded_, encoded_variables_, encoded_loaded_)) {
    if (constraints_loaded_ == formula_.constraints().size()) return true;
    Formula fresh;
    fresh.declare_variables(static_cast<Var>(variables_.size()));
    while (constraints_loaded_ < formula_.constraints().size())
      fresh.add_constraint(formula_.constraints()[constraints_loaded_++]);
    encoded_ = encode_constraints(fresh);
    encoded_loaded_ = 0;
    encoded_variables_ = variables_;
    while (encoded_variables_.size() < encoded_.variable_count())
      encoded_variables_.push_back(solver_.new_literal().var());
  }
  return false;
}

/// Makes a core of each group of goals that exclude each other.
void CoreSearch::add_exclusions() {
  const ConflictGraph graph(formula_);
  std::vector<Cost> weights(2 * std::size_t{formula_.variable_count()});
  std::vector<Lit> seeds;
  for (std::uint32_t code = 0; code < weights.size(); ++code) {
    weights[code] = goal(inner(Lit::from_code(code))).weight;
    if (weights[code] > 0) seeds.push_back(Lit::from_code(code));
  }
  // Those with few rivals have few groups to choose from, so they choose first.
  std::ranges::stable_sort(seeds, {}, [&](Lit lit) { return graph.of(lit).size(); });
  own_work_ += 20 * formula_.literal_count();
  for (WeightedGroup& group : take_groups(graph, seeds, 2, weights, own_work_)) {
    for (Lit& lit : group.members) lit = inner(lit);
    // All but one are missed, so the last step of a totalizer is all that is needed.
    const Lit any = solver_.new_literal();
    const auto count = static_cast<std::uint32_t>(group.members.size() - 1);
    cores_.push_back({group.members, {}, Totalizer(std::array{~any}), count});
    if (ledger_) ledger_->enter_group(group.members, any);
    group.members.push_back(~any);
    solver_.add(group.members);
  }
}

void CoreSearch::add_rest(Lit lit, Cost weight) {
  Goal& entry = goal(lit);
  entry.rest += weight;
  if (std::exchange(entry.listed, true)) return;
  listed_.push_back(lit);
  solver_.keep(lit.var());
  solver_.prefer(lit);
}

// The old payments go first, and none grows. A core that took more would leave later ones nothing,
// and those that build on them would be lost too.
void CoreSearch::pay_again() {
  OSCSAT_CHECK(questions_ == 0 || hardening_ == Hardening::kOff);
  if (questions_++ == 0) add_exclusions();
  const std::vector<Payment> earlier = std::exchange(payments_, {});
  relaxed_ = 0;
  paid_ = fixed_cost();
  for (std::uint32_t code = 0; code < goals_.size(); ++code) {
    goals_[code].rest = 0;
    if (goals_[code].weight > 0) add_rest(Lit::from_code(code), goals_[code].weight);
  }
  const auto pay_if_it_applies = [&](std::uint32_t index, Cost most) {
    if (std::ranges::all_of(cores_[index].conditions, [&](Lit lit) { return goal(lit).assumed; }))
      pay_for(index, most);
    relax_paid();
  };
  for (const Payment& payment : earlier) pay_if_it_applies(payment.core, payment.weight);
  for (std::uint32_t index = 0; index < cores_.size(); ++index)
    pay_if_it_applies(index, kInfiniteCost);
  stratum_ = kInfiniteCost;
}

void CoreSearch::pay_for(std::uint32_t index, Cost most) {
  Core& core = cores_[index];
  Cost weight = most;
  for (const Lit lit : core.goals) {
    weight = std::min(weight, goal(lit).rest);
    if (weight == 0) return;
  }
  for (const Lit lit : core.goals) goal(lit).rest -= weight;
  paid_ = saturating_sum(paid_, weight * core.count);
  core.used = questions_;
  payments_.push_back({index, weight});
  if (ledger_) ledger_->pay(index, 0, weight);
}

void CoreSearch::relax_paid() {
  for (; relaxed_ < payments_.size() && !deadline_.passed(); ++relaxed_) {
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

void CoreSearch::add_limit(std::uint32_t core, std::uint32_t count, Cost weight) {
  Totalizer& missed = cores_[core].missed;
  if (count > missed.size()) return;
  const Lit within = ~missed.at_least(count, solver_);
  add_rest(within, weight);
  goal(within).core = core;
  goal(within).count = count;
  if (!ledger_) return;
  const std::size_t level = missed.size() < cores_[core].goals.size() ? 1 : count - 1;
  if (level == ledger_->levels_of(core)) ledger_->add_level(core, missed.meaning_of(count));
  ledger_->pay(core, level, weight);
}

void CoreSearch::show_bound() {
  Steps& steps = *solver_.steps();
  if (paid_ == kInfiniteCost) steps.implied(std::span<const Lit>());
  Recipe balance = ledger_->balance();
  if (!steps.vocabulary().part.empty()) balance.add(steps.cost_below(paid_));
  if (!balance.empty()) steps.derived(balance);
}

/// That takes a line as long as all cores, so it waits until it is small beside the work done.
bool CoreSearch::show_hardening(Cost cutoff) {
  constexpr Work kWaitForEachTerm = 1000;
  if (work() < next_hardening_) return false;
  std::vector<Term> met;
  for (const Lit lit : listed_) {
    if (const Cost rest = goal(lit).rest; rest > 0 && saturating_sum(paid_, rest) >= cutoff)
      met.push_back({lit});
  }
  if (met.empty() || cutoff == kInfiniteCost) return false;
  Steps& steps = *solver_.steps();
  const Step room = steps.derived(ledger_->balance().add(steps.cost_below(cutoff)));
  steps.implied(met, met.size());
  steps.forget(room);
  next_hardening_ = work() + kWaitForEachTerm * (cores_.size() + listed_.size());
  return true;
}

/// An answer below the cutoff meets every goal that is as heavy as the gap. It also strikes the
/// goals that have nothing left off the list.
void CoreSearch::harden(Cost cutoff) {
  own_work_ += 10 * listed_.size();
  const bool hardens = hardening_ == Hardening::kOn && (!ledger_ || show_hardening(cutoff));
  std::erase_if(listed_, [&](Lit lit) {
    Goal& entry = goal(lit);
    const Cost if_missed = saturating_sum(paid_, entry.rest);
    if (hardens && entry.rest > 0 && if_missed >= cutoff) {
      solver_.add(std::array{lit});
      ceiling_ = std::min(ceiling_, if_missed);
      entry.rest = 0;
    }
    entry.listed = entry.rest > 0;
    return !entry.listed;
  });
}

void CoreSearch::learn_core(std::vector<Lit> assumed) {
  std::vector<Lit> literals = solver_.failed_among(std::move(assumed));
  const auto is_condition = [&](Lit lit) { return goal(lit).assumed; };
  // The lightest goals are the first to be done without.
  std::ranges::stable_sort(literals, std::greater(), [&](Lit lit) {
    return is_condition(lit) ? kInfiniteCost : goal(lit).rest;
  });
  if (!std::ranges::all_of(literals, is_condition)) literals = solver_.shrunk(std::move(literals));
  std::vector<Lit> goals;
  std::vector<Lit> conditions;
  std::vector<Lit> missed;
  for (Lit& lit : literals) {
    (is_condition(lit) ? conditions : goals).push_back(lit);
    if (!is_condition(lit)) missed.push_back(~lit);
    lit = ~lit;
  }
  if (goals.empty()) {
    paid_ = kInfiniteCost;
    return;
  }
  // The marker keeps apart cores whose literals are the same, but in other roles.
  std::vector<Lit> key = goals;
  std::ranges::sort(key);
  key.emplace_back(kMaxVariables, false);
  key.insert(key.end(), conditions.begin(), conditions.end());
  const auto [known, is_new] = known_.try_emplace(std::move(key), cores_.size());
  if (is_new) {
    cores_.push_back({std::move(goals), std::move(conditions), Totalizer(missed)});
    if (ledger_) ledger_->enter_core(literals);
    solver_.add(literals);
  }
  pay_for(known->second);
}

/// After a model: takes in the goals within a factor of two of the heaviest that it misses, if any.
bool CoreSearch::lower_stratum() {
  Cost heaviest = 0;
  for (const Lit lit : listed_) {
    const Cost rest = goal(lit).rest;
    if (rest > heaviest && rest < stratum_ && !solver_.holds(lit)) heaviest = rest;
  }
  if (heaviest > 0) stratum_ = heaviest / 2 + 1;
  return heaviest > 0;
}

Verdict CoreSearch::ask(Cost cutoff, Work allowance) {
  harden(cutoff);
  // After a small change, the old cores often explain the whole cost.
  const bool hopeful = stratum_ == kInfiniteCost && questions_ > 1 && !cores_.empty();
  // Without an answer, the first question is whether there is any.
  if (stratum_ == kInfiniteCost && (hopeful || cutoff != kInfiniteCost)) {
    stratum_ = 1;
    for (const Lit lit : listed_) stratum_ = std::max(stratum_, goal(lit).rest / 2 + 1);
  }
  std::vector<Lit> assumed = assumptions_;
  for (const Lit lit : listed_) {
    if (goal(lit).rest >= (hopeful ? 1 : stratum_)) assumed.push_back(lit);
  }
  const Verdict verdict = solver_.solve(assumed, allowance);
  if (verdict == Verdict::kUnsatisfiable && !(hopeful && stratum_ > 1))
    learn_core(std::move(assumed));
  return verdict;
}

Finding CoreSearch::advance(Cost cutoff, Work allowance) {
  const Work start = work();
  const Work end = saturating_sum(start, allowance);
  Finding found;
  if (load(end)) {
    if (std::exchange(outdated_, false)) pay_again();
    while (!found.best && lower_bound() < cutoff && work() < end && !deadline_.passed()) {
      const Verdict verdict = ask(cutoff, end - work());
      // With no limit on the goals of the latest cores, a model can be far harder to find.
      if (std::exchange(last_verdict_, verdict) == Verdict::kUnknown &&
          verdict == Verdict::kUnknown) {
        relax_paid();
        // So it can while every decision tries for goals that were not asked for.
        solver_.forget_preferences();
      }
      if (verdict != Verdict::kSatisfiable) continue;
      const bool optimal = relaxed_ == payments_.size() && !lower_stratum();
      // Without hardening, a model on the way is not worth the time to read it.
      if (optimal || hardening_ == Hardening::kOn) found.best = model();
      if (found.best && found.best->score.cost >= cutoff) found.best.reset();
      relax_paid();
    }
    found.lower_bound = lower_bound();
  }
  found.work = work() - start;
  return found;
}

Candidate CoreSearch::model() {
  Candidate model{Assignment(static_cast<Var>(variables_.size())), {}};
  for (Var var = 0; var < variables_.size(); ++var)
    model.values.set(var, solver_.holds(Lit(variables_[var], false)));
  model.score = formula_.evaluate(model.values);
  for (const auto& [lit, weight] : costs_)
    model.score.cost += model.values.satisfies(lit) ? weight : 0;
  own_work_ += 3 * formula_.literal_count();
  return model;
}

// Each limit also stands for the higher counts of its totalizer.
std::optional<std::vector<Term>> CoreSearch::whole_objective(Cost cutoff) {
  if (outdated_ || lower_bound() >= cutoff) return std::nullopt;
  relax_paid();
  harden(cutoff);
  const auto highest_count = [&](const Goal& limit) {
    const Cost room = cores_[limit.core].missed.size() - limit.count;
    return limit.count + static_cast<std::uint32_t>(std::min(room, (cutoff - paid_) / limit.rest));
  };
  std::uint64_t clauses = 0;
  for (const Lit lit : listed_) {
    if (const Goal& limit = goal(lit); limit.count > 0)
      clauses += std::uint64_t{highest_count(limit)} * cores_[limit.core].missed.size();
  }
  if (listed_.size() > tuned().objective_goals || clauses > tuned().objective_clauses)
    return std::nullopt;

  std::map<Lit, Cost> weights;
  for (const Lit lit : listed_) {
    const Goal entry = goal(lit);
    weights[lit] += entry.rest;
    if (entry.count == 0) continue;
    for (std::uint32_t count = entry.count + 1; count <= highest_count(entry); ++count)
      weights[~cores_[entry.core].missed.at_least(count, solver_)] += entry.rest;
  }
  std::vector<Term> objective;
  Cost total = 0;
  for (const auto& [lit, weight] : weights) {
    objective.push_back({lit, weight});
    total = saturating_sum(total, weight);
  }
  if (total > kMaxWeight || objective.size() > tuned().objective_goals ||
      relaxed_ < payments_.size())
    return std::nullopt;
  return objective;
}

bool CoreSearch::is_cluttered() const {
  constexpr std::uint64_t kRecentQuestions = 16;
  constexpr std::uint64_t kHarmless = 1000;
  std::uint64_t recent = 0;
  std::uint64_t idle = 0;
  for (const Core& core : cores_)
    (core.used + kRecentQuestions >= questions_ ? recent : idle) += core.goals.size();
  return idle > kHarmless + 2 * recent + (formula_.literal_count() + formula_.clause_count()) / 8;
}

}  // namespace oscsat
