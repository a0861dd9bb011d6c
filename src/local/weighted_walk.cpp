#include "local/weighted_walk.hpp"

#include <algorithm>

#include "formula/size.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr std::int32_t kHeaviestClause = 1 << 30;
constexpr double kSaturation = 1e9 * WalkSums::kUnit;

}  // namespace

WeightedWalk::WeightedWalk(const Formula& formula, std::uint64_t seed)
    : formula_(formula),
      occurrences_(formula),
      sums_(formula),
      random_(seed),
      clauses_(formula.clause_count()),
      cache_penalty_(cache_penalty(formula)),
      work_(10 * formula.literal_count()) {
  Weight heaviest = 0;
  for (ClauseId id = 0; id < formula.clause_count(); ++id)
    heaviest = std::max(heaviest, formula.weight(id));
  unit_ = heaviest / kHeaviestClause + 1;
  const ClauseId soft_count = std::max<ClauseId>(1, formula.clause_count() - formula.hard_count());
  const Cost units = formula.soft_weight() / unit_;
  mean_soft_weight_ = std::max(1.0, static_cast<double>(units) / soft_count);
}

void WeightedWalk::reset(const Assignment& values) {
  values_ = values;
  cost_ = 0;
  soft_scale_ = 0;
  variables_.assign(values.size(), {});
  gaining_.clear();
  for (std::vector<ClauseId>& list : violated_) list.clear();
  for (ClauseId id = 0; id < clauses_.size(); ++id) {
    Clause& clause = clauses_[id] = {};
    clause.weight = formula_.is_hard(id)
                        ? WalkSums::kUnit
                        : -static_cast<std::int32_t>((formula_.weight(id) + unit_ - 1) / unit_);
    for (const Lit lit : formula_.clause(id)) {
      if (!values.satisfies(lit)) continue;
      ++clause.true_count;
      clause.witness ^= lit.var();
    }
    if (clause.true_count == 0) violate(id);
    if (clause.true_count == 1) credit<-1>(clause.witness, clause.weight);
  }
  sums_.reset(values_, hard_credit());
  work_ += 6 * formula_.literal_count();
}

bool WeightedWalk::saturated() const { return soft_scale_ * mean_soft_weight_ > kSaturation; }

/// Ties go to the variable that has rested longer.
bool WeightedWalk::is_better(Var var, Var other) const {
  return gain(var) != gain(other) ? gain(var) > gain(other)
                                  : variables_[var].flipped_at < variables_[other].flipped_at;
}

void WeightedWalk::list_if_gaining(Var var) {
  if (variables_[var].listed || gain(var) <= 0) return;
  variables_[var].listed = true;
  gaining_.push_back(var);
}

template <int kSign>
inline void WeightedWalk::credit(Var var, std::int32_t weight) {
  if (weight > 0) {
    variables_[var].hard_gain += kSign * std::int64_t{weight};
  } else {
    variables_[var].soft_gain -= kSign * std::int64_t{weight};
  }
  if (kSign > 0) list_if_gaining(var);
}

void WeightedWalk::violate(ClauseId id) {
  Clause& clause = clauses_[id];
  std::vector<ClauseId>& list = violated_[clause.weight > 0 ? 0 : 1];
  clause.witness = static_cast<std::uint32_t>(list.size());
  list.push_back(id);
  if (clause.weight <= 0) cost_ += formula_.weight(id);
  for (const Lit lit : formula_.clause(id)) credit<1>(lit.var(), clause.weight);
  work_ += 15 + 4 * formula_.clause(id).size();
}

void WeightedWalk::satisfy(ClauseId id) {
  const Clause& clause = clauses_[id];
  std::vector<ClauseId>& list = violated_[clause.weight > 0 ? 0 : 1];
  clauses_[list.back()].witness = clause.witness;
  list[clause.witness] = list.back();
  list.pop_back();
  if (clause.weight <= 0) cost_ -= formula_.weight(id);
  for (const Lit lit : formula_.clause(id)) credit<-1>(lit.var(), clause.weight);
  work_ += 15 + 3 * formula_.clause(id).size();
}

void WeightedWalk::flip(Var var) {
  const Lit risen(var, values_[var]);
  const Variable before = variables_[var];
  values_.flip(var);
  for (const ClauseId id : occurrences_.of(risen)) {
    Clause& clause = clauses_[id];
    if (clause.true_count == 0) satisfy(id);
    if (clause.true_count == 1) credit<1>(clause.witness, clause.weight);
    clause.witness = clause.true_count++ == 0 ? var : clause.witness ^ var;
  }
  for (const ClauseId id : occurrences_.of(~risen)) {
    Clause& clause = clauses_[id];
    clause.witness ^= var;
    if (--clause.true_count == 0) violate(id);
    if (clause.true_count == 1) credit<-1>(clause.witness, clause.weight);
  }
  sums_.follow(var, values_, hard_credit());
  variables_[var] = {-before.hard_gain, -before.soft_gain, ++flips_, variables_[var].listed};
  list_if_gaining(var);
  work_ += 30 + 6 * occurrences_.of_either(var).size();
}

std::optional<Var> WeightedWalk::best_of_a_sample() {
  const bool whole = gaining_.size() <= tuned().walk_sample;
  const std::uint32_t wanted = random_.uniform() < tuned().walk_any_gain ? 1 : tuned().walk_sample;
  std::optional<Var> best;
  for (std::uint32_t seen = 0; seen < wanted && seen < gaining_.size();) {
    const std::uint32_t place =
        whole && wanted > 1 ? seen : random_.below(static_cast<std::uint32_t>(gaining_.size()));
    const Var var = gaining_[place];
    work_ += 10;
    if (gain(var) > 0) {
      if (!best || is_better(var, *best)) best = var;
      ++seen;
      continue;
    }
    variables_[var].listed = false;
    gaining_[place] = gaining_.back();
    gaining_.pop_back();
  }
  return best;
}

void WeightedWalk::raise_weights(Cost goal) {
  for (const ClauseId id : violated_[0]) {
    if (clauses_[id].weight == kHeaviestClause) continue;
    clauses_[id].weight += WalkSums::kUnit;
    for (const Lit lit : formula_.clause(id)) credit<1>(lit.var(), WalkSums::kUnit);
    work_ += 8 + 4 * formula_.clause(id).size();
  }
  sums_.raise_violated(values_, hard_credit());
  if (cost_ < goal || saturated()) return;
  soft_scale_ = tuned().walk_soft_growth *
                (soft_scale_ + WalkSums::kUnit * tuned().walk_soft_increment / mean_soft_weight_);
  for (const ClauseId id : violated_[1]) {
    for (const Lit lit : formula_.clause(id)) list_if_gaining(lit.var());
    work_ += 3 + 2 * formula_.clause(id).size();
  }
}

/// One of the false terms of a violated sum. A long sum is read from a random place on, for a
/// sample.
Var WeightedWalk::escape_from(std::span<const Term> terms) {
  std::uint32_t wanted = random_.uniform() < tuned().walk_any_escape ? 1 : tuned().walk_sample;
  const std::size_t first = random_.below(static_cast<std::uint32_t>(terms.size()));
  std::optional<Var> best;
  for (std::size_t step = 0; step < terms.size() && wanted > 0; ++step, work_ += 5) {
    const Lit lit = terms[(first + step) % terms.size()].lit;
    if (values_.satisfies(lit)) continue;
    if (!best || is_better(lit.var(), *best)) best = lit.var();
    --wanted;
  }
  return best.value_or(terms.front().lit.var());
}

Var WeightedWalk::escape() {
  if (sums_.violated_count() > 0) {
    const std::uint32_t place = random_.below(broken());
    if (place < sums_.violated_count()) return escape_from(sums_.violated(place));
  }
  const std::vector<ClauseId>& list = violated_[violated_[0].empty() ? 1 : 0];
  const std::span<const Lit> clause =
      formula_.clause(list[random_.below(static_cast<std::uint32_t>(list.size()))]);
  work_ += 20 + 4 * clause.size();
  if (random_.uniform() < tuned().walk_any_escape)
    return clause[random_.below(static_cast<std::uint32_t>(clause.size()))].var();
  const auto better = [&](Lit left, Lit right) { return is_better(left.var(), right.var()); };
  return std::min_element(clause.begin(), clause.end(), better)->var();
}

std::optional<Assignment> WeightedWalk::walk(Cost goal, Work allowance) {
  bool found = false;
  for (const Work end = work() + allowance;;) {
    if (broken() == 0 && cost_ < goal) {
      goal = cost_;
      found = true;
      since_record_.clear();
    }
    if (work() >= end || (broken() == 0 && violated_[1].empty())) break;
    std::optional<Var> var = best_of_a_sample();
    if (!var) {
      raise_weights(goal);
      var = escape();
    }
    flip(*var);
    if (found) since_record_.push_back(*var);
  }
  OSCSAT_CHECK(formula_.evaluate(values_) == score());
  if (!found) return std::nullopt;
  Assignment record = values_;
  for (const Var var : since_record_) record.flip(var);
  work_ += 2 * size_of(formula_);
  return record;
}

}  // namespace oscsat
