// Branch and bound for short clauses, bounded by the cores of unit propagation. It branches on the
// variable whose two values both shorten the most weight, since that makes new units on either side
// and units make cores.
#include <algorithm>
#include <deque>
#include <vector>

#include "prove/branching/propagation_bound.hpp"
#include "prove/branching/runner.hpp"
#include "prove/branching/short_formula.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class PropagationSearch final : public Runner {
 public:
  explicit PropagationSearch(const Formula& formula) : Runner(formula), path_(2) {
    path_[0].formula = ShortFormula::from(formula);
    const ClauseId soft_count = formula.clause_count() - formula.hard_count();
    hard_score_ = tuned().branching_hard_score *
                  (1 + static_cast<double>(formula.soft_weight()) / (soft_count + 1));
    charge(20 * formula.literal_count());
  }

 private:
  struct Node {
    ShortFormula formula;
    Cost bound = 0;
    /// What the next child makes true. The last is the decision; the bound forces the others.
    std::vector<Lit> literals;
    unsigned children_left = 1;
  };

  bool step() override {
    while (path_[depth_].children_left == 0 || path_[depth_].bound >= upper_bound()) {
      if (depth_ == 0) return false;
      --depth_;
    }
    if (depth_ + 1 == path_.size()) path_.emplace_back();
    Node& parent = path_[depth_];
    Node& child = path_[depth_ + 1];
    charge(assigner_.assign(parent.formula, parent.literals, upper_bound(), child.formula));
    if (--parent.children_left > 0) parent.literals.back() = ~parent.literals.back();
    if (child.formula.cost >= upper_bound()) return true;
    if (child.formula.clauses.empty()) {
      offer(child.formula.values);
      OSCSAT_CHECK(upper_bound() == child.formula.cost);
      return true;
    }
    child.bound = bound_.compute(child.formula, upper_bound());
    charge(bound_.take_work());
    if (depth_ == 0) raise_lower_bound(child.bound);
    if (child.bound >= upper_bound()) return true;
    choose_literals(child);
    ++depth_;
    return true;
  }

  void choose_literals(Node& node) {
    const ShortFormula& formula = node.formula;
    const auto score_of = [&](Cost weight) {
      return std::min(static_cast<double>(weight), hard_score_);
    };
    scores_.assign(formula.units.size() + 2, 0);
    for (const ShortClause& clause : formula.clauses) {
      const bool binary = clause.literals[2] == formula.filler();
      const double score = score_of(clause.weight) * (binary ? tuned().branching_binary_score : 1);
      for (const Lit lit : clause.literals) scores_[lit.code()] += score;
    }
    charge(5 * formula.clauses.size() + 4 * formula.units.size());

    node.literals.clear();
    Lit decision;
    double best = 0;
    const Cost gap = upper_bound() - node.bound;
    for (Var var = 0; var < formula.values.size(); ++var) {
      const Lit lit(var, false);
      if (std::max(bound_.unused(lit), bound_.unused(~lit)) >= gap) {
        node.literals.push_back(bound_.unused(lit) >= gap ? lit : ~lit);
        continue;
      }
      const auto total = [&](Lit sign) {
        return scores_[sign.code()] + score_of(formula.units[sign.code()]);
      };
      const double score = total(lit) * total(~lit) + total(lit) + total(~lit);
      if (score <= best) continue;
      best = score;
      const auto pull = [&](Lit sign) {
        return total(sign) + tuned().branching_unit_pull * score_of(formula.units[sign.code()]);
      };
      decision = pull(lit) > pull(~lit) ? lit : ~lit;
    }
    node.children_left = best > 0 ? 2 : 1;
    if (best > 0) node.literals.push_back(decision);
  }

  /// Nodes beyond `depth_` only keep their memory.
  std::deque<Node> path_;
  std::size_t depth_ = 0;
  ShortAssigner assigner_;
  PropagationBound bound_;
  std::vector<double> scores_;
  double hard_score_ = 0;
};

}  // namespace

std::unique_ptr<Runner> make_propagation_search(const Formula& formula) {
  return std::make_unique<PropagationSearch>(formula);
}

}  // namespace oscsat
