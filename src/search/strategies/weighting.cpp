#include <algorithm>
#include <bit>
#include <utility>

#include "formula/encode.hpp"
#include "formula/penalties.hpp"
#include "local/weighted_walk.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/makers.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class Weighting final : public Strategy {
 public:
  explicit Weighting(Incumbent& incumbent)
      : incumbent_(incumbent),
        hardened_(incumbent.formula().constraints().empty()
                      ? std::nullopt
                      : std::optional(with_hard_constraints(incumbent.formula()))),
        walk_(formula(), incumbent.options().seed + 6),
        patience_(tuned().walk_patience_per_literal * size_of(incumbent.formula())) {
    restart();
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    const Work end = walk_.work() + allowance;
    do {
      if (walk_.saturated() || walk_.work() - last_record_ > patience()) restart();
      if (!alone_) goal_ = std::min(goal_, incumbent_.cost());
      const Work stretch = std::min(kLongestStretch, end - std::min(end, walk_.work()));
      if (const std::optional<Assignment> found = walk_.walk(goal_, stretch)) {
        last_record_ = walk_.work();
        const Assignment answer = resized(*found, incumbent_.formula().variable_count());
        const Cost cost = incumbent_.formula().evaluate(answer).cost;
        goal_ = std::min(goal_, cost);
        if (cost < incumbent_.cost()) incumbent_.offer(answer, cost, Component::kWeighting);
      }
      incumbent_.budget().charge(walk_.work() - std::exchange(charged_, walk_.work()));
    } while (incumbent_.carry_on() && walk_.work() < end);
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

 private:
  static constexpr Work kLongestStretch = 3 * kMillisecond;

  [[nodiscard]] const Formula& formula() const {
    return hardened_ ? *hardened_ : incumbent_.formula();
  }

  /// Runs get 1, 2, 1, 4, 1, 2, 1, 8, ... units. The weights for a first answer take long to learn.
  [[nodiscard]] Work patience() const {
    constexpr Work kUntilAnswer = 16;
    return (patience_ << std::countr_zero(runs_)) * (incumbent_.has_answer() ? 1 : kUntilAnswer);
  }

  /// An answer that others have polished may lie in a poor valley, so half the runs ignore it.
  void restart() {
    alone_ = std::popcount(++runs_) % 2 == 0 || !incumbent_.has_answer();
    goal_ = kInfiniteCost;
    walk_.reset(resized(alone_ ? Assignment() : incumbent_.best(), formula().variable_count()));
    last_record_ = walk_.work();
  }

  Incumbent& incumbent_;
  std::optional<Formula> hardened_;
  WeightedWalk walk_;
  Work patience_;
  std::uint64_t runs_ = 0;
  /// Whether this run goes by its own records, and the cost that it has to beat.
  bool alone_ = false;
  Cost goal_ = kInfiniteCost;
  Work last_record_ = 0;
  Work charged_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_weighting(Workspace& workspace) {
  if (!workspace.stated) return std::make_shared<Weighting>(workspace.incumbent);
  return on_lifted_view(workspace, [](Incumbent& incumbent, const Circuit& /*circuit*/) {
    return std::make_unique<Weighting>(incumbent);
  });
}

}  // namespace oscsat
