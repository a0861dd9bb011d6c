#pragma once

#include <algorithm>

#include "oscsat/formula.hpp"
#include "support/tuning.hpp"
#include "support/work.hpp"

namespace oscsat {

/// From 0 to 1: the hope of a further gain, if the last came when the work done was `last`. Runs
/// double in length, so a wait of a few times that means little.
inline double hope(Work last, Work now) {
  return std::min(1.0, tuned().hope_span * static_cast<double>(last + tuned().hope_least) /
                           static_cast<double>(now + 1));
}

/// One way to improve the incumbent's answer or bound. It keeps its state between turns.
class Strategy {
 public:
  virtual ~Strategy() = default;

  /// Works until about `allowance` is charged to the budget, or the search is over. Returns by how
  /// much cost it has advanced the search.
  virtual Cost run(Work allowance) = 0;
  /// Whether it is so far behind the others that it should have only a little of its share.
  [[nodiscard]] virtual bool outclassed() const { return false; }
  /// Mostly from 0 to 1: how likely it is to have a proof, the first answer or a large gain soon.
  [[nodiscard]] virtual double promise() const { return 0; }
  /// Whether a turn would be of use now.
  [[nodiscard]] virtual bool ready() const { return true; }
};

}  // namespace oscsat
