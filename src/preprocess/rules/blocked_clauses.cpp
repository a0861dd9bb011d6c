// A clause is blocked on one of its literals if it clashes elsewhere with every clause, hard or
// soft, that has the negation. Whenever it is violated those clauses are satisfied by other
// literals, so flipping this one mends it for free. Hard and soft clauses are removed alike.
#include <algorithm>

#include "preprocess/rules/resolvents.hpp"
#include "preprocess/rules/rules.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

void remove_blocked_on(ClauseStore& store, Lit lit) {
  if (store.count(~lit) > tuned().blocked_partners) return;
  const std::span<const ClauseStore::Occurrence> partners = store.occurrences(~lit);
  for (const ClauseStore::Occurrence entry : store.occurrences(lit)) {
    const std::span<const Lit> clause = store.clause(entry.id);
    const auto clashes = [&](ClauseStore::Occurrence partner) {
      store.charge(clause.size());
      return clash(clause, store.clause(partner.id), lit.var());
    };
    if (!std::ranges::all_of(partners, clashes)) continue;
    store.stack().push_step(lit.var());
    store.stack().push_clause(clause, store.weight(entry.id));
    store.remove(entry.id);
  }
}

}  // namespace

void remove_blocked_clauses(ClauseStore& store) {
  while (const std::optional<Var> var = store.next_variable()) {
    remove_blocked_on(store, Lit(*var, false));
    remove_blocked_on(store, Lit(*var, true));
  }
}

}  // namespace oscsat
