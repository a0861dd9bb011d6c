#include "sat/cdcl/solver.hpp"

#include <algorithm>
#include <utility>

namespace oscsat::cdcl {

Solver::Solver(const Formula& formula)
    : propagator_(formula),
      queue_(formula.variable_count()),
      permanent_(propagator_.trail.size()),
      failed_(propagator_.refuted()),
      seen_(formula.variable_count()) {
  for (Var var = 0; var < formula.variable_count(); ++var) phases_.emplace_back(var, true);
}

void Solver::backtrack(std::uint32_t level) {
  const Trail& trail = propagator_.trail;
  if (trail.level() <= level) return;
  const std::uint32_t position = trail.decisions[level];
  for (const Lit lit : std::span(trail.literals).subspan(position)) {
    queue_.reopen(lit.var());
    if (saving_) prefer(lit);
  }
  work_ += 5 * Work{trail.size() - position};
  propagator_.unwind(position);
}

void Solver::decide(Lit lit) {
  propagator_.trail.decisions.push_back(propagator_.trail.size());
  propagator_.trail.push(lit, {});
  work_ += 12;
}

bool Solver::settle() {
  failed_ = failed_ || propagator_.propagate();
  return !failed_;
}

bool Solver::fix(Lit lit) {
  backtrack(0);
  work_ += 3;
  if (failed_ || is_true(lit)) return !failed_;
  failed_ = is_true(~lit);
  if (!failed_) propagator_.trail.push(lit, {});
  return settle();
}

void Solver::probe(Lit lit, std::vector<Lit>& forced) {
  Trail& trail = propagator_.trail;
  forced.clear();
  if (failed_ || !trail.is_open(lit)) return;
  const std::uint32_t position = trail.size();
  decide(lit);
  propagator_.propagate();
  forced.assign(trail.literals.begin() + position, trail.literals.end());
  propagator_.unwind(position);
}

void Solver::open(std::span<const Var> order, std::span<const Term> penalties) {
  const Trail& trail = propagator_.trail;
  for (const Var var : order) {
    if (trail.is_open(Lit(var, false)) && std::exchange(seen_[var], 1) == 0) opened_.push_back(var);
  }
  for (auto var = opened_.rbegin(); var != opened_.rend(); ++var) {
    seen_[*var] = 0;
    queue_.to_front(*var);
    queue_.reopen(*var);
  }
  std::vector<Term> open_penalties;
  for (const Term& term : penalties) {
    if (trail.is_true(term.lit)) fixed_cost_ += term.coefficient;
    if (trail.is_open(term.lit)) open_penalties.push_back(term);
  }
  propagator_.sums.begin_cost(std::move(open_penalties));
  work_ += 2 * order.size() + 3 * penalties.size() + 10 * opened_.size();
}

bool Solver::limit_cost(Cost most) {
  backtrack(0);
  failed_ |= most < fixed_cost_;
  if (failed_) return false;
  Sums& sums = propagator_.sums;
  sums.limit_cost(most - fixed_cost_);
  failed_ = static_cast<bool>(sums.check(sums.cost_sum(), propagator_.trail));
  return settle();
}

void Solver::reset() {
  propagator_.unwind(permanent_);
  propagator_.forget_learned();
  propagator_.sums.end_cost();
  queue_.clear();
  opened_.clear();
  fixed_cost_ = 0;
  failed_ = propagator_.refuted();
}

Verdict Solver::solve(std::optional<Lit> demand, std::uint64_t conflicts, Work end) {
  constexpr std::uint64_t kFirstRestart = 30;
  const Trail& trail = propagator_.trail;
  backtrack(0);
  for (std::uint64_t met = 0, restart = kFirstRestart; !failed_;) {
    if (const Reason conflict = propagator_.propagate()) {
      learn_from(conflict);
      ++met;
    } else if (demand && trail.is_false(*demand)) {
      break;
    } else if (met > conflicts || work() >= end) {
      return Verdict::kUnknown;
    } else if (met >= restart) {
      restart = met + kFirstRestart + met / 8;
      backtrack(0);
    } else if (demand && trail.is_open(*demand)) {
      decide(*demand);
    } else if (const std::optional<Var> var = queue_.first_open(trail)) {
      decide(phases_[*var]);
    } else {
      return Verdict::kSatisfiable;
    }
  }
  return Verdict::kUnsatisfiable;
}

/// Resolves back to the first unique implication point, jumps back and asserts it.
void Solver::learn_from(Reason conflict) {
  const Trail& trail = propagator_.trail;
  ++conflicts_;
  reason_.clear();
  propagator_.explain(conflict, std::nullopt, reason_);
  // A shortened explanation may lie wholly below the present level.
  std::uint32_t level = 0;
  for (const Lit lit : reason_) level = std::max(level, trail.entries[lit.var()].level);
  failed_ = level == 0;
  if (failed_) return;

  learned_.assign(1, Lit());
  std::uint32_t position = trail.size();
  for (std::uint32_t pending = 0;;) {
    work_ += 10 + 5 * reason_.size();
    for (const Lit lit : reason_) {
      const std::uint32_t its_level = trail.entries[lit.var()].level;
      if (its_level == 0 || std::exchange(seen_[lit.var()], 1) != 0) continue;
      analysed_.push_back(lit.var());
      pending += its_level == level ? 1 : 0;
      if (its_level < level) learned_.push_back(lit);
    }
    while (seen_[trail.literals[--position].var()] == 0) {
    }
    const Lit latest = trail.literals[position];
    learned_[0] = ~latest;
    if (--pending == 0) break;
    reason_.clear();
    propagator_.explain(trail.entries[latest.var()].reason, latest, reason_);
  }
  drop_implied_literals();
  bump();

  const auto earlier = [&](Lit left, Lit right) {
    return trail.entries[left.var()].level < trail.entries[right.var()].level;
  };
  if (learned_.size() > 1) {
    std::iter_swap(learned_.begin() + 1,
                   std::max_element(learned_.begin() + 1, learned_.end(), earlier));
  }
  backtrack(learned_.size() > 1 ? trail.entries[learned_[1].var()].level : 0);
  propagator_.learn(learned_);
}

void Solver::drop_implied_literals() {
  const Trail& trail = propagator_.trail;
  const auto covered = [&](Lit lit) {
    return seen_[lit.var()] != 0 || trail.entries[lit.var()].level == 0;
  };
  const auto implied = [&](Lit lit) {
    const Reason reason = trail.entries[lit.var()].reason;
    if (!reason || reason.kind == Reason::Kind::kSum) return false;
    reason_.clear();
    propagator_.explain(reason, ~lit, reason_);
    work_ += reason_.size();
    return std::all_of(reason_.begin(), reason_.end(), covered);
  };
  learned_.erase(std::remove_if(learned_.begin() + 1, learned_.end(), implied), learned_.end());
}

void Solver::bump() {
  std::sort(analysed_.begin(), analysed_.end(),
            [&](Var left, Var right) { return queue_.stamp(left) < queue_.stamp(right); });
  for (const Var var : analysed_) {
    seen_[var] = 0;
    queue_.to_front(var);
  }
  work_ += 100 + 40 * analysed_.size();
  analysed_.clear();
}

}  // namespace oscsat::cdcl
