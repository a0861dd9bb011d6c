// A decision diagram has a node for "the terms from here on add up to k or more". The checker gets
// that meaning in both directions, and each clause follows from a node's and its child's. Nodes
// that differ in k are never merged, since the checker could not see that they are alike.
#include "certify/diagrams.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

namespace oscsat::certify {
namespace {

/// Of all the meanings together.
constexpr std::uint64_t kMostTerms = 3'000'000;

struct Node {
  Lit lit;
  /// "If the sum is reached, the literal is true."
  Step forced{};
};

bool is_clause(const Constraint& sum) {
  return std::ranges::all_of(sum.terms,
                             [&](const Term& term) { return term.coefficient >= sum.degree; });
}

/// It has only nodes that may be true and may be false.
class Diagram {
 public:
  /// Stops growing once `terms`, to which it adds the length of its meanings, is past the limit.
  Diagram(const Constraint& sum, std::uint64_t& terms)
      : terms_(sum.terms),
        degree_(sum.degree),
        rests_(terms_.size() + 1),
        levels_(terms_.size() + 1) {
    std::ranges::stable_sort(terms_, std::greater(), &Term::coefficient);
    for (std::size_t level = terms_.size(); level-- > 0;)
      rests_[level] = rests_[level + 1] + terms_[level].coefficient;
    reach(0, degree_);
    for (std::size_t level = 0; level < terms_.size() && terms <= kMostTerms; ++level) {
      for (const auto& [wanted, node] : levels_[level]) {
        reach(level + 1, wanted);
        reach(level + 1, wanted - std::min(wanted, terms_[level].coefficient));
      }
      terms += levels_[level].size() * (terms_.size() - level);
      size_ += levels_[level].size();
    }
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }

  void write(Formula& formula, Steps& steps) {
    for (std::size_t level = terms_.size(); level-- > 0;) {
      for (auto& [wanted, node] : levels_[level]) write_node(level, wanted, node, formula, steps);
      for (const auto& [wanted, node] : levels_[level + 1]) steps.forget(node.forced);
    }
    require({}, 0, degree_, steps.given(terms_, degree_), formula, steps);
  }

 private:
  void reach(std::size_t level, Weight wanted) {
    if (wanted > 0 && wanted <= rests_[level]) levels_[level].try_emplace(wanted);
  }

  void write_node(std::size_t level, Weight wanted, Node& node, Formula& formula, Steps& steps) {
    node.lit = Lit(formula.variable_count(), false);
    formula.declare_variables(node.lit.var() + 1);
    const auto [promise, forced] = steps.define(node.lit, std::span(terms_).subspan(level), wanted);
    node.forced = forced;

    const Term& first = terms_[level];
    require({~node.lit, first.lit}, level + 1, wanted, promise, formula, steps);
    if (wanted > first.coefficient)
      require({~node.lit}, level + 1, wanted - first.coefficient, promise, formula, steps);
    steps.forget(promise);
  }

  /// Adds "one of `clause` is true, or the terms from `level` on reach `wanted`".
  void require(std::vector<Lit> clause, std::size_t level, Weight wanted, Step reason,
               Formula& formula, Steps& steps) const {
    Recipe lemma = steps.recipe().add(reason);
    if (const auto child = levels_[level].find(wanted); child != levels_[level].end()) {
      clause.push_back(child->second.lit);
      lemma.add(child->second.forced);
    }
    const Step sum = steps.derived(lemma);
    steps.implied(clause);
    steps.forget(sum);
    formula.add_hard(clause);
  }

  /// Heaviest first, and what they add up to from each on.
  std::vector<Term> terms_;
  Weight degree_;
  std::vector<Weight> rests_;
  /// By the sum that is still wanted.
  std::vector<std::map<Weight, Node>> levels_;
  std::uint64_t size_ = 0;
};

}  // namespace

std::optional<std::uint64_t> diagram_nodes_for(const Formula& formula) {
  std::uint64_t terms = 0;
  std::uint64_t nodes = 0;
  for (const Constraint& sum : formula.constraints()) {
    if (!is_clause(sum)) nodes += Diagram(sum, terms).size();
    if (terms > kMostTerms) return std::nullopt;
  }
  return nodes;
}

Formula encode_with_steps(const Formula& formula, Steps& steps) {
  Formula encoded;
  encoded.declare_variables(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id)
    encoded.add_like(formula, id, formula.clause(id));
  std::uint64_t terms = 0;
  std::vector<Lit> clause;
  for (const Constraint& sum : formula.constraints()) {
    if (!is_clause(sum)) {
      Diagram(sum, terms).write(encoded, steps);
      continue;
    }
    clause.clear();
    for (const Term& term : sum.terms) clause.push_back(term.lit);
    encoded.add_hard(clause);
  }
  return encoded;
}

}  // namespace oscsat::certify
