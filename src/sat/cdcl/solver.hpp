// A small clause-learning solver for many short searches. Unlike CaDiCaL it takes linear
// constraints and a limit on the cost as they are, and a call costs only as much as is left open.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sat/cdcl/propagator.hpp"
#include "sat/cdcl/queue.hpp"
#include "sat/verdict.hpp"

namespace oscsat::cdcl {

/// A round is: `fix` some literals, `open` the rest, `solve` as often as wanted, and `reset`. What
/// it learns holds for that round only, so its clauses leave the fixed literals out.
class Solver {
 public:
  /// Takes the hard clauses and constraints, none of which may repeat a variable.
  explicit Solver(const Formula& formula);

  /// Makes a literal true for this round. Returns false if the round has no model any more.
  bool fix(Lit lit);
  /// The literals that `lit` forces, itself included, up to a conflict. They stay open.
  void probe(Lit lit, std::vector<Lit>& forced);
  /// Ends the fixing, apart from single literals. `order` has every variable at least once, first
  /// to be decided first. The cost is the weight of the true `penalties`, which are best given
  /// heaviest first.
  void open(std::span<const Var> order, std::span<const Term> penalties);
  /// Allows only models of at most this cost from now on. Returns as `fix` does.
  bool limit_cost(Cost most);
  /// Looks for a model with `demand`, and gives up after so many conflicts, or once
  /// `work` has reached `end`.
  Verdict solve(std::optional<Lit> demand, std::uint64_t conflicts, Work end = kUnlimited);
  void reset();

  /// Makes decisions on the variable choose this literal.
  void prefer(Lit lit) { phases_[lit.var()] = lit; }
  /// Whether a variable is decided as it last was, instead of as preferred. That overwrites the
  /// preferences.
  void save_phases(bool save) { saving_ = save; }

  /// The fixed literals, and after kSatisfiable the model, until the next call that is not const.
  [[nodiscard]] bool is_true(Lit lit) const { return propagator_.trail.is_true(lit); }
  [[nodiscard]] bool is_fixed(Var var) const {
    return !propagator_.trail.is_open(Lit(var, false)) && propagator_.trail.entries[var].level == 0;
  }
  /// The variables that `open` found without a value, in its order.
  [[nodiscard]] std::span<const Var> opened() const { return opened_; }
  [[nodiscard]] Var variable_count() const { return static_cast<Var>(phases_.size()); }
  [[nodiscard]] std::uint64_t conflicts() const { return conflicts_; }
  [[nodiscard]] Work work() const { return work_ + propagator_.work(); }

 private:
  void backtrack(std::uint32_t level);
  void decide(Lit lit);
  bool settle();
  void learn_from(Reason conflict);
  void drop_implied_literals();
  void bump();

  Propagator propagator_;
  Queue queue_;
  std::vector<Lit> phases_;
  bool saving_ = false;
  /// How much of the trail holds in every round.
  std::uint32_t permanent_;
  bool failed_;
  std::vector<Var> opened_;
  Cost fixed_cost_ = 0;

  std::vector<std::uint8_t> seen_;
  std::vector<Var> analysed_;
  std::vector<Lit> learned_;
  std::vector<Lit> reason_;
  std::uint64_t conflicts_ = 0;
  Work work_ = 0;
};

}  // namespace oscsat::cdcl
