// Variable elimination for a literal that only soft clauses oppose, or soft and hard ones. If its
// own clauses are all hard, it is best left false until one of them forces it. If no two of them
// can force it at once, resolution counts each soft clause once and so is exact. The commonest case
// is a relaxation variable: the hard C ∨ r and the soft ¬r become the soft C.
#include "preprocess/rules/resolvents.hpp"
#include "preprocess/rules/rules.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

bool exclude_each_other(ClauseStore& store, Lit lit) {
  const std::span<const ClauseStore::Occurrence> entries = store.occurrences(lit);
  for (std::size_t second = 1; second < entries.size(); ++second) {
    for (const ClauseStore::Occurrence first : entries.first(second)) {
      if (!clash(store.clause(first.id), store.clause(entries[second].id), lit.var())) return false;
    }
  }
  return true;
}

bool resolve_without_growth(ClauseStore& store, Lit lit, Resolvents& resolvents) {
  resolvents.clear();
  std::size_t literals = 0;
  for (const auto opposing : store.occurrences(~lit)) literals += store.size(opposing.id);
  for (const auto forcing : store.occurrences(lit)) {
    literals += store.size(forcing.id);
    for (const auto opposing : store.occurrences(~lit)) {
      resolvents.resolve(store, forcing.id, opposing.id, lit.var());
    }
  }
  return resolvents.count() <= store.count(lit) + store.count(~lit) &&
         resolvents.literal_count() <= literals;
}

}  // namespace

void eliminate_labels(ClauseStore& store) {
  Resolvents resolvents;
  while (const std::optional<Var> var = store.next_variable()) {
    const Lit lit(*var, store.soft_count(Lit(*var, false)) > 0);
    if (store.soft_count(lit) > 0 || store.soft_count(~lit) == 0) continue;
    if (store.count(lit) > tuned().label_forcing || store.count(~lit) > tuned().label_opposing)
      continue;
    if (exclude_each_other(store, lit) && resolve_without_growth(store, lit, resolvents)) {
      resolvents.replace(store, *var);
    }
  }
}

}  // namespace oscsat
