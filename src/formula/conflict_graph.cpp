#include "formula/conflict_graph.hpp"

#include <algorithm>
#include <numeric>

namespace oscsat {

template <class EachConflict>
void ConflictGraph::build(Var variables, const EachConflict& each_conflict) {
  starts_.resize(2 * std::size_t{variables} + 2);
  each_conflict([&](Lit one, Lit other) {
    ++starts_[one.code() + 2];
    ++starts_[other.code() + 2];
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  others_.resize(starts_.back());
  each_conflict([&](Lit one, Lit other) {
    others_[starts_[one.code() + 1]++] = other;
    others_[starts_[other.code() + 1]++] = one;
  });
  std::uint32_t kept = 0;
  for (std::uint32_t code = 0; code < 2 * variables; ++code) {
    const auto first = others_.begin() + std::exchange(starts_[code], kept);
    auto last = others_.begin() + starts_[code + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    last = std::unique(first, last);
    for (auto other = first; other != last; ++other) others_[kept++] = *other;
  }
  starts_[2 * variables] = kept;
  others_.resize(kept);
}

ConflictGraph::ConflictGraph(Var variables, std::span<const Conflict> conflicts) {
  build(variables, [&](const auto& visit) {
    for (const auto& [one, other] : conflicts) visit(one, other);
  });
}

ConflictGraph::ConflictGraph(const Formula& formula) {
  build(formula.variable_count(), [&](const auto& visit) {
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      const std::span<const Lit> clause = formula.clause(id);
      if (clause.size() == 2 && formula.is_hard(id)) visit(~clause[0], ~clause[1]);
    }
  });
}

}  // namespace oscsat
