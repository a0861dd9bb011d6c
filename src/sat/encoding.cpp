#include "sat/encoding.hpp"

namespace oscsat {

std::uint64_t Encoding::memory_for(const Formula& formula) {
  const std::uint64_t soft = formula.clause_count() - formula.hard_count();
  return SatSolver::memory_for(formula.variable_count() + soft, formula.clause_count(),
                               formula.literal_count() + soft);
}

Work Encoding::work_for(const Formula& formula) {
  return 60'000 + 100 * Work{formula.variable_count()} + 300 * Work{formula.clause_count()} +
         50 * formula.literal_count();
}

bool Encoding::load(Work allowance) {
  const Work start = solver_.work();
  for (; loaded_ < formula_.clause_count(); ++loaded_) {
    if (solver_.work() - start > allowance) return false;
    if (loaded_ % 1024 == 0 && deadline_.passed()) return false;
    if (formula_.is_hard(loaded_)) {
      solver_.add(formula_.clause(loaded_));
    } else if (formula_.weight(loaded_) > 0) {
      add_soft(loaded_);
    }
  }
  return true;
}

void Encoding::add_soft(ClauseId id) {
  const std::span<const Lit> literals = formula_.clause(id);
  if (literals.empty()) {
    fixed_cost_ += formula_.weight(id);
  } else if (literals.size() == 1) {
    solver_.keep(literals[0].var());
    goals_.push_back({literals[0], formula_.weight(id), id});
  } else {
    const Lit selector = solver_.new_literal();
    std::vector<Lit> clause(literals.begin(), literals.end());
    clause.push_back(~selector);
    solver_.add(clause);
    goals_.push_back({selector, formula_.weight(id), id});
  }
}

}  // namespace oscsat
