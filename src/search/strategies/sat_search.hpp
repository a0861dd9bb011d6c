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
  [[nodiscard]] double promise() const override;

 private:
  enum class Move : std::uint8_t { kGrow, kDemand, kExchange };

  void find_first(Work allowance);
  void repair_state();
  void improve();
  void begin_sweep();
  void lower_floor();
  Cost consider(const Assignment& values);
  [[nodiscard]] Cost cost_in_play(const Assignment& values) const;
  void change_move();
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
  /// The goals that weigh `floor_` or more. The costs below count only them.
  std::vector<Goal> in_play_;
  Cost floor_ = 1;
  /// The answer that a sweep works on, and the goals that it has yet to try, last first.
  Assignment centre_;
  Cost centre_cost_ = 0;
  std::vector<Goal> untried_;
  Cost cost_at_sweep_ = 0;
  /// That of the incumbent's answer, which cost `seen_cost_` in all.
  Cost best_in_play_ = 0;
  Cost seen_cost_ = kInfiniteCost;
  unsigned passes_ = 0;
  unsigned sweeps_ = 0;
  Move move_ = Move::kGrow;
  /// Since the last gain: the tries of this move, and the moves that were given up.
  unsigned failures_ = 0;
  unsigned droughts_ = 0;
  /// How many goals a growing move adds.
  std::size_t batch_ = 8;
};

/// One solver serves both before and after the first answer.
std::shared_ptr<Strategy> make_sat_search(Workspace& workspace);

}  // namespace oscsat
