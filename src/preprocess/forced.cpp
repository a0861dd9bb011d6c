#include "preprocess/simplify.hpp"

#include <cstdint>

#include "formula/occurrences.hpp"

namespace oscsat {
namespace {

class Forcer {
 public:
  explicit Forcer(const Formula& formula)
      : formula_(formula),
        occurrences_(formula),
        stakes_(2 * std::size_t{formula.variable_count()}),
        assigned_(formula.variable_count()),
        open_(formula.clause_count()) {}

  std::vector<Lit> run() && {
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) enter(id);
    for (std::uint32_t code = 0; code < stakes_.size(); ++code) {
      suspects_.push_back(Lit::from_code(code));
    }
    // A literal is judged only when all consequences of the earlier ones are in.
    for (propagate(); !suspects_.empty(); propagate()) {
      const Lit lit = suspects_.back();
      suspects_.pop_back();
      const Stake& against = stakes_[(~lit).code()];
      if (against.hard == 0 && against.soft <= stakes_[lit.code()].units) assign(lit);
    }
    return std::move(trail_);
  }

 private:
  /// What depends on a literal, among the clauses not yet satisfied.
  struct Stake {
    ClauseId hard = 0;
    Cost soft = 0;
    Cost units = 0;
  };

  void enter(ClauseId id) {
    const std::span<const Lit> clause = formula_.clause(id);
    open_[id] = static_cast<std::uint32_t>(clause.size());
    for (const Lit lit : clause) {
      stakes_[lit.code()].hard += static_cast<ClauseId>(formula_.is_hard(id));
      stakes_[lit.code()].soft += formula_.weight(id);
    }
    if (clause.size() == 1) on_unit(id);
  }

  void assign(Lit lit) {
    if (assigned_[lit.var()]) return;
    assigned_[lit.var()] = true;
    trail_.push_back(lit);
  }

  void on_unit(ClauseId id) {
    for (const Lit lit : formula_.clause(id)) {
      if (assigned_[lit.var()]) continue;
      if (formula_.is_hard(id)) {
        assign(lit);
      } else {
        stakes_[lit.code()].units += formula_.weight(id);
        suspects_.push_back(lit);
      }
    }
  }

  void on_satisfied(ClauseId id) {
    open_[id] = 0;
    for (const Lit lit : formula_.clause(id)) {
      Stake& stake = stakes_[lit.code()];
      stake.hard -= static_cast<ClauseId>(formula_.is_hard(id));
      stake.soft -= formula_.weight(id);
      if (stake.hard == 0) suspects_.push_back(~lit);
    }
  }

  void propagate() {
    for (; propagated_ < trail_.size(); ++propagated_) {
      const Lit lit = trail_[propagated_];
      for (const ClauseId id : occurrences_.of(lit)) {
        if (open_[id] != 0) on_satisfied(id);
      }
      for (const ClauseId id : occurrences_.of(~lit)) {
        if (open_[id] != 0 && --open_[id] == 1) on_unit(id);
      }
    }
  }

  const Formula& formula_;
  Occurrences occurrences_;
  std::vector<Stake> stakes_;
  std::vector<bool> assigned_;
  /// For each clause, its literals not yet found false; 0 once it is satisfied.
  std::vector<std::uint32_t> open_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  std::vector<Lit> suspects_;
};

}  // namespace

std::vector<Lit> forced_literals(const Formula& formula) { return Forcer(formula).run(); }

}  // namespace oscsat
