// When and where a search looks for answers in a small part of its problem.
#pragma once

#include <cstdint>
#include <optional>

#include "prove/linear/model.hpp"

namespace oscsat::lp {

class NeighbourhoodPlan {
 public:
  /// Whether one is due, after `total` work in all.
  [[nodiscard]] bool due(Work total) const;
  /// Adds to `values`, which are by variable, those of a neighbourhood around `point` and the
  /// `best` answer. Returns the work that it may take, or nothing if it is not worth a search.
  std::optional<Work> choose(const Model& model, Point point, const std::optional<Assignment>& best,
                             Work total, PartialValues& values);
  void report(Work spent, bool improved);

 private:
  Work spent_ = 0;
  /// The neighbourhoods in a row that held nothing better.
  std::uint32_t failures_ = 0;
  std::optional<PartialValues> last_;
};

}  // namespace oscsat::lp
