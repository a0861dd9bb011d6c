#include "local/post_processing.hpp"

#include <limits>
#include <vector>

#include "formula/reduced.hpp"

namespace oscsat {

Candidate post_process(const Formula& formula, Candidate start, const RegionSolver& solver,
                       const std::function<void(const Round&)>& on_round) {
  for (std::size_t last_size = std::numeric_limits<std::size_t>::max();;) {
    const std::vector<Var> free = variables_of(formula, formula.violated(start.values));
    if (free.empty() || free.size() >= last_size) return start;
    last_size = free.size();

    const Reduced region = reduce(formula, start.values, free);
    const std::optional<RegionAnswer> answer = solver(region.formula);
    if (!answer) return start;

    const Score before = start.score;
    const Score after = shifted(before, region.formula.evaluate(region.project(start.values)),
                                region.formula.evaluate(answer->values));
    if (after <= before) {
      region.apply(answer->values, start.values);
      start.score = after;
    }
    if (on_round) {
      on_round({.variables = region.formula.variable_count(),
                .clauses = region.formula.clause_count(),
                .before = before,
                .after = start.score,
                .steps = answer->steps});
    }
  }
}

}  // namespace oscsat
