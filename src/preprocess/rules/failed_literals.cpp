// A literal fails if unit propagation from it violates a hard clause, or soft clauses that weigh
// more than the upper bound leaves. Its negation is then true in every answer that matters. A
// literal that an earlier probe implied cannot fail unless that one did, and is skipped.
#include <vector>

#include "preprocess/rules/rules.hpp"

namespace oscsat {
namespace {

class Prober {
 public:
  explicit Prober(ClauseStore& store)
      : store_(store),
        true_(2 * std::size_t{store.variable_count()}),
        implied_(true_.size()),
        open_(store.id_count()) {
    for (ClauseId id = 0; id < store.id_count(); ++id) open_[id] = store.size(id);
    store.charge(2 * Work{store.id_count()});
  }

  /// False once the failures contradict each other.
  bool probe(Lit lit) {
    if (true_[lit.code()] != 0 || true_[(~lit).code()] != 0 || implied_[lit.code()]) return true;
    const std::size_t root = trail_.size();
    const Cost root_cost = cost_;
    const bool holds = propagate(lit);
    for (; trail_.size() > root; trail_.pop_back()) {
      true_[trail_.back().code()] = 0;
      if (holds) implied_[trail_.back().code()] = true;
    }
    for (const ClauseId id : shortened_) ++open_[id];
    cost_ = root_cost;
    return holds || propagate(~lit);
  }

  [[nodiscard]] std::span<const Lit> proven() const { return trail_; }

 private:
  static constexpr Work kVisitWork = 4;

  bool propagate(Lit first) {
    shortened_.clear();
    std::size_t next = trail_.size();
    for (enqueue(first); next < trail_.size(); ++next) {
      for (const ClauseStore::Occurrence entry : store_.occurrences(~trail_[next])) {
        store_.charge(kVisitWork);
        shortened_.push_back(entry.id);
        if (--open_[entry.id] <= 1 && !survives(entry.id)) return false;
      }
    }
    return true;
  }

  bool survives(ClauseId id) {
    if (!store_.is_hard(id)) {
      if (open_[id] == 0) cost_ += store_.weight(id);
      return cost_ <= store_.slack();
    }
    for (const Lit lit : store_.clause(id)) {
      if (true_[(~lit).code()] != 0) continue;
      if (true_[lit.code()] == 0) enqueue(lit);
      return true;
    }
    return false;
  }

  void enqueue(Lit lit) {
    true_[lit.code()] = 1;
    trail_.push_back(lit);
  }

  ClauseStore& store_;
  std::vector<std::uint8_t> true_;
  std::vector<bool> implied_;
  /// For each clause, its literals not yet found false.
  std::vector<std::uint32_t> open_;
  /// The clauses whose counts the last propagation lowered, once for each time.
  std::vector<ClauseId> shortened_;
  std::vector<Lit> trail_;
  /// Of the soft clauses that the trail violates.
  Cost cost_ = 0;
};

}  // namespace

void probe_literals(ClauseStore& store) {
  Prober prober(store);
  while (const std::optional<Var> var = store.next_variable()) {
    if (!prober.probe(Lit(*var, false)) || !prober.probe(Lit(*var, true))) {
      return store.add({}, kInfiniteCost);
    }
  }
  for (const Lit lit : prober.proven()) store.assign(lit);
  store.propagate();
}

}  // namespace oscsat
