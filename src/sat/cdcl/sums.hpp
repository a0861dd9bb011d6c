// Linear constraints inside the propagation engine.
#pragma once

#include <cstdint>
#include <vector>

#include "sat/cdcl/trail.hpp"
#include "support/work.hpp"

namespace oscsat::cdcl {

/// Each sum says that its true literals weigh no more than a capacity. The last is the cost.
class Sums {
 public:
  /// Takes the formula's hard constraints, none of which may repeat a variable.
  explicit Sums(const Formula& formula);

  /// Starts a cost of these open literals, each of a variable of its own, with no capacity yet.
  void begin_cost(std::vector<Term> penalties);
  /// Requires that none of its literals has been entered.
  void end_cost();
  void limit_cost(Cost capacity) { sums_.back().capacity = capacity; }
  [[nodiscard]] std::uint32_t cost_sum() const {
    return static_cast<std::uint32_t>(sums_.size() - 1);
  }

  /// Makes false what no longer fits. Returns the sum if it is over its capacity.
  Reason check(std::uint32_t index, Trail& trail);
  /// Adds a true literal to all its sums, and checks them.
  Reason enter(Lit lit, Trail& trail);
  /// Takes back the latest literal that was entered.
  void leave(Lit lit);
  /// To be called whenever a variable loses its value.
  void reopen() { ++era_; }

  /// False literals above level 0 that force `implied`, or without one, that overflow the sum.
  void explain(std::uint32_t index, std::optional<Lit> implied, const Trail& trail,
               std::vector<Lit>& literals);

  Work work = 0;

 private:
  struct Sum {
    Cost load = 0;
    Cost capacity = 0;
    Cost heaviest = 0;
    /// Heaviest first.
    std::vector<Term> terms;
    /// The true terms, in the order of the trail.
    std::vector<Term> entered;
    /// So many of the first terms were seen to have values in that era, and need no second look.
    std::size_t settled = 0;
    std::uint64_t era = 0;
  };
  struct Use {
    std::uint32_t sum;
    Weight coefficient;
  };

  void connect(std::uint32_t index);

  std::vector<Sum> sums_;
  std::vector<std::vector<Use>> uses_;
  std::uint64_t era_ = 0;
};

}  // namespace oscsat::cdcl
