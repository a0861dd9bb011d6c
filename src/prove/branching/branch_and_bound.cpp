// No one bound serves all. Squares are by far the best on dense Max-2-SAT, cores on sparse formulas
// of short clauses, and mini-buckets where hard clauses spell out choices or clauses are long.
#include "prove/branching/branch_and_bound.hpp"

#include <algorithm>
#include <utility>

#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr std::size_t kMostBranchingLiterals = 100'000;

bool has_short_clauses(const Formula& formula) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.clause(id).size() > 3) return false;
  }
  return true;
}

}  // namespace

bool BranchAndBound::suits(const Formula& formula) {
  const Var most =
      formula.hard_count() == 0 ? tuned().branching_soft_variables : tuned().branching_variables;
  return formula.constraints().empty() && formula.variable_count() <= most &&
         formula.literal_count() <= kMostBranchingLiterals;
}

BranchAndBound::BranchAndBound(const Formula& formula, std::uint64_t most_bytes) {
  OSCSAT_CHECK(formula.constraints().empty());
  const bool quadratic = is_quadratic(formula);
  const bool dense = quadratic && formula.clause_count() >=
                                      tuned().branching_dense_ratio * formula.variable_count();
  const bool short_clauses = has_short_clauses(formula);
  if (quadratic) runners_.push_back({make_sphere_search(formula)});
  if (short_clauses && !dense) runners_.push_back({make_propagation_search(formula)});
  if (!short_clauses || formula.hard_count() > 0) {
    runners_.push_back({make_mini_bucket_search(formula, most_bytes)});
  }
}

Finding BranchAndBound::advance(Cost upper_bound, Work allowance) {
  upper_bound_ = std::min(upper_bound_, upper_bound);
  Finding result;
  while (lower_bound_ < upper_bound_ && result.work < allowance) {
    Entry& runner = *std::ranges::min_element(runners_, {}, &Entry::work);
    Finding found =
        runner.search->advance(upper_bound_, std::min(allowance - result.work, kMillisecond));
    runner.work += found.work;
    result.work += found.work;
    lower_bound_ = std::max(lower_bound_, found.lower_bound);
    if (!found.best) continue;
    upper_bound_ = found.best->score.cost;
    result.best = std::move(found.best);
  }
  result.lower_bound = lower_bound_;
  return result;
}

}  // namespace oscsat
