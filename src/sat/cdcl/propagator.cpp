#include "sat/cdcl/propagator.hpp"

#include <algorithm>
#include <utility>

namespace oscsat::cdcl {

Propagator::Propagator(const Formula& formula)
    : trail(formula.variable_count()),
      sums(formula),
      conflicts_(formula),
      watches_(2 * std::size_t{formula.variable_count()}),
      work_(1000 + 30 * formula.literal_count() + 40 * Work{formula.variable_count()}) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.is_hard(id)) continue;
    const std::span<const Lit> clause = formula.clause(id);
    if (clause.size() > 2) store(clause);
    refuted_ |= clause.empty() || (clause.size() == 1 && trail.is_false(clause[0]));
    if (clause.size() == 1 && trail.is_open(clause[0])) trail.push(clause[0], {});
  }
  given_size_ = arena_.size();
  for (std::uint32_t index = 0; index < sums.cost_sum(); ++index) {
    refuted_ |= static_cast<bool>(sums.check(index, trail));
  }
  refuted_ |= static_cast<bool>(propagate());
}

std::uint32_t Propagator::store(std::span<const Lit> clause) {
  const auto place = static_cast<std::uint32_t>(arena_.size());
  arena_.push_back(Lit::from_code(static_cast<std::uint32_t>(clause.size())));
  arena_.insert(arena_.end(), clause.begin(), clause.end());
  watches_[clause[0].code()].push_back({clause[1], place});
  watches_[clause[1].code()].push_back({clause[0], place});
  return place;
}

void Propagator::learn(std::span<const Lit> clause) {
  trail.push(clause[0],
             clause.size() == 1 ? Reason{} : Reason{Reason::Kind::kClause, store(clause)});
}

void Propagator::forget_learned() {
  std::vector<Lit> watched;
  for (auto place = static_cast<std::uint32_t>(given_size_); place < arena_.size();
       place += 1 + arena_[place].code()) {
    watched.insert(watched.end(), &arena_[place + 1], &arena_[place + 1] + 2);
  }
  std::sort(watched.begin(), watched.end());
  watched.erase(std::unique(watched.begin(), watched.end()), watched.end());
  for (const Lit lit : watched) {
    work_ += 60 + watches_[lit.code()].size();
    std::erase_if(watches_[lit.code()],
                  [&](const Watch& watch) { return watch.place >= given_size_; });
  }
  arena_.resize(given_size_);
}

Reason Propagator::visit_watches(Lit falsified) {
  std::vector<Watch>& watches = watches_[falsified.code()];
  const std::int16_t* values = trail.values.data();
  Watch* kept = watches.data();
  const Watch* const end = kept + watches.size();
  const Watch* next = kept;
  Reason conflict;
  Work work = 2 * watches.size();
  while (next != end && !conflict) {
    const Watch watch = *kept++ = *next++;
    if (values[watch.blocker.code()] > 0) continue;
    const std::span<Lit> clause = clause_at(watch.place);
    const Lit other = Lit::from_code(clause[0].code() ^ clause[1].code() ^ falsified.code());
    kept[-1].blocker = other;
    work += 10;
    if (values[other.code()] > 0) continue;
    auto spare = clause.begin() + 2;
    while (spare != clause.end() && values[spare->code()] < 0) ++spare;
    work += static_cast<Work>(spare - clause.begin());
    if (spare != clause.end() && values[spare->code()] > 0) {
      kept[-1].blocker = *spare;
    } else if (spare != clause.end()) {
      clause[0] = other;
      clause[1] = std::exchange(*spare, falsified);
      watches_[clause[1].code()].push_back(*--kept);
    } else if (values[other.code()] == 0) {
      trail.push(other, {Reason::Kind::kClause, watch.place});
    } else {
      conflict = {Reason::Kind::kClause, watch.place};
    }
  }
  while (next != end) *kept++ = *next++;
  watches.erase(watches.begin() + (kept - watches.data()), watches.end());
  work_ += work;
  return conflict;
}

Reason Propagator::propagate() {
  while (propagated_ < trail.size()) {
    const Lit lit = trail.literals[propagated_++];
    if (const Reason conflict = sums.enter(lit, trail)) return conflict;
    const Reason binary{Reason::Kind::kBinary, (~lit).code()};
    const std::span<const Lit> excluded = conflicts_.of(lit);
    work_ += 16 + excluded.size();
    for (const Lit other : excluded) {
      const Lit implied = ~other;
      if (trail.is_true(implied)) continue;
      if (trail.is_false(implied)) {
        clashing_ = implied;
        return binary;
      }
      trail.push(implied, binary);
    }
    if (watches_[(~lit).code()].empty()) continue;
    if (const Reason conflict = visit_watches(~lit)) return conflict;
  }
  return {};
}

void Propagator::unwind(std::uint32_t position) {
  for (; propagated_ > position; --propagated_) sums.leave(trail.literals[propagated_ - 1]);
  sums.reopen();
  for (const Lit lit : std::span(trail.literals).subspan(position)) {
    trail.values[lit.code()] = trail.values[(~lit).code()] = 0;
  }
  work_ += 4 * Work{trail.size() - position};
  trail.literals.resize(position);
  while (!trail.decisions.empty() && trail.decisions.back() >= position) trail.decisions.pop_back();
}

void Propagator::explain(Reason reason, std::optional<Lit> implied, std::vector<Lit>& literals) {
  if (reason.kind == Reason::Kind::kSum)
    return sums.explain(reason.index, implied, trail, literals);
  work_ += 12;
  if (reason.kind == Reason::Kind::kBinary) {
    literals.push_back(Lit::from_code(reason.index));
    if (!implied) literals.push_back(clashing_);
    return;
  }
  for (const Lit lit : clause_at(reason.index)) {
    if (lit != implied) literals.push_back(lit);
  }
}

}  // namespace oscsat::cdcl
