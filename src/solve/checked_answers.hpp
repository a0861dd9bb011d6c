// The answers and the bound that a solve will return, in terms of the caller's formula.
#pragma once

#include <unordered_map>
#include <vector>

#include "search/state/audit.hpp"
#include "solve/problem.hpp"

namespace oscsat {

/// Every answer passes through here, and has its cost computed from the caller's formula. Those
/// past its limit on the cost serve the search, but the caller never sees them.
class CheckedAnswers {
 public:
  /// All must outlive it. Answers are in the numbering of the problem's clauses. The hooks have
  /// heard of the best answer and the bound in `shown`.
  CheckedAnswers(const Problem& problem, unsigned capacity, const Hooks& hooks, Audit& audit,
                 const Result& shown)
      : problem_(problem),
        capacity_(capacity),
        hooks_(hooks),
        audit_(audit),
        shown_cost_(shown.solutions.empty() ? kInfiniteCost : shown.solutions[0].cost),
        shown_bound_(shown.lower_bound) {}

  /// Whether an answer of this cost would be kept, if it is new.
  [[nodiscard]] bool wants(Cost cost) const {
    return solutions_.size() < capacity_ || cost < solutions_.back().cost;
  }
  /// Keeps `answer` if it is feasible, new and good enough, and says so. It replaces a dearer one
  /// that agrees with it on the projection.
  bool add(Solution answer);
  /// The clause that excludes `values` and all that agree with them on the projection.
  [[nodiscard]] std::vector<Lit> clause_against(const Assignment& values) const;
  /// Does nothing while the audit is alarmed.
  void prove(const Claim& claim);
  /// Tells the hooks of new faults, and withdraws the bound if the audit is alarmed.
  void heed_audit();

  /// Best first.
  [[nodiscard]] const std::vector<Solution>& solutions() const { return solutions_; }
  /// That of the best; kInfiniteCost while there is none.
  [[nodiscard]] Cost cost() const {
    return solutions_.empty() ? kInfiniteCost : solutions_[0].cost;
  }
  [[nodiscard]] const Claim& claim() const { return claim_; }

  /// Moves the answers, the bound and the faults into a result, and decides its status.
  Result finish(StopReason reason);

 private:
  [[nodiscard]] std::vector<bool> key_of(const Assignment& values) const;
  /// Where several are kept: makes room for an answer, unless one as good has its key.
  bool admit(std::vector<bool> key, Cost cost);

  const Problem& problem_;
  unsigned capacity_;
  const Hooks& hooks_;
  Audit& audit_;
  std::vector<Solution> solutions_;
  std::unordered_map<std::vector<bool>, Cost> costs_by_key_;
  Claim claim_;
  /// The last that the caller was told of.
  Cost shown_cost_;
  Cost shown_bound_;
};

}  // namespace oscsat
