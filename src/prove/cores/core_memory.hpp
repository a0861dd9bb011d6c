// OLL for a formula that changes: the solver, its cores and their totalizers outlive each question.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "formula/saturating.hpp"
#include "sat/totalizer.hpp"

namespace oscsat {

/// A core stays true when clauses are added, and does not depend on weights. So a new question pays
/// for the old cores again, at today's weights and without the SAT solver. CoreBound cannot: it
/// makes goals hard from its upper bound.
class CoreMemory {
 public:
  /// Sized for `formula`, but empty. The deadline must outlive it.
  CoreMemory(const Formula& formula, const Deadline& deadline);

  /// Adds the clauses from `first` on, until the deadline, and returns the first that it did not.
  /// Variables from `shared` on are private to this call.
  ClauseId add(const Formula& clauses, ClauseId first = 0, Var shared = kMaxVariables);
  /// Makes a core of each group of goals that exclude each other in `formula`, which is all added.
  void add_exclusions(const Formula& formula);
  /// Changes what it costs if `lit` is true.
  void change_cost(Lit lit, Weight before, Weight after);
  /// These hold until the next call.
  void assume(std::span<const Lit> assumptions);
  /// The first `count` variables of the models.
  void declare_variables(Var count);

  /// Works for about `allowance`. With kSatisfiable, `model` is optimal. It also stops, with
  /// kUnknown, once the lower bound is `enough`.
  Verdict solve(Work allowance, Cost enough = kInfiniteCost);
  [[nodiscard]] Assignment model();
  [[nodiscard]] Cost lower_bound() const { return lower_bound_; }

  [[nodiscard]] Work work() const { return solver_.work(); }
  /// Whether so many totalizers have gone out of use that a new start is quicker.
  [[nodiscard]] bool is_cluttered() const;

 private:
  struct Core {
    std::vector<Lit> goals;
    /// The assumptions that it needs.
    std::vector<Lit> conditions;
    Totalizer missed;
    /// So many goals are missed at least.
    std::uint32_t count = 1;
    /// The last question that paid for it.
    std::uint64_t used = 0;
  };
  /// What the solver's literal means as a goal.
  struct Goal {
    /// What missing it costs as given, and what is left of that.
    Cost weight = 0;
    Cost rest = 0;
    /// For "fewer than `count` goals of this core are missed"; else `count` is 0.
    std::uint32_t core = 0;
    std::uint32_t count = 0;
    bool listed = false;
    bool assumed = false;
  };
  struct Payment {
    std::uint32_t core;
    Cost weight;
  };

  Lit inner(Lit lit);
  Goal& goal(Lit lit);
  void add_soft(Lit lit, Weight weight);
  void add_rest(Lit lit, Cost weight);
  void add_limit(std::uint32_t core, std::uint32_t count, Cost weight);
  void pay_again();
  void pay_for(std::uint32_t index, Cost most = kInfiniteCost);
  [[nodiscard]] bool applies(const Core& core);
  void relax_paid();
  bool learn_core(std::vector<Lit> assumed);
  bool lower_stratum();

  SatSolver solver_;
  const Deadline& deadline_;
  /// The solver's variable for each of the caller's.
  std::vector<Var> variables_;
  Var given_variables_;
  /// By literal code, and those among them that have ever had a weight.
  std::vector<Goal> goals_;
  std::vector<Lit> listed_;
  std::vector<Lit> assumptions_;
  Cost fixed_cost_ = 0;

  /// In the order of finding, so each comes after those whose limits it names.
  std::vector<Core> cores_;
  std::map<std::vector<Lit>, std::uint32_t> known_;
  /// Those of this question. From `relaxed_` on, their new goals are not yet in force.
  std::vector<Payment> payments_;
  std::size_t relaxed_ = 0;
  std::uint64_t questions_ = 0;
  /// The payments no longer fit the weights or the assumptions.
  bool outdated_ = true;
  Cost lower_bound_ = 0;
  Cost stratum_ = 1;
  std::uint64_t clause_size_ = 0;
};

/// How long the cores may try before the whole portfolio takes over: as long as that last took,
/// halved for each time in a row that they have failed.
class CoreAllowance {
 public:
  [[nodiscard]] Work get(const Formula& formula) const;
  void note_success() { failures_ = 0; }
  void note_failure(Work portfolio_work);

 private:
  Work portfolio_work_ = 0;
  unsigned failures_ = 0;
};

}  // namespace oscsat
