// A lower bound on the cost of a short formula, from cores that unit propagation finds.
#pragma once

#include <cstdint>
#include <vector>

#include "prove/branching/short_formula.hpp"

namespace oscsat {

class PropagationBound {
 public:
  /// Stops as soon as the bound reaches `upper_bound`. Chains of binary clauses are moved to the
  /// cost of the formula for good, which leaves the cost of every assignment as it was.
  Cost compute(ShortFormula& formula, Cost upper_bound);

  /// The weight of a unit clause that the last bound did not use. Violating it costs that on top.
  [[nodiscard]] Cost unused(Lit unit) const { return weights_[unit.code()]; }
  /// The work since the last call.
  Work take_work();

 private:
  /// Units are numbered by their literals, and the other clauses follow. Lemmas come last.
  using Reason = std::uint32_t;

  /// A clause in the list of one of its literals.
  struct Watch {
    Lit first;
    Lit second;
    Reason clause;
  };
  enum Truth : std::uint8_t { kOpen = 0, kFalse = 1, kTrue = 2 };

  void index_clauses();
  [[nodiscard]] ShortClause& clause_of(Reason reason) const {
    return formula_->clauses[reason - formula_->units.size()];
  }

  void push(Lit lit, Reason reason);
  bool propagate(Lit lit, Reason reason);
  bool visit(Lit falsified);
  void undo_to(std::size_t size);
  bool propagate_units();
  bool probe(Lit lit);
  bool probe_all();

  void collect_core();
  void add_to_core(Reason reason);
  void spend_core();
  void resolve_core(Cost weight);

  ShortFormula* formula_ = nullptr;
  Cost bound_ = 0;
  Cost upper_bound_ = 0;
  /// What the cores have left of each unit and clause.
  std::vector<Cost> weights_;
  std::vector<std::uint32_t> starts_;
  std::vector<Watch> watches_;
  std::vector<std::uint32_t> binary_counts_;

  std::vector<std::uint8_t> truth_;
  std::vector<Lit> trail_;
  std::vector<Reason> reasons_;
  Reason conflict_ = 0;
  /// The units in the order of their turns, and for those that had one, the trail before it.
  std::vector<Lit> units_;
  std::vector<std::size_t> trail_sizes_;
  /// For each variable, the turn in which it was assigned.
  std::vector<std::uint32_t> turns_;

  /// For each literal, the last round of probing in which it was seen not to fail.
  std::vector<std::uint32_t> harmless_;
  std::uint32_t round_ = 0;
  Var next_probe_ = 0;
  /// The clauses that make a probed literal fail, and where those of each begin.
  std::vector<Reason> lemma_clauses_;
  std::vector<std::size_t> lemma_starts_;

  std::vector<Reason> core_;
  std::vector<std::uint8_t> in_core_;
  std::vector<std::uint8_t> seen_;
  std::vector<Var> seen_list_;
  Work work_ = 0;
};

}  // namespace oscsat
