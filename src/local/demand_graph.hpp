// A formula read as demands: "once all of these are taken, take one of those".
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// A variable is taken when it has the value that its unit clauses charge for, or else when it is
/// true. In a clause, the literals that taking satisfies are its options and the others its
/// triggers. A clause fires when all its triggers are taken, and then takes the option that it has
/// picked. Nothing else is taken, so the picks decide everything.
class DemandGraph {
 public:
  /// The pick of a clause that stays violated.
  static constexpr Var kNone = kMaxVariables;

  /// Whether the formula is mostly choices and what they entail, with few conflicts.
  static bool suits(const Formula& formula);

  /// No clause may repeat a variable. Nothing fires until `start`.
  explicit DemandGraph(const Formula& formula);
  void start();

  /// Changes a pick, with all that follows. Demands that form a cycle may keep each other taken.
  void pick(ClauseId id, Var option);
  /// Takes back the last `pick`.
  void undo();

  [[nodiscard]] Var picked(ClauseId id) const { return clauses_[id].pick; }
  /// How many of the clause's triggers are not taken.
  [[nodiscard]] std::uint32_t missing(ClauseId id) const { return clauses_[id].missing; }
  [[nodiscard]] bool taken(Var var) const { return takers_[var] > 0; }
  [[nodiscard]] Cost price(Var var) const { return prices_[var]; }
  [[nodiscard]] std::span<const Var> options(ClauseId id) const {
    return {options_.data() + option_starts_[id], options_.data() + option_starts_[id + 1]};
  }
  /// The clauses of which it is a trigger, apart from those that make up its price.
  [[nodiscard]] std::span<const ClauseId> triggered(Var var) const {
    return {triggered_.data() + trigger_starts_[var], triggered_.data() + trigger_starts_[var + 1]};
  }
  /// The clauses without a trigger.
  [[nodiscard]] std::span<const ClauseId> roots() const { return roots_; }
  /// All variables, each after those that it may demand, as far as cycles allow.
  [[nodiscard]] std::vector<Var> leaves_first() const;

  /// No lower than the formula's score of `values`, since a clause may hold by another's option.
  [[nodiscard]] Score score() const { return score_; }
  [[nodiscard]] Assignment values() const;

  Work work = 0;

 private:
  struct Demand {
    std::uint32_t missing = 0;
    Var pick = kNone;
  };

  template <bool kFiring>
  void apply(ClauseId id, Var option);
  template <bool kFiring>
  void spread(std::size_t first);

  const Formula& formula_;
  /// The value of each variable when it is taken.
  Assignment taken_value_;
  std::vector<Cost> prices_;
  std::vector<std::uint32_t> option_starts_;
  std::vector<Var> options_;
  std::vector<std::uint32_t> trigger_starts_;
  std::vector<ClauseId> triggered_;
  std::vector<ClauseId> roots_;

  std::vector<Demand> clauses_;
  std::vector<std::uint32_t> takers_;
  Score score_;

  /// The last pick: the variables that gained a taker, then from `first_loss_` those that lost one.
  std::vector<Var> journal_;
  std::size_t first_loss_ = 0;
  ClauseId last_clause_ = 0;
  Var last_pick_ = kNone;
  Score last_score_;
};

}  // namespace oscsat
