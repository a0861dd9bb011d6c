// A region grows breadth first. A variable is of no use while a hard clause pins it to its value,
// so before the region widens, each such clause gets a second free variable.
#include "local/regions.hpp"

#include <algorithm>

namespace oscsat {

Regions::Regions(const Formula& formula, std::uint64_t seed)
    : formula_(formula),
      occurrences_(formula),
      reducer_(formula, occurrences_),
      random_(seed),
      is_free_(formula.variable_count()),
      work_(15 * formula.literal_count()) {}

ClauseId Regions::pick_centre(const Assignment& values) {
  if (draws_left_ == 0) {
    centres_ = formula_.violated(values);
    std::erase_if(centres_, [&](ClauseId id) { return formula_.clause(id).empty(); });
    work_ += 3 * formula_.literal_count();
    draws_left_ = 1 + formula_.literal_count() / 20'000;
  }
  --draws_left_;
  if (centres_.empty()) return random_.below(formula_.clause_count());
  const auto count = static_cast<std::uint32_t>(centres_.size());
  const ClauseId first = centres_[random_.below(count)];
  const ClauseId second = centres_[random_.below(count)];
  return formula_.weight(first) >= formula_.weight(second) ? first : second;
}

void Regions::add(Var var) {
  if (is_free_[var] || free_.size() >= size_) return;
  is_free_[var] = true;
  free_.push_back(var);
}

void Regions::add_some_of(ClauseId id, std::size_t count) {
  const std::span<const Lit> clause = formula_.clause(id);
  const std::size_t first = random_.below(static_cast<std::uint32_t>(clause.size()));
  count = std::min(count, clause.size());
  for (std::size_t index = 0; index < count; ++index) {
    add(clause[(first + index) % clause.size()].var());
  }
  work_ += 20 + 5 * count;
}

void Regions::unpin(Var var, const Assignment& values) {
  for (const ClauseId id : occurrences_.of(Lit(var, !values[var]))) {
    const std::span<const Lit> clause = formula_.clause(id);
    work_ += 10 + 2 * clause.size();
    const auto can_stand_in = [&](Lit lit) {
      return lit.var() != var && values.satisfies(lit) != is_free_[lit.var()];
    };
    if (formula_.is_hard(id) && std::none_of(clause.begin(), clause.end(), can_stand_in)) {
      add_some_of(id, 2);
    }
  }
}

void Regions::widen(Var var) {
  const std::span<const ClauseId> clauses = occurrences_.of_either(var);
  const std::size_t first = random_.below(static_cast<std::uint32_t>(clauses.size()));
  for (std::size_t index = 0; index < clauses.size() && free_.size() < size_; ++index) {
    add_some_of(clauses[(first + index) % clauses.size()], 16);
  }
}

Reduced Regions::pick(const Assignment& values, Var size) {
  size_ = size;
  add_some_of(pick_centre(values), size);
  std::size_t unpinned = 0;
  for (std::size_t widened = 0; widened < free_.size() && free_.size() < size;) {
    if (unpinned < free_.size()) {
      unpin(free_[unpinned++], values);
    } else {
      widen(free_[widened++]);
    }
  }
  Reduced region = reducer_.reduce(values, free_);
  for (const Var var : free_) {
    is_free_[var] = false;
    work_ += 40 * occurrences_.of_either(var).size();
  }
  free_.clear();
  return region;
}

}  // namespace oscsat
