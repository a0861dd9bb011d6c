// With the cost written as a sum of squares, each of which depends on one more spin, the squares so
// far bound all that lies below a node. This is sphere decoding. A node takes a few nanoseconds,
// and the bound sees a dense formula as a whole, where cores see only its triangles.
#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "prove/branching/runner.hpp"
#include "prove/branching/square_sum.hpp"

namespace oscsat {
namespace {

class SphereSearch final : public Runner {
 public:
  explicit SphereSearch(const Formula& formula) : Runner(formula), builder_(formula) {
    charge(10 * formula.literal_count());
  }

 private:
  static constexpr int kNodesPerStep = 256;
  static constexpr Work kNodeWork = 15;

  struct Level {
    /// From the spins before this one.
    std::int64_t bound = 0;
    /// The bound that follows from the spin's other value, or kTried.
    std::int64_t other_bound = 0;
    /// Of this level's row, over the first 0, 1, 2, … spins.
    std::vector<std::int64_t> partial_sums;
    /// The first spin that may have changed since those were computed.
    std::size_t stale = 0;
  };
  static constexpr std::int64_t kTried = INT64_MAX;

  /// The largest bound that leaves room for a better answer.
  [[nodiscard]] std::int64_t limit() const {
    return static_cast<std::int64_t>(std::min(upper_bound() - 1, formula().soft_weight())) *
           sum_.scale;
  }

  void build() {
    charge(builder_.work_per_step());
    std::optional<SquareSum> sum = builder_.step();
    if (!sum) return;
    sum_ = std::move(*sum);
    spins_.assign(sum_.rows.size(), 1);
    levels_.resize(spins_.size() + 1);
    for (std::size_t depth = 0; depth < spins_.size(); ++depth) {
      levels_[depth].partial_sums.resize(depth + 1);
    }
    levels_[1].bound = sum_.constant + sum_.rows[0][0] * sum_.rows[0][0];
    if (levels_[1].bound > 0) raise_lower_bound((levels_[1].bound - 1) / sum_.scale + 1);
  }

  bool step() override {
    if (spins_.empty()) {
      build();
      return true;
    }
    const std::int64_t most = limit();
    for (int node = 0; node < kNodesPerStep; ++node) {
      const bool leaf = depth_ == spins_.size();
      if (!leaf && descend(most)) continue;
      if (leaf) offer(assignment());
      const bool more = backtrack(most);
      if (leaf || !more) {
        charge(kNodeWork * (node + 1));
        return more;
      }
    }
    charge(kNodeWork * kNodesPerStep);
    return true;
  }

  bool descend(std::int64_t most) {
    Level& level = levels_[depth_];
    const std::vector<std::int64_t>& row = sum_.rows[depth_];
    std::int64_t centre = level.partial_sums[level.stale];
    for (std::size_t spin = level.stale; spin < depth_; ++spin) {
      level.partial_sums[spin + 1] = centre += row[spin] * spins_[spin];
    }
    Level& next = levels_[depth_ + 1];
    next.stale = std::min(next.stale, level.stale);
    level.stale = depth_ - 1;
    const std::int64_t near = std::abs(centre) - row.back();
    const std::int64_t far = std::abs(centre) + row.back();
    next.bound = level.bound + near * near;
    if (next.bound > most) return false;
    level.other_bound = level.bound + far * far;
    spins_[depth_++] = centre > 0 ? -1 : 1;
    return true;
  }

  bool backtrack(std::int64_t most) {
    while (--depth_ > 0) {
      if (levels_[depth_].other_bound > most) continue;
      levels_[depth_ + 1].bound = std::exchange(levels_[depth_].other_bound, kTried);
      spins_[depth_] = -spins_[depth_];
      ++depth_;
      return true;
    }
    return false;
  }

  [[nodiscard]] Assignment assignment() const {
    Assignment values(formula().variable_count());
    const auto own = std::ranges::find(sum_.variables, values.size());
    const std::int64_t truth =
        own == sum_.variables.end() ? 1 : spins_[own - sum_.variables.begin()];
    for (std::size_t spin = 0; spin < spins_.size(); ++spin) {
      const Var var = sum_.variables[spin];
      if (var < values.size()) values.set(var, spins_[spin] == truth);
    }
    return values;
  }

  SquareSumBuilder builder_;
  SquareSum sum_;
  std::vector<Level> levels_;
  std::vector<std::int64_t> spins_;
  std::size_t depth_ = 1;
};

}  // namespace

bool is_quadratic(const Formula& formula) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id) || formula.clause(id).size() > 2) return false;
  }
  return formula.variable_count() <= kMostSquareVariables &&
         formula.soft_weight() <= kMostSquareWeight;
}

std::unique_ptr<Runner> make_sphere_search(const Formula& formula) {
  return std::make_unique<SphereSearch>(formula);
}

}  // namespace oscsat
