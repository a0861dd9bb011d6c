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
    take_clause(formula_.clause(loaded_), formula_.weight_of_any(loaded_));
  }
  return true;
}

}  // namespace oscsat
