// Each rule yields a substitution of literals or constants for variables. One pass applies it and
// tidies the clauses, and the rules take turns until they find nothing more.
#include "preprocess/simplify.hpp"

#include <algorithm>
#include <utility>

#include "formula/normalise.hpp"
#include "formula/reduced.hpp"
#include "preprocess/equivalences.hpp"

namespace oscsat {
namespace {

constexpr Lit kTrue = Simplified::kTrue;
constexpr int kMostRounds = 4;
/// For each literal of a formula that is rewritten, or that a rule reads.
constexpr Work kRewritingWork = 20;
constexpr Work kReadingWork = 10;

/// For each variable, what replaces it.
using Substitution = std::vector<Lit>;

Substitution identity(Var count) {
  Substitution same(count);
  for (Var var = 0; var < count; ++var) same[var] = Lit(var, false);
  return same;
}

Lit substitute(const Substitution& by, Lit lit) {
  if (lit.var() == kTrue.var()) return lit;
  return lit.negated() ? ~by[lit.var()] : by[lit.var()];
}

/// Numbers the variables that remain densely, in order, and returns their count.
Var renumber(Substitution& by) {
  Substitution numbers(by.size());
  Var count = 0;
  for (Var var = 0; var < by.size(); ++var) {
    if (by[var] == Lit(var, false)) numbers[var] = Lit(count++, false);
  }
  for (Lit& lit : by) lit = substitute(numbers, lit);
  return count;
}

/// Sets `rest` to the sorted, distinct literals that remain. False if the clause is always true.
bool tidy(std::span<const Lit> clause, const Substitution& by, std::vector<Lit>& rest) {
  rest.clear();
  for (const Lit original : clause) {
    const Lit lit = substitute(by, original);
    if (lit == kTrue) return false;
    if (lit != ~kTrue) rest.push_back(lit);
  }
  return normalise_clause(rest);
}

class Simplifier {
 public:
  Simplifier(Cost upper_bound, const Deadline& deadline)
      : upper_bound_(upper_bound), deadline_(deadline) {}

  std::optional<Simplified> run(const Formula& formula) && {
    result_.images = identity(formula.variable_count());
    apply(formula, result_.images);
    bool changed = true;
    for (int round = 0; round < kMostRounds && changed; ++round) {
      changed = live() && fix_variables() && round > 0;
      changed |= live() && merge_variables();
    }
    if (deadline_.passed()) return std::nullopt;
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool live() const { return !conflict_ && !deadline_.passed(); }

  bool fix_variables() {
    result_.work += kReadingWork * result_.formula.literal_count();
    const std::vector<Lit> forced = forced_literals(result_.formula);
    if (forced.empty()) return false;
    Substitution by = identity(result_.formula.variable_count());
    for (const Lit lit : forced) by[lit.var()] = lit.negated() ? ~kTrue : kTrue;
    apply(result_.formula, std::move(by));
    return true;
  }

  bool merge_variables() {
    result_.work += kReadingWork * result_.formula.literal_count();
    Substitution by = equivalent_literals(result_.formula);
    if (by == identity(result_.formula.variable_count())) return false;
    apply(result_.formula, std::move(by));
    return true;
  }

  void apply(const Formula& source, Substitution by) {
    result_.work += kRewritingWork * source.literal_count();
    const Var count = renumber(by);
    for (Lit& image : result_.images) image = substitute(by, image);
    Formula tidied;
    tidied.reserve(source.clause_count(), source.literal_count());
    std::vector<Lit> rest;
    for (ClauseId id = 0; id < source.clause_count(); ++id) {
      if (id % 4096 == 0 && deadline_.passed()) return;
      if (!tidy(source.clause(id), by, rest)) continue;
      if (rest.empty()) {
        conflict_ |= source.is_hard(id);
        result_.offset += source.weight(id);
      } else if (source.weight(id) > upper_bound_ - std::min(upper_bound_, result_.offset)) {
        tidied.add_hard(rest);
      } else if (source.is_hard(id) || source.weight(id) > 0) {
        tidied.add_like(source, id, rest);
      }
    }
    result_.formula = conflict_ ? Formula() : without_duplicates(std::move(tidied));
    if (conflict_) result_.formula.add_hard(std::span<const Lit>{});
    result_.formula.declare_variables(count);
  }

  Cost upper_bound_;
  const Deadline& deadline_;
  Simplified result_;
  bool conflict_ = false;
};

}  // namespace

void reorder(Simplified& simplified, std::span<const Var> order) {
  Substitution by(order.size());
  for (Var place = 0; place < order.size(); ++place) by[order[place]] = Lit(place, false);
  for (Lit& image : simplified.images) image = substitute(by, image);
  simplified.formula = permuted(simplified.formula, order);
}

bool is_worth_simplifying(const Formula& formula) {
  constexpr std::size_t kNegligible = 16;
  std::size_t removed = forced_literals(formula).size();
  if (kNegligible * removed >= formula.variable_count()) return true;
  const Substitution by = equivalent_literals(formula);
  for (Var var = 0; var < by.size(); ++var) removed += by[var].var() != var ? 1 : 0;
  return kNegligible * removed >= formula.variable_count();
}

std::optional<Simplified> simplify(const Formula& formula, Cost upper_bound,
                                   const Deadline& deadline) {
  return Simplifier(upper_bound, deadline).run(formula);
}

}  // namespace oscsat
