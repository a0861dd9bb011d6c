// Where the relaxation and a good answer agree, both are probably right, and the rest is a much
// smaller problem that often holds a better answer (RINS: Danna, Rothberg and Le Pape, 2005).
// Without an answer, the columns that are integral stay (RENS: Berthold, 2014).
#include "prove/linear/neighbourhood_plan.hpp"

#include <algorithm>

#include "support/tuning.hpp"

namespace oscsat::lp {
namespace {

/// Neighbourhoods take one in this many units of work, and fewer with each failure in a row.
constexpr Work kWorkPerNeighbourhoodWork = 3;
/// One may take a quarter of all work so far, within these limits.
constexpr Work kShortestNeighbourhood = 10 * kMillisecond;
constexpr Work kLongestNeighbourhood = 400 * kMillisecond;

}  // namespace

bool NeighbourhoodPlan::due(Work total) const {
  return total >= tuned().lp_region_wait &&
         spent_ <= total / (kWorkPerNeighbourhoodWork + 2 * failures_);
}

std::optional<Work> NeighbourhoodPlan::choose(const Model& model, Point point,
                                              const std::optional<Assignment>& best, Work total,
                                              PartialValues& values) {
  std::size_t fixed = 0;
  for (Var column = 0; column < model.variables.size(); ++column) {
    const Var var = model.variables[column];
    const bool value = point[column] > 0.5;
    if (is_fractional(point[column]) || (best && (*best)[var] != value)) continue;
    values[var] = value;
    ++fixed;
  }
  const bool small = static_cast<double>(fixed) >=
                     tuned().lp_region_fixed * static_cast<double>(model.variables.size());
  if (!small || values == last_) {
    spent_ += kShortestNeighbourhood;
    return std::nullopt;
  }
  last_ = values;
  return std::clamp(total / 4, kShortestNeighbourhood, kLongestNeighbourhood);
}

void NeighbourhoodPlan::report(Work spent, bool improved) {
  spent_ += spent;
  failures_ = improved ? 0 : failures_ + 1;
}

}  // namespace oscsat::lp
