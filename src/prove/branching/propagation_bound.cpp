// The bound of MaxSatz and akmaxsat. Unit clauses are propagated as if they were hard, one at a
// time so that cores stay small. A conflict yields a core, a set of clauses of which one must be
// violated; its least weight is added to the bound and taken from them all. When the units run out,
// literals are probed. One that fails is a lemma: its negation is propagated too, and a core that
// needs it gets the clauses that made it fail.
#include "prove/branching/propagation_bound.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "formula/saturating.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

/// The reason of a literal that is only being tried.
constexpr std::uint32_t kProbed = std::numeric_limits<std::uint32_t>::max();
/// A literal that implies less than this directly hardly ever fails.
constexpr std::uint32_t kFewestBinaries = 2;

}  // namespace

Work PropagationBound::take_work() { return std::exchange(work_, 0); }

void PropagationBound::index_clauses() {
  const ShortFormula& formula = *formula_;
  const std::size_t literal_count = formula.units.size() + 2;
  weights_ = formula.units;
  starts_.assign(literal_count + 1, 0);
  binary_counts_.assign(literal_count, 0);
  for (const ShortClause& clause : formula.clauses) {
    weights_.push_back(clause.weight);
    const auto binary = static_cast<std::uint32_t>(clause.literals[2] == formula.filler());
    for (const Lit lit : clause.literals) {
      ++starts_[lit.code()];
      binary_counts_[lit.code()] += binary;
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  watches_.resize(starts_.back());
  // Lists fill from the back. Binary clauses come out in front, and give the smaller cores.
  for (const bool binary : {false, true}) {
    auto reason = static_cast<Reason>(formula.units.size());
    for (const ShortClause& clause : formula.clauses) {
      const auto [first, second, third] = clause.literals;
      if ((third == formula.filler()) == binary) {
        watches_[--starts_[first.code()]] = {second, third, reason};
        watches_[--starts_[second.code()]] = {first, third, reason};
        watches_[--starts_[third.code()]] = {first, second, reason};
      }
      ++reason;
    }
  }
  truth_.assign(literal_count, kOpen);
  truth_[formula.filler().code()] = kFalse;
  harmless_.assign(literal_count, 0);
  reasons_.resize(literal_count / 2);
  turns_.resize(literal_count / 2);
  seen_.resize(literal_count / 2);
  in_core_.resize(weights_.size());
  work_ += 18 * formula.clauses.size() + 4 * literal_count;
}

inline void PropagationBound::push(Lit lit, Reason reason) {
  truth_[lit.code()] = kTrue;
  truth_[(~lit).code()] = kFalse;
  reasons_[lit.var()] = reason;
  turns_[lit.var()] = static_cast<std::uint32_t>(trail_sizes_.size());
  trail_.push_back(lit);
}

inline bool PropagationBound::visit(Lit falsified) {
  const std::span<const Watch> watches(watches_.data() + starts_[falsified.code()],
                                       watches_.data() + starts_[falsified.code() + 1]);
  work_ += 20 + 4 * watches.size();
  for (const Watch& watch : watches) {
    const unsigned first = truth_[watch.first.code()];
    const unsigned second = truth_[watch.second.code()];
    if ((first | second) != kFalse || weights_[watch.clause] == 0) continue;
    if (first == second) {
      conflict_ = watch.clause;
      return false;
    }
    const Lit implied = first == kOpen ? watch.first : watch.second;
    push(implied, watch.clause);
    if (weights_[(~implied).code()] != 0) {
      conflict_ = (~implied).code();
      return false;
    }
  }
  return true;
}

bool PropagationBound::propagate(Lit lit, Reason reason) {
  std::size_t next = trail_.size();
  for (push(lit, reason); next < trail_.size(); ++next) {
    if (!visit(~trail_[next])) return false;
  }
  return true;
}

void PropagationBound::undo_to(std::size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) {
    truth_[trail_.back().code()] = truth_[(~trail_.back()).code()] = kOpen;
  }
}

bool PropagationBound::propagate_units() {
  while (trail_sizes_.size() < units_.size()) {
    const Lit unit = units_[trail_sizes_.size()];
    trail_sizes_.push_back(trail_.size());
    if (weights_[unit.code()] == 0 || truth_[unit.code()] == kTrue) continue;
    OSCSAT_CHECK(truth_[unit.code()] == kOpen);
    if (!propagate(unit, unit.code())) return false;
  }
  return true;
}

bool PropagationBound::probe(Lit lit) {
  if (truth_[lit.code()] != kOpen || harmless_[lit.code()] == round_) return true;
  const std::size_t size = trail_.size();
  if (propagate(lit, kProbed)) {
    for (const Lit implied : std::span(trail_).subspan(size)) harmless_[implied.code()] = round_;
    undo_to(size);
    return true;
  }
  collect_core();
  undo_to(size);
  const auto lemma = static_cast<Reason>(weights_.size() + lemma_starts_.size() - 1);
  lemma_clauses_.insert(lemma_clauses_.end(), core_.begin(), core_.end());
  lemma_starts_.push_back(lemma_clauses_.size());
  ++round_;
  return propagate(~lit, lemma);
}

bool PropagationBound::probe_all() {
  lemma_clauses_.clear();
  lemma_starts_.assign(1, 0);
  // Probing is a turn of its own, after those of the units.
  trail_sizes_.push_back(trail_.size());
  for (; next_probe_ < formula_->values.size(); ++next_probe_) {
    Lit lit(next_probe_, false);
    if (binary_counts_[lit.code()] < binary_counts_[(~lit).code()]) lit = ~lit;
    // The sign that implies less goes first: unless it fails, the other is of little use.
    if (binary_counts_[(~lit).code()] >= kFewestBinaries && !probe(lit)) return false;
  }
  return true;
}

inline void PropagationBound::add_to_core(Reason reason) {
  if (in_core_[reason] == 0) core_.push_back(reason);
  in_core_[reason] = 1;
}

void PropagationBound::collect_core() {
  core_.clear();
  seen_list_.assign(1, formula_->filler().var());
  seen_[seen_list_.front()] = 1;
  const auto see = [&](Var var) {
    if (std::exchange(seen_[var], 1) == 0) seen_list_.push_back(var);
  };
  const auto explain = [&](Reason reason) {
    add_to_core(reason);
    if (reason < formula_->units.size()) return see(Lit::from_code(reason).var());
    for (const Lit lit : clause_of(reason).literals) see(lit.var());
  };
  explain(conflict_);
  for (std::size_t next = 1; next < seen_list_.size(); ++next) {
    const Reason reason = reasons_[seen_list_[next]];
    if (reason < weights_.size()) {
      explain(reason);
    } else if (reason != kProbed) {
      const std::size_t lemma = reason - weights_.size();
      for (std::size_t index = lemma_starts_[lemma]; index < lemma_starts_[lemma + 1]; ++index) {
        add_to_core(lemma_clauses_[index]);
      }
    }
  }
  for (const Var var : seen_list_) seen_[var] = 0;
  for (const Reason reason : core_) in_core_[reason] = 0;
  work_ += 30 + 20 * core_.size();
}

// MaxSAT resolution on a chain of binary clauses between two units. It leaves the empty clause, and
// each link with both signs reversed.
void PropagationBound::resolve_core(Cost weight) {
  ShortFormula& formula = *formula_;
  std::size_t unit_count = 0;
  for (const Reason reason : core_) {
    const bool unit = reason < formula.units.size();
    unit_count += static_cast<std::size_t>(unit);
    if (!unit && clause_of(reason).literals[2] != formula.filler()) return;
  }
  if (unit_count != 2) return;
  formula.cost = saturating_sum(formula.cost, weight);
  for (const Reason reason : core_) {
    if (reason < formula.units.size()) {
      formula.units[reason] = cost_above(formula.units[reason], weight);
      continue;
    }
    ShortClause& link = clause_of(reason);
    link.weight = cost_above(link.weight, weight);
    const ShortClause reversed{{~link.literals[0], ~link.literals[1], link.literals[2]}, weight};
    formula.clauses.push_back(reversed);
  }
}

void PropagationBound::spend_core() {
  collect_core();
  const bool probed = trail_sizes_.size() > units_.size();
  Cost weight = kInfiniteCost;
  for (const Reason reason : core_) weight = std::min(weight, weights_[reason]);
  OSCSAT_CHECK(weight > 0);
  bound_ = saturating_sum(bound_, weight);
  if (bound_ >= upper_bound_) return;
  if (!probed) resolve_core(weight);

  // Turns before the first that relied on a clause now used up stay as they are.
  std::size_t turn = trail_sizes_.size();
  for (const Reason reason : core_) {
    weights_[reason] = cost_above(weights_[reason], weight);
    if (weights_[reason] != 0) continue;
    const auto check = [&](Lit lit) {
      if (truth_[lit.code()] == kTrue && reasons_[lit.var()] == reason) {
        turn = std::min<std::size_t>(turn, turns_[lit.var()]);
      }
    };
    if (reason < formula_->units.size()) {
      check(Lit::from_code(reason));
    } else {
      std::ranges::for_each(clause_of(reason).literals, check);
    }
  }
  undo_to(trail_sizes_[turn - 1]);
  trail_sizes_.resize(turn - 1);
  work_ += 10 * core_.size();
}

Cost PropagationBound::compute(ShortFormula& formula, Cost upper_bound) {
  formula_ = &formula;
  bound_ = formula.cost;
  upper_bound_ = upper_bound;
  index_clauses();
  trail_.clear();
  trail_sizes_.clear();
  units_.clear();
  for (std::uint32_t code = 0; code < formula.units.size(); ++code) {
    if (formula.units[code] != 0) units_.push_back(Lit::from_code(code));
  }
  round_ = 1;
  next_probe_ = 0;
  while (bound_ < upper_bound && !(propagate_units() && probe_all())) spend_core();
  return bound_;
}

}  // namespace oscsat
