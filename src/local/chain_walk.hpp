// A walk from answer to answer that never leaves a hard clause broken.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "dynamics/machine.hpp"
#include "formula/conflict_graph.hpp"
#include "formula/occurrences.hpp"
#include "support/random.hpp"

namespace oscsat {

/// A move flips one variable, then one in each hard clause that has broken, and so on, but none
/// twice. It takes time in proportion to the clauses that it touches.
class ChainWalk {
 public:
  ChainWalk(const Formula& formula, std::uint64_t seed);

  /// `cost` is that of `values`. Hard clauses that they break stay broken or get repaired.
  void reset(const Assignment& values, Cost cost);
  /// Tries a random move, and keeps it if it raises the cost by no more than `tolerance`. The
  /// formula must have a soft clause with literals and weight.
  void step(Cost tolerance);
  /// Tries a move that satisfies this clause, whatever it costs. Returns whether the clause holds.
  bool mend(std::span<const Lit> clause);

  [[nodiscard]] const Assignment& values() const { return values_; }
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] Work work() const { return work_; }
  /// The geometric mean of the soft weights, roughly.
  [[nodiscard]] double typical_weight() const { return typical_weight_; }

 private:
  /// Clauses with the number of true literals in each.
  struct Counted {
    explicit Counted(Formula chosen)
        : clauses(std::move(chosen)), occurrences(clauses), support(clauses.clause_count()) {}
    Formula clauses;
    Occurrences occurrences;
    std::vector<std::uint32_t> support;
  };

  [[nodiscard]] bool is_true(Lit lit) const { return truth_[lit.code()] != 0; }
  [[nodiscard]] bool flipped(Var var) const { return is_true(Lit(var, false)) != values_[var]; }

  bool move(Lit first, Cost tolerance);
  Lit pick_start();
  void make_true(Lit lit);
  bool complete(Cost most);
  bool follow(Lit lit, Cost most);
  std::optional<Lit> pick_repair(std::span<const Lit> clause);
  std::optional<double> price_of(Lit lit);
  void commit();
  void undo();
  void set_violated(ClauseId id, bool violated);

  ConflictGraph conflicts_;
  /// The hard clauses that are not binary. Their support lacks the present move's new literals.
  Counted hard_;
  Counted soft_;
  double typical_weight_;
  /// A variable in no soft clause is likely part of an encoding, such as a counter, and a clause
  /// with one is likely cheap to repair. A trusting move assumes so.
  std::vector<std::uint8_t> auxiliary_;
  std::vector<std::uint8_t> has_auxiliary_;
  bool trusting_ = false;
  /// For moves that are not trusting and that are, the recent successes and work.
  std::array<double, 2> successes_{1, 1};
  std::array<double, 2> efforts_{1, 1};
  Random random_;
  Work work_;

  /// The state before the present move.
  Assignment values_;
  Cost cost_ = 0;
  std::vector<ClauseId> violated_;
  std::vector<std::uint32_t> place_in_violated_;

  /// The present move: the literals made true, of which the first `followed_` have been looked at.
  std::vector<Lit> chain_;
  std::size_t followed_ = 0;
  std::vector<std::uint8_t> truth_;
  Cost trial_cost_ = 0;
  /// Hard clauses that have lost all their old true literals.
  std::vector<ClauseId> suspects_;
  std::vector<std::uint8_t> tally_;
};

}  // namespace oscsat
