// Where proofs meet answers. A bound and a cheaper answer cannot both be right, and the answer can
// be checked, so the proof goes.
#pragma once

#include <atomic>
#include <bitset>
#include <mutex>
#include <string>
#include <vector>

#include "oscsat/solve.hpp"

namespace oscsat {

/// A set of components.
using Components = std::bitset<32>;

/// "No answer costs less than `bound`." With kInfiniteCost there is no answer.
struct Claim {
  Claim() = default;
  Claim(Cost least, Component prover) : bound(least) { rest_on(prover); }
  void rest_on(Component prover) { provers.set(static_cast<std::size_t>(prover)); }

  Cost bound = 0;
  /// All whose word it takes.
  Components provers;
};

/// The faults of one solve. Any thread may report to it.
class Audit {
 public:
  /// Whether the claim can stand beside an answer of this cost. If not, it distrusts the provers.
  bool upholds(const Claim& claim, Cost cost);
  /// Raises the alarm: no bound counts any more, and the search must start again without it.
  void distrust(Component component, std::string cause);
  /// For a failure that casts no doubt on anything.
  void note(Component component, std::string cause);

  [[nodiscard]] bool alarmed() const { return alarmed_.load(std::memory_order_relaxed); }
  /// Ends the alarm, and switches off all that is distrusted. Throws Error if that is nothing new,
  /// since the search would then go round for ever.
  void resume(Options& options);
  [[nodiscard]] std::vector<Fault> faults() const;
  /// Tells the hook of the faults that it has not heard of.
  void announce(const Hooks& hooks);

 private:
  std::atomic<bool> alarmed_ = false;
  mutable std::mutex mutex_;
  std::vector<Fault> faults_;
  std::size_t announced_ = 0;
  Components distrusted_;
  Components switched_off_;
};

}  // namespace oscsat
