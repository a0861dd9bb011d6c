// Each rule yields a substitution of literals or constants for variables. One pass applies it and
// tidies the clauses, and the rules take turns until they find nothing more.
#include "formula/simplify.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "formula/equivalences.hpp"
#include "formula/forced.hpp"

namespace oscsat {
namespace {

constexpr Lit kTrue = Simplified::kTrue;
constexpr int kMostRounds = 4;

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
  std::sort(rest.begin(), rest.end());
  rest.erase(std::unique(rest.begin(), rest.end()), rest.end());
  const auto opposed = [](Lit left, Lit right) { return left == ~right; };
  return std::adjacent_find(rest.begin(), rest.end(), opposed) == rest.end();
}

/// Collects distinct clauses. A repeated one adds its weight to the first.
class ClauseSet {
 public:
  ClauseSet(const Formula& source, Cost upper_bound)
      : slots_(std::bit_ceil(2 * std::size_t{source.clause_count()} + 1), kFree),
        upper_bound_(upper_bound) {
    clauses_.reserve(source.clause_count(), source.literal_count());
    weights_.reserve(source.clause_count());
  }

  /// `weight` is kHard for a hard clause.
  void add(std::span<const Lit> literals, Cost weight) {
    ClauseId& slot = find(literals);
    if (slot == kFree) {
      slot = clauses_.clause_count();
      clauses_.add_hard(literals);
      weights_.push_back(weight);
    } else {
      Cost& total = weights_[slot];
      total = total == kHard || weight == kHard ? kHard : total + weight;
    }
  }

  [[nodiscard]] Formula to_formula() const {
    Formula formula;
    formula.reserve(clauses_.clause_count(), clauses_.literal_count());
    for (ClauseId id = 0; id < clauses_.clause_count(); ++id) {
      if (weights_[id] > upper_bound_) {
        formula.add_hard(clauses_.clause(id));
        continue;
      }
      for (Cost left = weights_[id]; left > 0; left -= std::min(left, kMaxWeight)) {
        formula.add_soft(clauses_.clause(id), std::min(left, kMaxWeight));
      }
    }
    return formula;
  }

  static constexpr Cost kHard = kMaxCost + 1;

 private:
  static constexpr ClauseId kFree = kMaxClauses;

  ClauseId& find(std::span<const Lit> literals) {
    std::uint64_t hash = 0;
    for (const Lit lit : literals) hash = (std::rotl(hash, 29) + lit.code()) * 0x9e3779b97f4a7c15;
    for (std::size_t index = hash >> 32;; ++index) {
      ClauseId& slot = slots_[index & (slots_.size() - 1)];
      if (slot == kFree) return slot;
      const std::span<const Lit> known = clauses_.clause(slot);
      if (std::equal(known.begin(), known.end(), literals.begin(), literals.end())) return slot;
    }
  }

  Formula clauses_;
  std::vector<Cost> weights_;
  std::vector<ClauseId> slots_;
  Cost upper_bound_;
};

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
    const std::vector<Lit> forced = forced_literals(result_.formula);
    if (forced.empty()) return false;
    Substitution by = identity(result_.formula.variable_count());
    for (const Lit lit : forced) by[lit.var()] = lit.negated() ? ~kTrue : kTrue;
    apply(result_.formula, std::move(by));
    return true;
  }

  bool merge_variables() {
    Substitution by = equivalent_literals(result_.formula);
    if (by == identity(result_.formula.variable_count())) return false;
    apply(result_.formula, std::move(by));
    return true;
  }

  void apply(const Formula& source, Substitution by) {
    const Var count = renumber(by);
    for (Lit& image : result_.images) image = substitute(by, image);
    ClauseSet clauses(source, upper_bound_);
    std::vector<Lit> rest;
    for (ClauseId id = 0; id < source.clause_count(); ++id) {
      if (id % 4096 == 0 && deadline_.passed()) return;
      if (!tidy(source.clause(id), by, rest)) continue;
      if (!rest.empty()) {
        clauses.add(rest, source.is_hard(id) ? ClauseSet::kHard : source.weight(id));
      } else {
        conflict_ |= source.is_hard(id);
        result_.offset += source.weight(id);
      }
    }
    result_.formula = conflict_ ? Formula() : clauses.to_formula();
    if (conflict_) result_.formula.add_hard(std::span<const Lit>{});
    result_.formula.declare_variables(count);
  }

  Cost upper_bound_;
  const Deadline& deadline_;
  Simplified result_;
  bool conflict_ = false;
};

}  // namespace

Assignment Simplified::lift(const Assignment& values) const {
  Assignment original(static_cast<Var>(images.size()));
  for (Var var = 0; var < original.size(); ++var) {
    const Lit image = images[var];
    original.set(var, image.var() == kTrue.var() ? image == kTrue : values.satisfies(image));
  }
  return original;
}

Assignment Simplified::project(const Assignment& original) const {
  Assignment values(formula.variable_count());
  // Backwards, so that the first of several merged variables has the last word.
  for (Var var = original.size(); var-- > 0;) {
    const Lit image = images[var];
    if (image.var() != kTrue.var()) values.set(image.var(), original[var] != image.negated());
  }
  return values;
}

std::optional<Simplified> simplify(const Formula& formula, Cost upper_bound,
                                   const Deadline& deadline) {
  return Simplifier(upper_bound, deadline).run(formula);
}

}  // namespace oscsat
