#include "sat/cdcl/sums.hpp"

#include <algorithm>
#include <utility>

#include "formula/saturating.hpp"
#include "support/check.hpp"

namespace oscsat::cdcl {

Sums::Sums(const Formula& formula) : uses_(2 * std::size_t{formula.variable_count()}) {
  for (const Constraint& constraint : formula.constraints()) {
    if (constraint.weight) continue;
    Sum& sum = sums_.emplace_back();
    for (const Term& term : constraint.terms) {
      sum.terms.push_back({~term.lit, term.coefficient});
      sum.capacity += term.coefficient;
    }
    // One that cannot be satisfied starts over its capacity.
    sum.load = constraint.degree > sum.capacity ? 1 : 0;
    sum.capacity -= std::min(sum.capacity, constraint.degree);
    connect(cost_sum());
  }
  sums_.emplace_back();
}

void Sums::connect(std::uint32_t index) {
  Sum& sum = sums_[index];
  const auto heavier = [](const Term& left, const Term& right) {
    return left.coefficient > right.coefficient;
  };
  if (!std::is_sorted(sum.terms.begin(), sum.terms.end(), heavier))
    std::stable_sort(sum.terms.begin(), sum.terms.end(), heavier);
  sum.heaviest = sum.terms.empty() ? 0 : sum.terms[0].coefficient;
  for (const Term& term : sum.terms) uses_[term.lit.code()].push_back({index, term.coefficient});
  work += 15 * sum.terms.size();
}

void Sums::begin_cost(std::vector<Term> penalties) {
  sums_.back().terms = std::move(penalties);
  sums_.back().capacity = kInfiniteCost;
  connect(cost_sum());
}

void Sums::end_cost() {
  Sum& cost = sums_.back();
  OSCSAT_CHECK(cost.load == 0 && cost.entered.empty());
  for (const Term& term : cost.terms) uses_[term.lit.code()].pop_back();
  cost.terms.clear();
  cost.settled = 0;
}

Reason Sums::check(std::uint32_t index, Trail& trail) {
  Sum& sum = sums_[index];
  const Reason reason{Reason::Kind::kSum, index};
  if (sum.load > sum.capacity) return reason;
  const Cost room = sum.capacity - sum.load;
  if (std::exchange(sum.era, era_) != era_) sum.settled = 0;
  for (; sum.settled < sum.terms.size() && sum.terms[sum.settled].coefficient > room;
       ++sum.settled) {
    const Lit lit = sum.terms[sum.settled].lit;
    if (trail.is_open(lit)) trail.push(~lit, reason);
    work += 2;
  }
  return {};
}

Reason Sums::enter(Lit lit, Trail& trail) {
  Reason conflict;
  for (const Use& use : uses_[lit.code()]) {
    Sum& sum = sums_[use.sum];
    sum.load += use.coefficient;
    sum.entered.push_back({lit, use.coefficient});
    work += 10;
    if (!conflict && (sum.load > sum.capacity || sum.capacity - sum.load < sum.heaviest)) {
      conflict = check(use.sum, trail);
    }
  }
  return conflict;
}

void Sums::leave(Lit lit) {
  for (const Use& use : uses_[lit.code()]) {
    OSCSAT_CHECK(sums_[use.sum].entered.back().lit == lit);
    sums_[use.sum].load -= use.coefficient;
    sums_[use.sum].entered.pop_back();
  }
}

// What the sum is over its capacity by may be left out, and the latest literals go first.
void Sums::explain(std::uint32_t index, std::optional<Lit> implied, const Trail& trail,
                   std::vector<Lit>& literals) {
  const Sum& sum = sums_[index];
  Cost load = sum.load;
  auto term = sum.entered.rbegin();
  if (implied) {
    const std::uint32_t position = trail.entries[implied->var()].position;
    for (; term != sum.entered.rend() && trail.entries[term->lit.var()].position > position;
         ++term) {
      load -= term->coefficient;
    }
    for (const Use& use : uses_[(~*implied).code()]) load += use.sum == index ? use.coefficient : 0;
  }
  OSCSAT_CHECK(load > sum.capacity);
  Cost spare = load - sum.capacity - 1;
  for (; term != sum.entered.rend() && trail.entries[term->lit.var()].level > 0; ++term) {
    if (term->coefficient <= spare) {
      spare -= term->coefficient;
    } else {
      literals.push_back(~term->lit);
    }
  }
  work += 15 + 3 * static_cast<Work>(term - sum.entered.rbegin());
}

}  // namespace oscsat::cdcl
