#include "formula/implications.hpp"

#include <numeric>

namespace oscsat {

Implications::Implications(const Formula& formula)
    : starts_(2 * std::size_t{formula.variable_count()} + 1) {
  const auto each_edge = [&](const auto& visit) {
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      const std::span<const Lit> clause = formula.clause(id);
      if (clause.size() != 2 || !formula.is_hard(id)) continue;
      visit(~clause[0], clause[1]);
      visit(~clause[1], clause[0]);
    }
  };
  each_edge([&](Lit from, Lit /*to*/) { ++starts_[from.code()]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  implied_.resize(starts_.back());
  each_edge([&](Lit from, Lit to) { implied_[--starts_[from.code()]] = to; });
}

}  // namespace oscsat
