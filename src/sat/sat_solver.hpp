// CaDiCaL, in this project's types and with its effort counted as work.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "formula/candidate.hpp"
#include "oscsat/formula.hpp"
#include "sat/verdict.hpp"
#include "support/deadline.hpp"
#include "support/work.hpp"

namespace oscsat {

class Steps;

class SatSolver {
 public:
  /// An empty solver, sized for `formula`. The deadline must outlive it, and so must `steps`, which
  /// gets all that it derives. The checker must have each clause before it is added.
  SatSolver(const Formula& formula, const Deadline& deadline, Steps* steps = nullptr);
  ~SatSolver();
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;

  /// About how many bytes a solver of this size takes.
  static std::uint64_t memory_for(std::uint64_t variables, std::uint64_t clauses,
                                  std::uint64_t literals);
  [[nodiscard]] std::uint64_t memory() const;

  [[nodiscard]] Steps* steps() const;

  /// A new variable, which may later be assumed cheaply.
  Lit new_literal();
  /// Announces that a variable of the formula will be assumed.
  void keep(Var var);
  void add(std::span<const Lit> clause);

  /// Makes every decision on the variable choose this literal, until `forget_preferences`.
  void prefer(Lit lit);
  void prefer(const Assignment& values);
  void forget_preferences();

  /// Gives up after about `allowance` on top of the work of one descent, or at the deadline. The
  /// same question again, with no change in between, goes on where it stopped.
  Verdict solve(std::span<const Lit> assumptions, Work allowance);
  /// After kSatisfiable: the values of the variables that the solver was made with.
  [[nodiscard]] Assignment model();
  /// The same for any literal.
  [[nodiscard]] bool holds(Lit lit);
  /// After kUnsatisfiable: those of the assumed `literals` that the conflict needs. In a proof,
  /// they conflict by unit propagation from then on.
  [[nodiscard]] std::vector<Lit> failed_among(std::vector<Lit> literals);
  /// After kUnsatisfiable: whether the conflict needs this assumption.
  [[nodiscard]] bool failed(Lit assumption);

  /// Tries to do without each literal of `core` in turn, from the last, for a limited time.
  [[nodiscard]] std::vector<Lit> shrunk(std::vector<Lit> core);

  /// All work so far, adding clauses included.
  [[nodiscard]] Work work() const;
  /// About what one call costs when it meets no conflict.
  [[nodiscard]] Work descent_work() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace oscsat
