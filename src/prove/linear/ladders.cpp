// "Each nurse short of five costs 100" comes as five soft constraints, sum + d·y(d) >= d. In the
// relaxation each is nearly free, as a fifth of y(5) stands in for a whole nurse. But a sum of s
// makes all y(d) above s true, so the sum and the steps between the degrees, each times its y,
// reach the highest degree. That is the mixing inequality of Günlük and Pochet (2001), and it
// charges the full price.
#include "prove/linear/model.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "support/random.hpp"

namespace oscsat::lp {
namespace {

/// Unless `excuse` is true, the sum reaches `degree`.
struct Rung {
  Weight degree;
  Lit excuse;
  /// Its place among the core rows, if it is one.
  std::optional<std::size_t> core_row;
};

struct Ladder {
  /// In the order of their literals.
  std::vector<Term> sum;
  /// What the sum reaches in any case.
  Weight floor = 0;
  std::vector<Rung> rungs;
};

/// By the sum of the hashes of their terms, from which one term is easily taken out.
using Ladders = std::map<std::uint64_t, Ladder>;

std::uint64_t term_hash(Term term) {
  return Random(next_congruential(term.coefficient) + term.lit.code()).next();
}

std::uint64_t row_hash(const Row& row) {
  std::uint64_t hash = 0;
  for (const Term term : row.terms) hash += term_hash(term);
  return hash;
}

std::vector<Term> sum_without(const Row& row, std::optional<Term> excluded) {
  std::vector<Term> sum = row.terms;
  if (excluded) std::erase(sum, *excluded);
  std::sort(sum.begin(), sum.end(), [](Term a, Term b) { return a.lit < b.lit; });
  return sum;
}

/// Notes what `row` says about the sums that are known.
void add_rungs(const Row& row, std::optional<std::size_t> core_row, Ladders& ladders) {
  const std::uint64_t hash = row_hash(row);
  const auto whole = ladders.find(hash);
  if (whole != ladders.end() && whole->second.sum == sum_without(row, std::nullopt)) {
    whole->second.floor = std::max(whole->second.floor, row.degree);
  }
  for (const Term term : row.terms) {
    if (term.coefficient < row.degree || row.equality) break;
    const auto rest = ladders.find(hash - term_hash(term));
    if (rest != ladders.end() && rest->second.sum == sum_without(row, term)) {
      rest->second.rungs.push_back({row.degree, term.lit, core_row});
    }
  }
}

std::optional<Row> combined_row(Ladder& ladder) {
  std::stable_sort(ladder.rungs.begin(), ladder.rungs.end(),
                   [](const Rung& a, const Rung& b) { return a.degree < b.degree; });
  std::vector<Term> terms = ladder.sum;
  Weight reached = ladder.floor;
  for (const Rung& rung : ladder.rungs) {
    if (rung.degree <= reached) continue;
    terms.push_back({rung.excuse, rung.degree - reached});
    reached = rung.degree;
  }
  const std::size_t steps = terms.size() - ladder.sum.size();
  if (steps < (ladder.floor == 0 ? 2U : 1U)) return std::nullopt;
  return normal_row(std::move(terms), reached);
}

}  // namespace

void add_ladders(Model& model, Work& work) {
  Ladders ladders;
  for (const Row& row : model.core_rows) {
    if (row.equality || row.degree == 1 || row.terms.front().coefficient < row.degree) continue;
    const Term excuse = row.terms.front();
    ladders[row_hash(row) - term_hash(excuse)].sum = sum_without(row, excuse);
  }
  if (ladders.empty()) return;
  for (std::size_t index = 0; index < model.core_rows.size(); ++index) {
    add_rungs(model.core_rows[index], index, ladders);
    work += 60 * model.core_rows[index].terms.size();
  }
  for (const Row& row : model.lazy_rows) {
    add_rungs(row, std::nullopt, ladders);
    work += 30 * row.terms.size();
  }

  std::vector<Row> core_rows;
  std::vector<bool> replaced(model.core_rows.size());
  for (auto& [hash, ladder] : ladders) {
    std::optional<Row> row = combined_row(ladder);
    if (!row) continue;
    core_rows.push_back(std::move(*row));
    for (const Rung& rung : ladder.rungs) {
      if (rung.core_row) replaced[*rung.core_row] = true;
    }
  }
  for (std::size_t index = 0; index < replaced.size(); ++index) {
    (replaced[index] ? model.lazy_rows : core_rows).push_back(std::move(model.core_rows[index]));
  }
  model.core_rows = std::move(core_rows);
}

}  // namespace oscsat::lp
