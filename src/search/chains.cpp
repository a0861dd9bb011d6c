#include "search/chains.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "search/chain_walk.hpp"

namespace oscsat {
namespace {

/// About −log2 of a uniform number, from arithmetic that is the same on every CPU.
double exponential_variate(Random& random) {
  const std::uint64_t bits = random.next();
  return std::countr_zero(bits) + static_cast<double>(bits >> 40) * 0x1p-24;
}

class Chains final : public Strategy {
 public:
  explicit Chains(Board& board)
      : board_(board),
        random_(board.options().seed + 2),
        walk_(board.formula(), random_.next()),
        length_(kMillisecond + 20 * board.formula().literal_count()) {
    begin_cycle(0);
  }

  Cost run(Work allowance) override {
    const Cost before = board_.cost();
    const Work end = walk_.work() + allowance;
    do {
      const double done = share_done();
      if (done < 1) {
        walk(heat_ * (1 - done * cool_));
      } else {
        length_ += length_ / 2;
        begin_cycle(walk_.typical_weight() * hot_);
      }
      board_.budget().charge(walk_.work() - std::exchange(charged_, walk_.work()));
    } while (board_.carry_on() && walk_.work() < end);
    return before - board_.cost();
  }

 private:
  static constexpr Work kStretch = 100'000;

  void begin_cycle(double heat) {
    walk_.reset(board_.best(), board_.cost());
    heat_ = heat;
    start_ = walk_.work();
    budget_at_start_ = board_.budget().used().value_or(0);
  }

  /// A cycle is cut to end shortly before the budget does.
  [[nodiscard]] double share_done() const {
    constexpr double kLastEnd = 0.93;
    const double done = static_cast<double>(walk_.work() - start_) / static_cast<double>(length_);
    if (budget_at_start_ >= kLastEnd) return done;
    const double used = board_.budget().used().value_or(0);
    return std::max(done, (used - budget_at_start_) / (kLastEnd - budget_at_start_));
  }

  void walk(double temperature) {
    Cost record = board_.cost();
    for (const Work end = walk_.work() + kStretch; walk_.work() < end;) {
      walk_.step(static_cast<Cost>(std::min(temperature * exponential_variate(random_), 0x1p63)));
      if (walk_.cost() >= record) continue;
      record = walk_.cost();
      record_holder_ = walk_.values();
    }
    if (record < board_.cost()) board_.offer(record_holder_, record, Component::kChains);
  }

  Board& board_;
  Random random_;
  ChainWalk walk_;
  Assignment record_holder_;
  Work charged_ = 0;
  double hot_ = 0.2, cool_ = 0.8;

  /// The present cycle.
  Work length_;
  Work start_ = 0;
  double budget_at_start_ = 0;
  double heat_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_chains(Board& board) { return std::make_shared<Chains>(board); }

}  // namespace oscsat
