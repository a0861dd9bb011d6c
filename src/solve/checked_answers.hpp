// The answers and the bound that a solve will return, in terms of the caller's formula.
#pragma once

#include <unordered_map>
#include <vector>

#include "formula/reduced.hpp"
#include "oscsat/solve.hpp"

namespace oscsat {

/// Every answer passes through here, and has its cost computed from the caller's clauses.
class CheckedAnswers {
 public:
  /// `dense` is the renumbered formula that answers refer to, if any. All must outlive it.
  CheckedAnswers(const Formula& given, const Reduced* dense, const Options& options,
                 const Hooks& hooks);

  /// Whether an answer of this cost would be kept, if it is new.
  [[nodiscard]] bool wants(Cost cost) const {
    return solutions_.size() < capacity_ || cost < solutions_.back().cost;
  }
  /// Keeps `answer` if it satisfies the hard clauses and is new and good enough, and says so. It
  /// replaces a dearer one that agrees with it on the projection.
  bool add(Solution answer);
  /// The clause that excludes `values` and all that agree with them on the projection.
  [[nodiscard]] std::vector<Lit> clause_against(const Assignment& values) const;
  void raise_bound(Cost bound);

  /// Best first, in the numbering of `dense`.
  [[nodiscard]] const std::vector<Solution>& solutions() const { return solutions_; }
  [[nodiscard]] std::span<const Var> projection() const { return projection_; }
  [[nodiscard]] Cost lower_bound() const { return lower_bound_; }

  /// Moves the answers, the bound and the status that follows from them into a result.
  Result finish(bool refuted);

 private:
  [[nodiscard]] std::vector<bool> key_of(const Assignment& values) const;
  /// Where several are kept: makes room for an answer, unless one as good has its key.
  bool admit(std::vector<bool> key, Cost cost);
  [[nodiscard]] Assignment in_given_numbering(const Assignment& values) const;

  const Formula& given_;
  const Reduced* dense_;
  unsigned capacity_;
  const Hooks& hooks_;
  std::vector<Solution> solutions_;
  /// In the numbering of the answers; empty for all variables.
  std::vector<Var> projection_;
  std::unordered_map<std::vector<bool>, Cost> costs_by_key_;
  Cost lower_bound_ = 0;
};

}  // namespace oscsat
