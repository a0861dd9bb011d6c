#include "formula/reduced.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace oscsat {
namespace {

constexpr Var kFixed = kMaxVariables;

/// A set of variables that can tell how many of its members lie below a given one.
class RankedSet {
 public:
  explicit RankedSet(Var size) : words_(std::size_t{size} / 64 + 1) {}

  void insert(Var var) { words_[var / 64] |= bit(var); }
  [[nodiscard]] bool contains(Var var) const { return (words_[var / 64] & bit(var)) != 0; }

  /// Lists the members. `rank` is valid from then on.
  std::vector<Var> finish() {
    std::vector<Var> members;
    before_.reserve(words_.size());
    for (Var index = 0; index < words_.size(); ++index) {
      before_.push_back(static_cast<Var>(members.size()));
      for (std::uint64_t rest = words_[index]; rest != 0; rest &= rest - 1) {
        members.push_back(64 * index + static_cast<Var>(std::countr_zero(rest)));
      }
    }
    return members;
  }
  [[nodiscard]] Var rank(Var var) const {
    return before_[var / 64] + static_cast<Var>(std::popcount(words_[var / 64] & (bit(var) - 1)));
  }

 private:
  static std::uint64_t bit(Var var) { return std::uint64_t{1} << (var % 64); }

  std::vector<std::uint64_t> words_;
  std::vector<Var> before_;
};

/// Adds what is left of a clause to `reduced`. `local` maps a variable to its new number or kFixed.
template <class Numbering>
void add_remainder(const Formula& formula, ClauseId id, const Assignment& values,
                   const Numbering& local, std::vector<Lit>& rest, Formula& reduced) {
  rest.clear();
  for (const Lit lit : formula.clause(id)) {
    const Var var = local(lit.var());
    if (var != kFixed) {
      rest.emplace_back(var, lit.negated());
    } else if (values.satisfies(lit)) {
      return;
    }
  }
  if (!rest.empty()) reduced.add_like(formula, id, rest);
}

Reduced over_variables(std::vector<Var> free) {
  Reduced reduced{.formula = {}, .variables = std::move(free)};
  reduced.formula.declare_variables(static_cast<Var>(reduced.variables.size()));
  return reduced;
}

}  // namespace

Assignment Reduced::project(const Assignment& whole) const {
  Assignment part(formula.variable_count());
  for (Var var = 0; var < part.size(); ++var) part.set(var, whole[variables[var]]);
  return part;
}

void Reduced::apply(const Assignment& part, Assignment& whole) const {
  for (Var var = 0; var < variables.size(); ++var) whole.set(variables[var], part[var]);
}

Score shifted(Score whole, Score before, Score after) {
  return {whole.hard_violated - before.hard_violated + after.hard_violated,
          whole.cost - before.cost + after.cost};
}

Reduced reduce(const Formula& formula, const Assignment& values, std::span<const Var> free) {
  RankedSet set(formula.variable_count());
  for (const Var var : free) set.insert(var);
  Reduced reduced = over_variables(set.finish());
  const auto local = [&](Var var) { return set.contains(var) ? set.rank(var) : kFixed; };
  std::vector<Lit> rest;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    add_remainder(formula, id, values, local, rest, reduced.formula);
  }
  return reduced;
}

Reducer::Reducer(const Formula& formula, const Occurrences& occurrences)
    : formula_(formula),
      occurrences_(occurrences),
      local_(formula.variable_count(), kFixed),
      taken_(formula.clause_count()) {}

Reduced Reducer::reduce(const Assignment& values, std::span<const Var> free) {
  Reduced reduced = over_variables({free.begin(), free.end()});
  for (Var index = 0; index < free.size(); ++index) local_[free[index]] = index;
  const auto local = [&](Var var) { return local_[var]; };
  std::vector<Lit> rest;
  for (const Var var : free) {
    for (const ClauseId id : occurrences_.of_either(var)) {
      if (taken_[id]) continue;
      taken_[id] = true;
      add_remainder(formula_, id, values, local, rest, reduced.formula);
    }
  }
  for (const Var var : free) {
    local_[var] = kFixed;
    for (const ClauseId id : occurrences_.of_either(var)) taken_[id] = false;
  }
  return reduced;
}

Reduced compact(const Formula& formula, std::span<const Var> also_kept) {
  RankedSet used(formula.variable_count());
  for (const Var var : also_kept) used.insert(var);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) used.insert(lit.var());
  }
  Reduced reduced = over_variables(used.finish());
  reduced.formula.reserve(formula.clause_count(), formula.literal_count());
  std::vector<Lit> renamed;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    renamed.clear();
    for (const Lit lit : formula.clause(id)) {
      renamed.emplace_back(used.rank(lit.var()), lit.negated());
    }
    reduced.formula.add_like(formula, id, renamed);
  }
  return reduced;
}

Formula permuted(const Formula& formula, std::span<const Var> order) {
  std::vector<Var> places(order.size());
  for (Var place = 0; place < order.size(); ++place) places[order[place]] = place;
  std::vector<std::pair<Var, ClauseId>> ends(formula.clause_count());
  for (ClauseId id = 0; id < ends.size(); ++id) {
    ends[id].second = id;
    for (const Lit lit : formula.clause(id))
      ends[id].first = std::max(ends[id].first, places[lit.var()]);
  }
  std::ranges::sort(ends);
  Formula sorted;
  sorted.declare_variables(formula.variable_count());
  sorted.reserve(formula.clause_count(), formula.literal_count());
  std::vector<Lit> clause;
  for (const auto& [end, id] : ends) {
    clause.clear();
    for (const Lit lit : formula.clause(id)) clause.emplace_back(places[lit.var()], lit.negated());
    std::ranges::sort(clause);
    sorted.add_like(formula, id, clause);
  }
  return sorted;
}

std::vector<Var> variables_of(const Formula& formula, std::span<const ClauseId> clauses) {
  RankedSet set(formula.variable_count());
  for (const ClauseId id : clauses) {
    for (const Lit lit : formula.clause(id)) set.insert(lit.var());
  }
  return set.finish();
}

}  // namespace oscsat
