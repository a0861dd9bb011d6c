// Exact solving by bucket elimination, for formulas of small induced width.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "oscsat/formula.hpp"
#include "prove/finding.hpp"
#include "prove/tables/cost_network.hpp"
#include "prove/tables/table_join.hpp"

namespace oscsat {

/// Enough for an induced width of 22 or 23.
inline constexpr std::uint64_t kEliminationBytes = std::uint64_t{128} << 20;

/// Its work is known before it starts, and does not depend on the weights or on a known answer.
class BucketElimination {
 public:
  /// Only plans. That takes about an eighth of `most_work` at most, and time in proportion to the
  /// formula where the width is plainly too large. The formula must have no linear constraints.
  BucketElimination(const Formula& formula, Work most_work,
                    std::uint64_t most_bytes = kEliminationBytes);

  /// Whether there is a plan within both limits.
  [[nodiscard]] bool viable() const { return viable_; }
  [[nodiscard]] bool finished() const { return viable_ && current_ == buckets_.size(); }
  [[nodiscard]] Work planning_work() const { return planning_work_; }
  /// About what all calls of `advance` will take together, if it is viable.
  [[nodiscard]] Work expected_work() const { return expected_work_; }

  /// Goes on for about `allowance`, if it is viable. Once it is finished, `best` is an optimum, or
  /// nothing if the hard clauses cannot be satisfied.
  Finding advance(Work allowance);

 private:
  struct Bucket {
    /// The site, and its neighbours at its turn.
    std::vector<Site> scope;
    /// The buckets whose messages come here.
    std::vector<Site> children;
    /// For each combination of the neighbours, the least cost and the value that gives it.
    CostTable message;
    std::vector<SiteValue> choices;
  };

  void plan_buckets();
  void open_bucket();
  void close_bucket();
  [[nodiscard]] Assignment best_assignment() const;

  std::optional<CostNetwork> network_;
  std::vector<Bucket> buckets_;
  Site current_ = 0;
  std::optional<TableJoin> join_;
  /// Of the constant and the finished parts.
  Cost cost_ = 0;
  bool viable_ = false;
  Work planning_work_ = 0;
  Work expected_work_ = 0;
  std::uint64_t expected_bytes_ = 0;
};

/// Plans, and solves the formula if that takes about `allowance` or less.
Finding eliminate_buckets(const Formula& formula, Work allowance,
                          std::uint64_t most_bytes = kEliminationBytes);

}  // namespace oscsat
