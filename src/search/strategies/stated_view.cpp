#include "search/strategies/stated_view.hpp"

#include <utility>

#include "formula/normalise.hpp"

namespace oscsat {

Statement::Statement(const Formula& given, const EncodedFormula& encoded)
    : variables_(given.variable_count()),
      encoded_(encoded),
      linear_(encode_with_origins(given, Sums::kKept)) {
  const Formula& formula = linear_.formula;
  tidy_.declare_variables(formula.variable_count());
  std::vector<Lit> clause;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    clause.assign(formula.clause(id).begin(), formula.clause(id).end());
    // With an empty hard clause, no search gets this far.
    if (clause.empty()) offset_ += formula.weight(id);
    const bool counts = formula.is_hard(id) || formula.weight(id) > 0;
    if (counts && !clause.empty() && normalise_clause(clause)) tidy_.add_like(formula, id, clause);
  }
  circuit_ = recover_circuit(tidy_);
  for (const Constraint& constraint : formula.constraints()) tidy_.add_constraint(constraint);
}

// Where the clauses are most of it, they may hide sums of their own, which only lifting finds. A
// soft equation becomes two constraints, so the weights need room to double.
bool Statement::matters(const Formula& given, const Formula& encoded) {
  return encoded.variable_count() > given.variable_count() &&
         3 * encoded.literal_count() >= 4 * given.literal_count() &&
         given.soft_weight() < kMaxWeight;
}

Candidate StatedView::from_original(const Assignment& values) const {
  Assignment stated =
      statement_.linear_.extend(restrict_to(simplified_.lift(values), statement_.variables_));
  const Score score = formula().evaluate(stated);
  return {std::move(stated), score};
}

Candidate StatedView::to_original(const Assignment& values) const {
  Assignment clauses =
      simplified_.project(statement_.encoded_.extend(restrict_to(values, statement_.variables_)));
  const Score score = simplified_.formula.evaluate(clauses);
  return {std::move(clauses), score};
}

}  // namespace oscsat
