#include "solve/problem.hpp"

#include <algorithm>

namespace oscsat {

Problem::Problem(const Formula& stated, const Options& options, const Hooks& hooks)
    : stated_(stated),
      encoded_(stated.has_only_clauses() ? std::nullopt
                                         : std::optional(encode_with_origins(stated))),
      memory_(encoded(), options) {
  if (options.solutions > 1) projection_ = options.projection;
  const Formula& formula = encoded();
  if (hooks.probe == nullptr && formula.variable_count() > formula.literal_count() + 64) {
    memory_.require(bytes_of(formula) + formula.variable_count() / 5, "renumbering the variables");
    // A variable that is projected onto stays, even if no clause uses it.
    const std::vector<Var>& kept = dense_.emplace(compact(formula, projection_)).variables;
    for (Var& var : projection_)
      var = static_cast<Var>(std::ranges::lower_bound(kept, var) - kept.begin());
  } else if (encoded_ && options.simplify && Statement::matters(stated, formula)) {
    statement_.emplace(*encoded_);
  }
}

Assignment Problem::to_stated(const Assignment& values) const {
  Assignment whole = dense_ ? Assignment(encoded().variable_count()) : values;
  if (dense_) dense_->apply(values, whole);
  return encoded_ ? resized(whole, stated_.variable_count()) : whole;
}

Assignment Problem::from_stated(const Assignment& values) const {
  const Assignment whole = encoded_ ? encoded_->extend(values) : values;
  return dense_ ? dense_->project(whole) : whole;
}

std::vector<ClauseId> Problem::origins(std::vector<ClauseId> ids) const {
  for (ClauseId& id : ids) {
    if (const auto index = encoded_ ? encoded_->constraint_of(id) : std::nullopt)
      id = stated_.clause_count() + static_cast<ClauseId>(*index);
  }
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

}  // namespace oscsat
