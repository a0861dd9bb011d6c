#include "prove/linear/row.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace oscsat::lp {
namespace {

/// Leaves one term for each column, and returns the constant that opposite literals add up to.
Wide merge_columns(std::vector<Term>& terms) {
  std::sort(terms.begin(), terms.end(), [](Term a, Term b) { return a.lit < b.lit; });
  Wide constant = 0;
  std::size_t kept = 0;
  for (const Term term : terms) {
    if (kept == 0 || terms[kept - 1].lit.var() != term.lit.var()) {
      terms[kept++] = term;
      continue;
    }
    Term& last = terms[kept - 1];
    if (last.lit == term.lit) {
      last.coefficient += term.coefficient;
      continue;
    }
    const Weight shared = std::min(last.coefficient, term.coefficient);
    constant += shared;
    if (term.coefficient > shared) last = term;
    last.coefficient -= shared;
  }
  terms.resize(kept);
  std::erase_if(terms, [](Term term) { return term.coefficient == 0; });
  return constant;
}

}  // namespace

std::optional<Row> normal_row(std::vector<Term> terms, Wide degree) {
  degree -= merge_columns(terms);
  if (degree <= 0) return std::nullopt;
  Wide total = 0;
  for (const Term term : terms) total += term.coefficient;
  if (total < degree) return Row{};

  Row row{std::move(terms), static_cast<Weight>(degree)};
  Weight divisor = 0;
  for (Term& term : row.terms) {
    term.coefficient = std::min(term.coefficient, row.degree);
    divisor = std::gcd(divisor, term.coefficient);
  }
  for (Term& term : row.terms) term.coefficient /= divisor;
  row.degree = (row.degree - 1) / divisor + 1;
  std::stable_sort(row.terms.begin(), row.terms.end(),
                   [](Term a, Term b) { return a.coefficient > b.coefficient; });
  return row;
}

Row at_least_one(std::span<const Lit> literals) {
  Row row;
  row.terms.reserve(literals.size());
  for (const Lit lit : literals) row.terms.push_back({lit, 1});
  return row;
}

Row at_most_one(std::span<const Lit> literals) {
  Row row = at_least_one(literals);
  for (Term& term : row.terms) term.lit = ~term.lit;
  row.degree = literals.size() - 1;
  return row;
}

double distance_outside(const Row& row, Point point) {
  auto lacking = static_cast<double>(row.degree);
  for (const Term term : row.terms) {
    lacking -= static_cast<double>(term.coefficient) * value_of(term.lit, point);
    if (lacking <= 0) return 0;
  }
  double squares = 0;
  for (const Term term : row.terms) {
    squares += static_cast<double>(term.coefficient) * static_cast<double>(term.coefficient);
  }
  return lacking / std::sqrt(std::max(squares, 1.0));
}

}  // namespace oscsat::lp
