// A search for a solution that rounds a few columns, solves the relaxation again, and so on.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "prove/linear/workbench.hpp"

namespace oscsat::lp {

class Dive {
 public:
  /// Starts below the present values, whose relaxation is solved. `bench` must outlive it. Dives
  /// with successive numbers round by different rules.
  Dive(Workbench& bench, std::uint64_t number);

  /// One solve of about `allowance` at most. Returns false when the dive is over, and the values
  /// and the basis are as it found them.
  bool step(Work allowance);

 private:
  enum class Rule : std::uint8_t { kLargest, kGuided, kNearest };

  /// The roundings of the fractional columns, the safest first.
  [[nodiscard]] std::vector<Lit> roundings() const;
  bool descend();
  bool turn_back();
  bool go_on(Work allowance);

  Workbench& bench_;
  const Rule rule_;
  const std::size_t top_level_;
  const WarmStart top_basis_;
  /// The first of the last decisions, while its opposite is untried, and the level above it.
  std::optional<Lit> last_;
  std::size_t last_level_ = 0;
  /// Rounding several columns at once has not failed yet.
  bool bold_ = true;
  std::uint32_t solves_at_level_ = 0;
  bool started_ = false;
};

}  // namespace oscsat::lp
