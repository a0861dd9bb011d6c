#include "prove/linear/propagator.hpp"

#include <numeric>

#include "support/check.hpp"

namespace oscsat::lp {

Propagator::Propagator(const Model& model, Work& work)
    : model_(model), work_(work), starts_(model.costs.size() + 1), values_(model.columns()) {
  for (const auto* rows : {&model.core_rows, &model.lazy_rows}) {
    for (const Row& row : *rows) {
      add_side(row, false);
      if (row.equality) add_side(row, true);
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(starts_.back());
  for (std::uint32_t side = 0; side < sides_.size(); ++side) {
    std::uint32_t position = 0;
    for (const Term term : sides_[side].row->terms) {
      const Lit lit = sides_[side].negated ? ~term.lit : term.lit;
      uses_[--starts_[lit.code()]] = {side, position++};
    }
  }
  work_ += 15 * (uses_.size() + starts_.size());
}

void Propagator::add_side(const Row& row, bool negated) {
  Wide total = 0;
  for (const Term term : row.terms) {
    total += term.coefficient;
    ++starts_[(negated ? ~term.lit : term.lit).code()];
  }
  const Wide left = negated ? Wide{row.degree} : total - row.degree;
  OSCSAT_CHECK(left <= kMaxWeight && row.degree <= kMaxWeight);
  const Weight largest = row.terms.empty() ? 0 : row.terms.front().coefficient;
  sides_.push_back({&row, negated});
  slacks_.push_back({static_cast<std::int64_t>(left), static_cast<std::int64_t>(largest)});
}

std::int64_t Propagator::coefficient(Use use) const {
  if (slacks_[use.side].largest == 1) return 1;
  return static_cast<std::int64_t>(sides_[use.side].row->terms[use.position].coefficient);
}

bool Propagator::start() {
  for (std::uint32_t side = 0; side < sides_.size(); ++side) {
    if (!examine(side)) return false;
  }
  return propagate();
}

bool Propagator::assign(Lit lit) {
  std::optional<bool>& value = values_[lit.var()];
  if (value) return *value != lit.negated();
  value = !lit.negated();
  cost_ += model_.costs[lit.code()];
  trail_.push_back(lit);
  return true;
}

bool Propagator::examine(std::uint32_t side) {
  const Slack slack = slacks_[side];
  if (slack.left >= slack.largest) return true;
  if (slack.left < 0) return false;
  for (const Term term : sides_[side].row->terms) {
    if (term.coefficient <= static_cast<Weight>(slack.left)) break;
    if (is_free(term.lit.var())) assign(sides_[side].negated ? ~term.lit : term.lit);
    work_ += 3;
  }
  return true;
}

bool Propagator::propagate() {
  bool consistent = true;
  while (consistent && propagated_ < trail_.size()) {
    const Lit lit = trail_[propagated_++];
    for (const Use use : uses(~lit)) {
      slacks_[use.side].left -= coefficient(use);
      consistent = consistent && examine(use.side);
    }
    for (const Lit other : model_.conflicts.of(lit)) consistent = consistent && assign(~other);
    work_ += 30 + 8 * uses(~lit).size() + 2 * model_.conflicts.of(lit).size();
  }
  return consistent;
}

bool Propagator::force(Lit lit) { return assign(lit) && propagate(); }

bool Propagator::decide(Lit lit) {
  decisions_.push_back(lit);
  level_starts_.push_back(trail_.size());
  if (force(lit)) return true;
  backtrack(level() - 1);
  return false;
}

void Propagator::backtrack(std::size_t level) {
  if (level >= decisions_.size()) return;
  for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
    const Lit lit = trail_.back();
    values_[lit.var()].reset();
    cost_ -= model_.costs[lit.code()];
    if (trail_.size() > propagated_) continue;
    for (const Use use : uses(~lit)) slacks_[use.side].left += coefficient(use);
    --propagated_;
  }
  decisions_.resize(level);
  level_starts_.resize(level);
}

std::uint64_t Propagator::memory() const {
  return (sizeof(Side) + sizeof(Slack)) * sides_.size() + sizeof(Use) * uses_.size() +
         (sizeof(Lit) + sizeof(std::size_t)) * starts_.size();
}

}  // namespace oscsat::lp
