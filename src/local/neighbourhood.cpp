#include "local/neighbourhood.hpp"

#include <algorithm>
#include <utility>

namespace oscsat {
namespace {

/// Only a sample of a variable's clauses and of their literals is followed, so that the region
/// differs from time to time and does not drown in one long clause.
constexpr std::size_t kClausesFollowed = 5;
constexpr std::size_t kLiteralsFollowed = 6;
constexpr std::size_t kBlockersFollowed = 4;

}  // namespace

NeighbourhoodPicker::NeighbourhoodPicker(const Formula& formula, const Occurrences& occurrences,
                                         const Groups& groups, const Assignment& values,
                                         cdcl::Solver& solver, Random& random)
    : formula_(formula),
      occurrences_(occurrences),
      groups_(groups),
      values_(values),
      solver_(solver),
      random_(random),
      constraints_of_(formula.variable_count()),
      picked_at_(groups.members.size()),
      visited_at_(formula.variable_count()) {
  for (std::uint32_t index = 0; index < formula.constraints().size(); ++index) {
    for (const Term& term : formula.constraints()[index].terms)
      constraints_of_[term.lit.var()].push_back(index);
  }
}

void NeighbourhoodPicker::add(std::uint32_t group) {
  work += 5;
  if (group != Groups::kNone && std::exchange(picked_at_[group], stamp_) != stamp_)
    picked_.push_back(group);
}

void NeighbourhoodPicker::visit(Var var) {
  work += 12;
  if (std::exchange(visited_at_[var], stamp_) == stamp_) return;
  visited_.push_back(var);
  const std::uint32_t group = groups_.group_of[var];
  if (group == Groups::kNone || is_picked(group) || !wants_more()) return;
  add(group);
  if (const std::size_t value = groups_.value_of(group, values_);
      value < groups_.members[group].size()) {
    visit(groups_.members[group][value]);
  }
}

void NeighbourhoodPicker::visit_neighbours(Var var) {
  const auto sample = [&](const auto& items, std::size_t most, const auto& action) {
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index) {
      action(items.size() <= most ? items[index] : any_of(items));
    }
  };
  sample(occurrences_.of_either(var), kClausesFollowed, [&](ClauseId id) {
    sample(formula_.clause(id), kLiteralsFollowed, [&](Lit lit) { visit(lit.var()); });
  });
  sample(constraints_of_[var], 2, [&](std::uint32_t index) {
    sample(formula_.constraints()[index].terms, kLiteralsFollowed,
           [&](Term term) { visit(term.lit.var()); });
  });
}

void NeighbourhoodPicker::follow_clauses(Lit wanted, std::size_t size) {
  const std::size_t whole = std::exchange(size_, size);
  visit(wanted.var());
  std::size_t repeats = 0;
  for (std::size_t next = 0; wants_more() && repeats < 20 + 4 * size;) {
    const bool exhausted = next == visited_.size();
    repeats += exhausted ? 1 : 0;
    visit_neighbours(exhausted ? any_of(visited_) : visited_[next++]);
  }
  size_ = whole;
}

void NeighbourhoodPicker::follow_blockers(Lit wanted) {
  Lit tried = wanted;
  for (std::size_t probes = 0; wants_more() && probes < 2 * size_; ++probes) {
    solver_.probe(tried, forced_);
    std::erase_if(forced_, [&](Lit lit) {
      return values_.satisfies(lit) || groups_.group_of[lit.var()] == Groups::kNone;
    });
    random_.shuffle(forced_);
    for (std::size_t index = 0; index < std::min(forced_.size(), kBlockersFollowed); ++index) {
      add(groups_.group_of[forced_[index].var()]);
    }
    if (picked_.empty()) follow_clauses(wanted, std::min<std::size_t>(size_, 2));
    if (picked_.empty()) return;
    const Var var = any_of(groups_.members[any_of(picked_)]);
    tried = Lit(var, values_[var]);
  }
  follow_clauses(wanted, size_);
}

void NeighbourhoodPicker::follow_numbers() {
  const auto count = static_cast<std::uint32_t>(groups_.members.size());
  const std::size_t runs = std::size_t{1} << random_.below(4);
  const auto length = static_cast<std::uint32_t>((size_ + runs - 1) / runs);
  const std::vector<std::uint32_t> seeds = picked_;
  for (std::size_t run = 0; run < runs; ++run) {
    const std::uint32_t centre = run < seeds.size() ? seeds[run] : random_.below(count);
    const std::uint32_t first = centre + count - length / 2 % count;
    for (std::uint32_t step = 0; step < length; ++step) add((first + step) % count);
  }
}

void NeighbourhoodPicker::follow_values() {
  const auto count = static_cast<std::uint32_t>(groups_.members.size());
  constexpr std::size_t kScale = 1024;
  const auto place = [&](std::uint32_t group) {
    return groups_.value_of(group, values_) * kScale / groups_.members[group].size();
  };
  std::vector<std::size_t> centres{picked_.empty() ? 0 : place(picked_[0]) % kScale};
  for (std::uint32_t more = 1 + random_.below(2); more > 0; --more)
    centres.push_back(random_.below(kScale));
  std::vector<std::uint64_t> ranked;
  for (std::uint32_t group = 0; group < count; ++group) {
    const std::size_t own = place(group);
    std::size_t distance = kScale;
    for (const std::size_t centre : centres) {
      if (own < kScale)
        distance = std::min(distance, std::max(own, centre) - std::min(own, centre));
    }
    ranked.push_back((distance << 16 | random_.below(1 << 16)) << 32 | group);
    work += 40 + groups_.members[group].size();
  }
  std::sort(ranked.begin(), ranked.end());
  for (std::size_t rank = 0; wants_more(); ++rank) add(static_cast<std::uint32_t>(ranked[rank]));
}

const std::vector<std::uint32_t>& NeighbourhoodPicker::pick(Relation relation, Lit wanted,
                                                            std::size_t size) {
  const auto count = static_cast<std::uint32_t>(groups_.members.size());
  ++stamp_;
  picked_.clear();
  visited_.clear();
  size_ = std::min<std::size_t>(size, count);
  if (size_ == count) {
    for (std::uint32_t group = 0; group < count; ++group) add(group);
  } else if (relation == Relation::kBlockers) {
    follow_blockers(wanted);
  } else {
    follow_clauses(wanted, relation == Relation::kClauses ? size_ : 1 + size_ / 16);
    if (relation == Relation::kNumbers) follow_numbers();
    if (relation == Relation::kValues) follow_values();
    while (relation == Relation::kRandom && wants_more()) add(random_.below(count));
  }
  return picked_;
}

}  // namespace oscsat
