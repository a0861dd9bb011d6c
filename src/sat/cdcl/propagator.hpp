#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "formula/conflict_graph.hpp"
#include "sat/cdcl/sums.hpp"

namespace oscsat::cdcl {

/// Unit propagation over a formula's hard clauses and constraints, and over learned clauses.
class Propagator {
 public:
  /// No clause may repeat a variable.
  explicit Propagator(const Formula& formula);

  /// Whether the formula conflicts without any decision.
  [[nodiscard]] bool refuted() const { return refuted_; }
  /// Returns the conflict, if it meets one.
  Reason propagate();
  /// Takes back all literals from this position on.
  void unwind(std::uint32_t position);

  /// Adds a clause whose first literal is open and whose second is the latest of the false others.
  void learn(std::span<const Lit> clause);
  /// Requires that no learned clause is a reason.
  void forget_learned();

  /// Appends the false literals that force `implied`, or without one, that make up the conflict.
  void explain(Reason reason, std::optional<Lit> implied, std::vector<Lit>& literals);
  [[nodiscard]] Work work() const { return work_ + sums.work; }

  Trail trail;
  Sums sums;

 private:
  struct Watch {
    /// A literal of the clause. While it is true, the clause need not be looked at.
    Lit blocker;
    std::uint32_t place;
  };

  std::uint32_t store(std::span<const Lit> clause);
  Reason visit_watches(Lit falsified);
  [[nodiscard]] std::span<Lit> clause_at(std::uint32_t place) {
    return {&arena_[place + 1], arena_[place].code()};
  }

  ConflictGraph conflicts_;
  /// Each clause as its length and its literals, of which the first two are watched.
  std::vector<Lit> arena_;
  std::size_t given_size_ = 0;
  std::vector<std::vector<Watch>> watches_;
  std::uint32_t propagated_ = 0;
  /// The second literal of a binary clause in conflict.
  Lit clashing_;
  bool refuted_ = false;
  Work work_;
};

}  // namespace oscsat::cdcl
