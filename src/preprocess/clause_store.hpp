// The formula that the rules of the full level rewrite in place.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "formula/saturating.hpp"
#include "oscsat/formula.hpp"
#include "preprocess/preprocess.hpp"
#include "support/deadline.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Sorted clauses with full occurrence lists. A hard clause weighs kInfiniteCost, and a removed one
/// nothing. The store counts the work of reading and changing it, and tells each rule which
/// variables were touched since its last turn. Adding a clause invalidates every span.
class ClauseStore {
 public:
  struct Occurrence {
    ClauseId id;
    /// A bit for each variable that the clause has or once had, to rule it out without reading it.
    std::uint32_t signature;
  };

  /// Each rule has one bit in a variable's record of changes.
  static constexpr unsigned kMostRules = 16;

  ClauseStore(const Formula& formula, Cost upper_bound, const Deadline& deadline);

  void log_to(ClauseLog log) { log_ = std::move(log); }

  [[nodiscard]] Var variable_count() const { return static_cast<Var>(values_.size()); }
  /// Ids run below this, with those of removed clauses among them.
  [[nodiscard]] ClauseId id_count() const { return static_cast<ClauseId>(clauses_.size()); }
  [[nodiscard]] std::uint32_t size(ClauseId id) const { return clauses_[id].size; }
  [[nodiscard]] Cost weight(ClauseId id) const { return clauses_[id].weight; }
  [[nodiscard]] bool is_hard(ClauseId id) const { return weight(id) == kInfiniteCost; }
  [[nodiscard]] bool is_removed(ClauseId id) const { return weight(id) == 0; }
  /// The numbers of clauses that have a literal.
  [[nodiscard]] ClauseId count(Lit lit) const { return lists_[lit.code()].live; }
  [[nodiscard]] ClauseId soft_count(Lit lit) const { return lists_[lit.code()].soft; }
  [[nodiscard]] ClauseId hard_count(Lit lit) const { return count(lit) - soft_count(lit); }
  /// The most that the remaining clauses may cost in an answer within the upper bound.
  [[nodiscard]] Cost slack() const { return upper_bound_ - std::min(upper_bound_, result_.offset); }
  /// Whether soft clauses of this total weight can be added without overflow.
  [[nodiscard]] bool has_room_for(Cost weight) const { return weight <= kMaxCost - total_weight_; }

  std::span<const Lit> clause(ClauseId id) {
    charge(kClauseWork + size(id));
    return literals_of(id);
  }
  /// The clauses that have `lit`. Removing one of them leaves the span as it is.
  std::span<const Occurrence> occurrences(Lit lit);
  static std::uint32_t signature(std::span<const Lit> literals);

  /// The literals must be sorted, with no variable twice. An empty soft clause goes to the offset,
  /// and a hard unit is assigned.
  void add(std::span<const Lit> literals, Cost weight);
  void remove(ClauseId id);
  /// Changes the weight of a soft clause, which may harden or remove it.
  void set_weight(ClauseId id, Cost weight);
  /// Takes `lit` out of a clause.
  void strengthen(ClauseId id, Lit lit);
  /// Moves all clauses of `var` to a step on the stack.
  void eliminate(Var var);
  /// Makes `lit` true. `propagate` must follow before the clauses are judged again.
  void assign(Lit lit);
  /// Removes the assigned variables, and those that they force, from all clauses.
  void propagate();
  Reconstruction& stack() { return result_.stack; }

  /// Starts a turn of rule number `rule`, and queues the variables touched since it last saw them.
  void begin_turn(unsigned rule, Work allowance);
  /// The queue, for a rule to put in order before it takes any.
  std::span<Var> queue() { return queue_; }
  /// The next variable of the queue that has clauses; nothing once `must_stop`. What the rule
  /// touches joins the queue again.
  std::optional<Var> next_variable();
  /// Whether the allowance is spent, or the store is `finished`.
  bool must_stop();
  /// Whether there is a conflict, the deadline has passed, or garbage has filled the memory.
  [[nodiscard]] bool finished() const;

  void charge(Work work) { result_.work += work * slowdown_; }
  [[nodiscard]] Work work() const { return result_.work; }
  /// Grows with every change.
  [[nodiscard]] std::uint64_t changes() const { return changes_; }

  /// The remaining clauses, over variables numbered densely and in order.
  Simplified finish() &&;

 private:
  /// Reaching a clause, which is seldom in the nearest cache.
  static constexpr Work kClauseWork = 10;

  enum class Value : std::uint8_t { kOpen, kFalse, kTrue };
  struct Clause {
    std::uint32_t start;
    std::uint32_t size;
    Cost weight;
  };
  /// A stretch of `entries_`, which moves to the end when it is full.
  struct List {
    std::size_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;
    ClauseId live = 0;
    ClauseId soft = 0;
  };

  std::span<Lit> literals_of(ClauseId id) {
    return {literals_.data() + clauses_[id].start, size(id)};
  }
  [[nodiscard]] bool is_false(Lit lit) const {
    return values_[lit.var()] == (lit.negated() ? Value::kTrue : Value::kFalse);
  }
  void touch(Var var);
  void enlist(Lit lit, Occurrence occurrence);
  void falsify(Lit lit, std::vector<ClauseId>& shortened);
  /// Deals with a clause that has become empty, or a hard unit.
  void settle(ClauseId id);
  [[nodiscard]] bool counts_agree() const;

  std::vector<Clause> clauses_;
  std::vector<Lit> literals_;
  std::vector<List> lists_;
  std::vector<Occurrence> entries_;
  /// For each clause, its literals that a running `propagate` has found false.
  std::vector<std::uint32_t> false_counts_;
  std::vector<Value> values_;
  std::vector<Lit> pending_;

  /// For each variable, the rules that have yet to see its last change.
  std::vector<std::uint16_t> unseen_;
  /// The bit of the rule whose turn it is.
  std::uint16_t turn_ = 0;
  std::vector<Var> queue_;
  std::size_t taken_ = 0;

  ClauseLog log_;
  Simplified result_;
  Cost upper_bound_;
  /// Of the soft clauses and the offset.
  Cost total_weight_ = 0;
  const Deadline& deadline_;
  std::size_t most_literals_;
  /// How much dearer every access is, because the store outgrows the caches.
  Work slowdown_;
  Work turn_end_ = 0;
  Work next_poll_ = 0;
  std::uint64_t changes_ = 0;
  bool conflict_ = false;
  bool late_ = false;
};

}  // namespace oscsat
