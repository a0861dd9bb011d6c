#pragma once

#include <algorithm>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// How long cores that are kept may try before the whole portfolio takes over: twice as long as
/// that last took, halved for each time in a row that they have failed.
class CoreAllowance {
 public:
  [[nodiscard]] Work get(const Formula& formula) const {
    // Enough to find the cores of an easy formula, which the portfolio would not leave behind.
    const Work least = 20 * kMillisecond + 1000 * formula.literal_count();
    return std::max(least >> std::min(failures_, 3U), 2 * portfolio_work_ >> failures_);
  }
  void note_success() { failures_ = 0; }
  void note_failure(Work portfolio_work) {
    portfolio_work_ = portfolio_work;
    failures_ = std::min(failures_ + 1, kMostHalvings);
  }

 private:
  static constexpr unsigned kMostHalvings = 5;

  Work portfolio_work_ = 0;
  unsigned failures_ = 0;
};

}  // namespace oscsat
