#include <utility>
#include <vector>

#include "local/chain_walk.hpp"
#include "search/state/reheating.hpp"
#include "search/strategies/makers.hpp"
#include "search/strategies/oscillators.hpp"

namespace oscsat {
namespace {

class Chains final : public Strategy {
 public:
  Chains(Incumbent& incumbent, const Machine& machine)
      : incumbent_(incumbent),
        machine_(machine),
        random_(incumbent.options().seed + 2),
        walk_(incumbent.formula(), random_.next()),
        patience_(kMillisecond + 20 * incumbent.formula().literal_count()),
        reheating_(patience_) {}

  Cost run(Work allowance) override {
    if (!incumbent_.has_answer()) {
      const std::size_t mended = find_first(allowance);
      settle();
      return outclassed() ? 0 : mended;
    }
    const Cost before = incumbent_.cost();
    const Work end = walk_.work() + allowance;
    do {
      if (reheating_.ended(walk_.work(), incumbent_.budget())) {
        walk_.reset(incumbent_.best(), incumbent_.cost());
        reheating_.begin(walk_.typical_weight(), walk_.work(), incumbent_.budget());
      }
      walk(reheating_.temperature(walk_.work(), incumbent_.budget()));
      settle();
    } while (incumbent_.carry_on() && walk_.work() < end);
    return before - incumbent_.cost();
  }

  /// Mending that does not succeed soon rarely succeeds at all.
  [[nodiscard]] bool outclassed() const override {
    return !incumbent_.has_answer() && mendings_ > 2;
  }

 private:
  static constexpr Work kStretch = 100'000;

  void settle() {
    incumbent_.budget().charge(walk_.work() - std::exchange(charged_, walk_.work()));
  }

  /// Starts from the oscillators' state and from all false in turn, the better one first.
  void begin_mending() {
    const Formula& formula = incumbent_.formula();
    Candidate start = machine_.best();
    const Assignment blank(formula.variable_count());
    const Score score = formula.evaluate(blank);
    from_blank_ = mendings_++ == 0 ? score < start.score : !from_blank_;
    if (from_blank_) start = {blank, score};
    stuck_for_ = 0;
    walk_.reset(start.values, start.score.cost);
    broken_ = formula.violated(start.values);
    std::erase_if(broken_, [&](ClauseId id) { return !formula.is_hard(id); });
    incumbent_.budget().charge(6 * formula.literal_count());
  }

  /// No move breaks a hard clause for good, so the list of broken ones only shrinks. Returns by how
  /// much.
  std::size_t find_first(Work allowance) {
    if (broken_.empty() || stuck_for_ > patience_ << mendings_) begin_mending();
    const std::size_t before = broken_.size();
    const Work end = walk_.work() + allowance;
    while (!broken_.empty() && walk_.work() < end) {
      ClauseId& id = broken_[random_.below(static_cast<std::uint32_t>(broken_.size()))];
      if (!walk_.mend(incumbent_.formula().clause(id))) continue;
      id = broken_.back();
      broken_.pop_back();
    }
    if (broken_.empty()) incumbent_.offer(walk_.values(), walk_.cost(), Component::kChains);
    stuck_for_ = broken_.size() < before - before / 16 ? 0 : stuck_for_ + allowance;
    return before - broken_.size();
  }

  void walk(double temperature) {
    Cost record = incumbent_.cost();
    for (const Work end = walk_.work() + kStretch; walk_.work() < end;) {
      walk_.step(Reheating::tolerance(temperature, random_));
      if (walk_.cost() >= record) continue;
      record = walk_.cost();
      record_holder_ = walk_.values();
    }
    if (record < incumbent_.cost()) incumbent_.offer(record_holder_, record, Component::kChains);
  }

  Incumbent& incumbent_;
  const Machine& machine_;
  Random random_;
  ChainWalk walk_;
  Assignment record_holder_;
  Work charged_ = 0;
  std::vector<ClauseId> broken_;
  unsigned mendings_ = 0;
  Work stuck_for_ = 0;
  bool from_blank_ = false;
  Work patience_;
  Reheating reheating_;
};

}  // namespace

std::shared_ptr<Strategy> make_chains(Workspace& workspace) {
  return std::make_shared<Chains>(workspace.incumbent, workspace.oscillators->machine());
}

}  // namespace oscsat
