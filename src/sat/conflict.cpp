// Each hard clause gets a switch. The solver's failed assumptions narrow the set down, and each
// clause that remains is then left out on trial.
#include "sat/conflict.hpp"

#include <array>
#include <utility>

#include "formula/reduced.hpp"
#include "sat/sat_solver.hpp"

namespace oscsat {
namespace {

class ConflictFinder {
 public:
  ConflictFinder(const Formula& formula, std::vector<ClauseId> clauses, const Deadline& deadline,
                 const std::function<bool(Work)>& may_go_on)
      : clauses_(std::move(clauses)), deadline_(deadline), may_go_on_(may_go_on) {
    for (const ClauseId id : clauses_) chosen_.add_hard(formula.clause(id));
    chosen_ = compact(chosen_).formula;
  }

  /// Drops clauses until all are needed or, since a smaller solver is faster, half are gone.
  std::vector<ClauseId> narrow() && {
    SatSolver solver(chosen_, deadline_);
    std::vector<Lit> open;
    for (ClauseId id = 0; id < chosen_.clause_count(); ++id) {
      if (id % 1024 == 0 && !pay(solver)) return std::move(clauses_);
      open.push_back(solver.new_literal());
      std::vector<Lit> clause(chosen_.clause(id).begin(), chosen_.clause(id).end());
      clause.push_back(~open.back());
      solver.add(clause);
    }
    std::vector<Lit> needed;
    while (!open.empty() && 2 * (open.size() + needed.size()) > clauses_.size()) {
      const Verdict verdict = decide(solver, std::span(open).first(open.size() - 1));
      if (verdict == Verdict::kUnknown) break;
      const Lit tried = open.back();
      open.pop_back();
      if (verdict == Verdict::kUnsatisfiable) {
        std::erase_if(open, [&](Lit lit) { return !solver.failed(lit); });
      } else {
        needed.push_back(tried);
        solver.add(std::array{tried});
      }
    }
    open.insert(open.end(), needed.rbegin(), needed.rend());
    std::vector<ClauseId> kept;
    kept.reserve(open.size());
    for (const Lit lit : open) kept.push_back(clauses_[lit.var() - chosen_.variable_count()]);
    return kept;
  }

 private:
  bool pay(const SatSolver& solver) {
    return may_go_on_(solver.work() - std::exchange(paid_, solver.work()));
  }

  Verdict decide(SatSolver& solver, std::span<const Lit> switches) {
    constexpr Work kInstalment = 50'000'000;
    Verdict verdict = Verdict::kUnknown;
    while (verdict == Verdict::kUnknown && pay(solver)) {
      verdict = solver.solve(switches, kInstalment);
    }
    return verdict;
  }

  std::vector<ClauseId> clauses_;
  Formula chosen_;
  const Deadline& deadline_;
  const std::function<bool(Work)>& may_go_on_;
  Work paid_ = 0;
};

}  // namespace

std::vector<ClauseId> find_conflict(const Formula& formula, const Deadline& deadline,
                                    const std::function<bool(Work)>& may_go_on) {
  std::vector<ClauseId> conflict;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.is_hard(id)) continue;
    if (formula.clause(id).empty()) return {id};
    conflict.push_back(id);
  }
  while (may_go_on(0)) {
    const std::size_t before = conflict.size();
    conflict = ConflictFinder(formula, std::move(conflict), deadline, may_go_on).narrow();
    if (2 * conflict.size() > before) break;
  }
  return conflict;
}

}  // namespace oscsat
