// Bounded variable elimination. A variable that is in hard clauses only is replaced by their
// resolvents, if those are no more in number. Where some of the clauses define it as a gate, the
// resolvents among the others follow from the rest and are left out. The cheapest variables go
// first, since each elimination makes its neighbours dearer.
#include <algorithm>
#include <vector>

#include "preprocess/rules/definitions.hpp"
#include "preprocess/rules/resolvents.hpp"
#include "preprocess/rules/rules.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// The number of resolutions to try; one past the limit for a variable that must stay.
std::uint64_t pair_count(const ClauseStore& store, Var var) {
  const Lit lit(var, false);
  if (store.soft_count(lit) + store.soft_count(~lit) > 0) return tuned().resolution_pairs + 1;
  return std::min(std::uint64_t{store.count(lit)} * store.count(~lit),
                  tuned().resolution_pairs + 1);
}

void sort_cheapest_first(ClauseStore& store) {
  std::vector<std::size_t> starts(tuned().resolution_pairs + 3);
  const std::vector<Var> variables(store.queue().begin(), store.queue().end());
  for (const Var var : variables) ++starts[pair_count(store, var) + 1];
  for (std::size_t pairs = 1; pairs < starts.size(); ++pairs) starts[pairs] += starts[pairs - 1];
  for (const Var var : variables) store.queue()[starts[pair_count(store, var)]++] = var;
  store.charge(starts.size() + 10 * variables.size());
}

bool resolve_within_bound(ClauseStore& store, const Sides& sides, bool gate,
                          Resolvents& resolvents) {
  const std::size_t bound = sides.members[0].size() + sides.members[1].size();
  resolvents.clear();
  for (const Sides::Member& left : sides.members[0]) {
    for (const Sides::Member& right : sides.members[1]) {
      if (gate && !left.in_gate && !right.in_gate) continue;
      const std::size_t size = resolvents.resolve(store, left.id, right.id, sides.var);
      if (size > tuned().resolvent_longest || resolvents.count() > bound) return false;
    }
  }
  return true;
}

}  // namespace

void eliminate_variables(ClauseStore& store) {
  sort_cheapest_first(store);
  DefinitionFinder finder(store);
  Resolvents resolvents;
  Sides sides;
  while (const std::optional<Var> var = store.next_variable()) {
    if (pair_count(store, *var) > tuned().resolution_pairs) continue;
    sides.var = *var;
    for (const Lit lit : {Lit(*var, false), Lit(*var, true)}) {
      sides.of(lit).clear();
      for (const auto entry : store.occurrences(lit)) sides.of(lit).push_back({entry.id});
    }
    const bool gate = finder.mark_gate(sides);
    if (resolve_within_bound(store, sides, gate, resolvents)) resolvents.replace(store, *var);
  }
}

}  // namespace oscsat
