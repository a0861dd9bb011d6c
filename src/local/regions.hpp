// Regions of a formula around the clauses that an answer violates.
#pragma once

#include <utility>
#include <vector>

#include "dynamics/machine.hpp"
#include "formula/occurrences.hpp"
#include "formula/reduced.hpp"
#include "support/random.hpp"

namespace oscsat {

class Regions {
 public:
  /// The formula must outlive it.
  Regions(const Formula& formula, std::uint64_t seed);

  /// What is left of the formula when up to `size` connected variables are free, and the others
  /// keep their `values`. Costly violated clauses are the likeliest centres.
  Reduced pick(const Assignment& values, Var size);

  /// The work done since the last call.
  Work take_work() { return std::exchange(work_, 0); }

 private:
  ClauseId pick_centre(const Assignment& values);
  void add(Var var);
  void add_some_of(ClauseId id, std::size_t count);
  void unpin(Var var, const Assignment& values);
  void widen(Var var);

  const Formula& formula_;
  Occurrences occurrences_;
  Reducer reducer_;
  Random random_;
  /// Soft clauses that were violated not long ago, and how often they may still be drawn from.
  std::vector<ClauseId> centres_;
  std::size_t draws_left_ = 0;
  std::vector<Var> free_;
  std::vector<bool> is_free_;
  Var size_ = 0;
  Work work_;
};

}  // namespace oscsat
