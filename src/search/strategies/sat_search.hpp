// The SAT solver on the whole formula, steered by its choice of phases.
#pragma once

#include <cstdint>
#include <vector>

#include "sat/encoding.hpp"
#include "search/strategies/workspace.hpp"
#include "support/random.hpp"

namespace oscsat {

/// Finds a first answer near the oscillators' state, or refutes the hard clauses. After that it
/// looks for better answers near the best one.
class SatSearch final : public Strategy {
 public:
  /// `hint` is an assignment to repair first, if any. The machine must have run.
  SatSearch(Incumbent& incumbent, const Machine& machine, const Assignment* hint);

  Cost run(Work allowance) override;

 private:
  enum class Move : std::uint8_t { kGrow, kDemand, kExchange };

  void find_first(Work allowance);
  void repair_state();
  void improve();
  void begin_sweep();
  void grow();
  void exchange(const Goal& wanted);
  [[nodiscard]] std::vector<Goal> met_goals() const;
  void lean_towards(const Assignment& values);
  [[nodiscard]] bool is_met(const Goal& goal) const;
  Verdict attempt(std::span<const Lit> assumptions, Work allowance, Component credit);
  void settle();

  Incumbent& incumbent_;
  const Machine& machine_;
  const Assignment* hint_;
  Random random_;
  Encoding encoding_;
  Work charged_ = 0;
  unsigned turns_ = 0;
  /// The answer that a sweep works on, and the goals that it has yet to try, last first.
  Candidate centre_;
  std::vector<Goal> untried_;
  unsigned sweeps_ = 0;
  Move move_ = Move::kGrow;
  unsigned failures_ = 0;
  /// How many goals a growing move adds.
  std::size_t batch_ = 8;
};

/// One solver serves both before and after the first answer.
std::shared_ptr<Strategy> make_sat_search(Workspace& workspace);

}  // namespace oscsat
