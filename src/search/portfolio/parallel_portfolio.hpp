#pragma once

#include <memory>
#include <vector>

#include "search/portfolio/portfolio.hpp"

namespace oscsat {

/// A portfolio on each thread, where the strategies beside the oscillators matter. They work in
/// rounds, and share answers and bounds in between. Under a step limit each does a set amount of
/// counted work in a round, so the run repeats.
class ParallelPortfolio {
 public:
  /// As for a Portfolio, which is all that this is with one thread.
  ParallelPortfolio(Incumbent& incumbent, const Memory& memory, const Briefing& briefing);
  ~ParallelPortfolio();

  /// One round, of about `most` work or less. Returns whether the search goes on.
  bool take_turn(Work most = kUnlimited);
  void summarise() const { main_.summarise(); }

 private:
  struct Worker;

  void run_round(Work most);
  void exchange();

  Incumbent& incumbent_;
  Briefing briefing_;
  unsigned count_;
  Memory memory_;
  /// It runs on the caller's thread, and alone reaches the hooks.
  Portfolio main_;
  std::vector<std::unique_ptr<Worker>> workers_;
  Work start_;
};

}  // namespace oscsat
