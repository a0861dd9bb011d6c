// A hard clause C makes every clause that contains it needless, hard or soft. If a clause contains
// C with one literal negated, that literal can go: where it alone is true, C is violated. Either
// way the clause has all the variables of C, so the lists of the rarest one are searched, and only
// clauses whose variables were all touched can have anything new to find.
#include <algorithm>
#include <vector>

#include "preprocess/rules/rules.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class Subsumer {
 public:
  explicit Subsumer(ClauseStore& store) : store_(store) {}

  void use(ClauseId id) {
    const std::span<const Lit> clause = store_.clause(id);
    const Lit rarest = std::ranges::min(
        clause, {}, [&](Lit lit) { return store_.count(lit) + store_.count(~lit); });
    if (store_.count(rarest) + store_.count(~rarest) > tuned().subsumption_list) return;
    const std::uint32_t signature = ClauseStore::signature(clause);
    candidates_.clear();
    for (const Lit lit : {rarest, ~rarest}) {
      for (const ClauseStore::Occurrence entry : store_.occurrences(lit)) {
        if ((signature & ~entry.signature) == 0 && entry.id != id) candidates_.push_back(entry.id);
      }
    }
    store_.charge(kSearchWork + kCandidateWork * candidates_.size());
    for (const ClauseId other : candidates_) {
      if (store_.size(other) >= clause.size()) compare(clause, other);
    }
    store_.propagate();
  }

 private:
  static constexpr Work kSearchWork = 30;
  static constexpr Work kCandidateWork = 8;

  void compare(std::span<const Lit> clause, ClauseId other) {
    const std::span<const Lit> larger = store_.clause(other);
    std::optional<Lit> negated;
    auto next = larger.begin();
    for (const Lit lit : clause) {
      while (next != larger.end() && next->var() < lit.var()) ++next;
      if (next == larger.end() || next->var() != lit.var()) return;
      if (*next == lit) continue;
      if (negated) return;
      negated = *next;
    }
    if (negated) {
      store_.strengthen(other, *negated);
    } else {
      store_.remove(other);
    }
  }

  ClauseStore& store_;
  std::vector<ClauseId> candidates_;
};

}  // namespace

void subsume_and_strengthen(ClauseStore& store) {
  std::vector<bool> touched(store.variable_count());
  while (const std::optional<Var> var = store.next_variable()) touched[*var] = true;
  const auto is_touched = [&](Lit lit) -> bool { return touched[lit.var()]; };
  Subsumer subsumer(store);
  // Newest first, since resolvents are the likeliest to subsume.
  for (ClauseId id = store.id_count(); id-- > 0 && !store.must_stop();) {
    store.charge(2);
    if (store.is_hard(id) && std::ranges::all_of(store.clause(id), is_touched)) subsumer.use(id);
  }
}

}  // namespace oscsat
