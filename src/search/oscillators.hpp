// The oscillators as a strategy: on the whole formula, and on regions of it.
#pragma once

#include <memory>
#include <optional>

#include "search/board.hpp"
#include "search/post_processing.hpp"
#include "search/strategy.hpp"
#include "support/random.hpp"

namespace oscsat {

/// The machine of the chosen model, wired to the board's formula.
class Oscillators final : public Strategy {
 public:
  /// `options` are the board's, with the memory that is left for the machines.
  Oscillators(Board& board, const Options& options);

  /// Returns early at the end of a run of set length.
  Cost run(Work allowance) override;

  [[nodiscard]] Machine& machine() const { return *machine_; }
  [[nodiscard]] bool started() const { return started_; }

  /// Has a fresh machine solve a reduced problem in `steps`, from `start` if there is one. Returns
  /// nothing if the search is over.
  std::optional<RegionAnswer> solve_region(const Formula& region, std::uint64_t steps,
                                           const Assignment* start = nullptr);
  /// Runs the paper's post-processing with `steps` for each round, and hands in the outcome.
  void post_process(Candidate start, std::uint64_t steps);

 private:
  Board& board_;
  const Options& options_;
  Random random_;
  std::unique_ptr<Machine> machine_;
  bool started_ = false;
  /// The lowest cost that the machine has found or been told of.
  Cost known_cost_ = kMaxCost + 1;
};

}  // namespace oscsat
