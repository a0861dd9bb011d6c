#include "search/portfolio/formula_kind.hpp"

#include <algorithm>
#include <vector>

namespace oscsat {

FormulaKind kind_of(const Formula& formula) {
  if (formula.hard_count() == 0) return FormulaKind::kSoft;
  std::vector<bool> priced(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id)) continue;
    for (const Lit lit : formula.clause(id)) priced[lit.var()] = true;
  }
  const bool encoded =
      2 * std::count(priced.begin(), priced.end(), true) < formula.variable_count();
  return encoded ? FormulaKind::kEncoded : FormulaKind::kDirect;
}

}  // namespace oscsat
