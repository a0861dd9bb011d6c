#include <algorithm>
#include <optional>
#include <utility>

#include "local/regions.hpp"
#include "preprocess/simplify.hpp"
#include "prove/cores/core_search.hpp"
#include "search/strategies/makers.hpp"
#include "search/strategies/oscillators.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// What a solver made of a region.
struct RegionOutcome {
  std::optional<Assignment> values;
  /// Whether it could have taken on more.
  bool easy = false;
  std::uint64_t steps = 0;
};

class NeighbourhoodSearch : public Strategy {
 public:
  NeighbourhoodSearch(Incumbent& incumbent, Component credit)
      : incumbent_(incumbent),
        credit_(credit),
        regions_(incumbent.formula(), incumbent.options().seed + static_cast<unsigned>(credit)) {}

  Cost run(Work allowance) override {
    const Work end = incumbent_.budget().work() + allowance;
    const Cost before = incumbent_.cost();
    do {
      improve();
    } while (incumbent_.carry_on() && incumbent_.budget().work() < end);
    return before - incumbent_.cost();
  }

 protected:
  [[nodiscard]] Incumbent& incumbent() const { return incumbent_; }
  /// `start` is a feasible assignment of `region`, which has variables.
  virtual RegionOutcome solve(const Formula& region, const Candidate& start) = 0;

 private:
  void improve() {
    const Reduced region = regions_.pick(incumbent_.best(), size_);
    incumbent_.budget().charge(regions_.take_work() + 5000 + 120 * region.formula.literal_count());
    const std::optional<Simplified> core =
        simplify(region.formula, kMaxCost, incumbent_.deadline());
    if (!core) return;
    const Assignment old_values = region.project(incumbent_.best());
    Candidate start{core->project(old_values), {}};
    start.score = core->formula.evaluate(start.values);

    const RegionOutcome outcome = core->formula.variable_count() == 0
                                      ? RegionOutcome{std::nullopt, true}
                                      : solve(core->formula, start);
    size_ = outcome.easy ? size_ + size_ / 8 : size_ - size_ / 5;
    size_ =
        std::max(tuned().region_smallest,
                 std::min({size_, tuned().region_largest, incumbent_.formula().variable_count()}));

    const Assignment new_values = core->lift(outcome.values.value_or(start.values));
    const Score before{0, incumbent_.cost()};
    const Score after =
        shifted(before, region.formula.evaluate(old_values), region.formula.evaluate(new_values));
    if (after > before) return;
    Assignment whole = incumbent_.best();
    region.apply(new_values, whole);
    incumbent_.offer(whole, after.cost, credit_);
    if (after < before && credit_ == Component::kPostProcessing) {
      incumbent_.report({region.formula.variable_count(), region.formula.clause_count(), before,
                         after, outcome.steps});
    }
  }

  Incumbent& incumbent_;
  Component credit_;
  Regions regions_;
  Var size_ = 4 * tuned().region_smallest;
};

class OscillatorRegions final : public NeighbourhoodSearch {
 public:
  OscillatorRegions(Incumbent& incumbent, Oscillators& oscillators)
      : NeighbourhoodSearch(incumbent, Component::kPostProcessing), oscillators_(oscillators) {}

  Cost run(Work allowance) override {
    if (has_news()) {
      const Cost before = incumbent().cost();
      processed_ = oscillators_.machine().best().score;
      oscillators_.post_process(oscillators_.machine().best(), tuned().region_steps);
      if (before > kMaxCost || !incumbent().carry_on()) return 0;
      if (incumbent().cost() < before) return before - incumbent().cost();
    }
    return NeighbourhoodSearch::run(allowance);
  }

  [[nodiscard]] bool ready() const override { return incumbent().has_answer() || has_news(); }

 private:
  /// Whether the machine has a new best state that is not behind the incumbent's.
  [[nodiscard]] bool has_news() const {
    const Score score = oscillators_.machine().best().score;
    return score != processed_ &&
           (!incumbent().has_answer() || score <= Score{0, incumbent().cost()});
  }

  RegionOutcome solve(const Formula& region, const Candidate& start) override {
    std::optional<RegionAnswer> answer = oscillators_.solve_region(region, tuned().region_steps);
    if (!answer) return {};
    // A tie means that there was nothing to gain in so small a region.
    const Score score = region.evaluate(answer->values);
    if (score > start.score) return {std::nullopt, false, answer->steps};
    return {std::move(answer->values), true, answer->steps};
  }

  Oscillators& oscillators_;
  std::optional<Score> processed_;
};

class SatRegions final : public NeighbourhoodSearch {
 public:
  explicit SatRegions(Incumbent& incumbent)
      : NeighbourhoodSearch(incumbent, Component::kSatRegion) {}

 private:
  /// Each region that yields nothing allows the next a little more work.
  RegionOutcome solve(const Formula& region, const Candidate& start) override {
    CoreSearch cores(region, incumbent().deadline(), Hardening::kOn);
    cores.solver().prefer(start.values);
    const Work allowance = incumbent().budget().allowed(allowance_);
    RegionOutcome outcome;
    for (Cost cost = start.score.cost; cores.work() < allowance;) {
      Finding found = cores.advance(cost, allowance - cores.work());
      if (found.best) cost = found.best->score.cost;
      outcome.easy = found.lower_bound >= cost;
      if (!found.best) break;
      outcome.values = std::move(found.best->values);
    }
    incumbent().budget().charge(cores.work());
    allowance_ = outcome.values ? allowance_ - allowance_ / 8 : allowance_ + allowance_ / 32;
    allowance_ = std::clamp(allowance_, 2 * kMillisecond, 200 * kMillisecond);
    return outcome;
  }

  Work allowance_ = 4 * kMillisecond;
};

}  // namespace

std::shared_ptr<Strategy> make_oscillator_regions(Workspace& workspace) {
  return std::make_shared<OscillatorRegions>(workspace.incumbent, *workspace.oscillators);
}

std::shared_ptr<Strategy> make_sat_regions(Workspace& workspace) {
  return std::make_shared<SatRegions>(workspace.incumbent);
}

}  // namespace oscsat
