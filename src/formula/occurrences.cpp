#include "formula/occurrences.hpp"

#include <numeric>

namespace oscsat {

Occurrences::Occurrences(const Formula& formula)
    : starts_(2 * std::size_t{formula.variable_count()} + 1), clauses_(formula.literal_count()) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) ++starts_[lit.code()];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (ClauseId id = formula.clause_count(); id-- > 0;) {
    for (const Lit lit : formula.clause(id)) clauses_[--starts_[lit.code()]] = id;
  }
}

}  // namespace oscsat
