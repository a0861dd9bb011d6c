// The square-wave limit of the coupled model, on the decisions. A group is one oscillator with a
// stable phase for each member, and one for none where that is allowed. Gates are computed. Each
// violated clause or threshold feeds back, with its own gain, along a path through the gates to an
// oscillator that can help.
//
// One slip of phase mostly breaks something, so slips come in avalanches: each is drawn from the
// feedback that the last one caused. The noise then accepts or rejects the avalanche as a whole.

#include <algorithm>
#include <array>
#include <utility>

#include "formula/typical_weight.hpp"
#include "local/bandit.hpp"
#include "local/network.hpp"
#include "search/state/reheating.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/makers.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// How an avalanche runs: at most so many slips, each the best of so many drawn.
struct AvalancheShape {
  unsigned slips;
  unsigned draws;
  bool focused;
};
constexpr std::array kShapes{AvalancheShape{1, 1, false}, AvalancheShape{3, 1, false},
                             AvalancheShape{2, 1, true},  AvalancheShape{4, 3, false},
                             AvalancheShape{10, 1, true}, AvalancheShape{6, 4, true},
                             AvalancheShape{6, 16, true}, AvalancheShape{24, 6, true}};

/// The shape and the gains stay as they are for this long.
constexpr Work kStretch = 50'000;
constexpr std::size_t kVariablesForEachOscillator = 4;

Groups groups_of(const Formula& formula, const Circuit& circuit, Budget& budget) {
  cdcl::Solver solver(formula);
  Groups groups = find_groups(formula, circuit, solver);
  budget.charge(solver.work());
  return groups;
}

class LiftedOscillators final : public Strategy {
 public:
  LiftedOscillators(Incumbent& incumbent, const Circuit& circuit)
      : incumbent_(incumbent),
        groups_(groups_of(incumbent.formula(), circuit, incumbent.budget())),
        network_(incumbent.formula(), circuit, groups_),
        random_(incumbent.options().seed + 4),
        reheating_(tuned().lifted_first_cycle +
                   tuned().lifted_first_cycle_per_literal * incumbent.formula().literal_count()),
        typical_weight_(typical_weight_of(incumbent.formula())),
        hard_gain_(typical_weight_),
        slipped_at_(groups_.members.size()),
        place_(incumbent.formula().variable_count()) {
    for (const std::vector<Var>& members : groups_.members) {
      phases_.push_back(static_cast<std::uint32_t>(members.size()));
      for (std::uint32_t place = 0; place < members.size(); ++place) place_[members[place]] = place;
    }
    for (std::uint32_t group = 0; group < phases_.size(); ++group) {
      if (groups_.exactly_one[group]) slip({group, other_phase(group)});
    }
    commit();
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    Budget& budget = incumbent_.budget();
    const Work end = network_.work + allowance;
    do {
      if (incumbent_.has_answer() && reheating_.ended(network_.work, budget)) {
        adopt(incumbent_.best());
        reheating_.begin(typical_weight_, network_.work, budget);
      }
      run_stretch(reheating_.temperature(network_.work, budget));
      budget.charge(network_.work - std::exchange(charged_, network_.work));
    } while (incumbent_.carry_on() && network_.work < end);
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return !phases_.empty(); }
  /// Where the decisions are few, they are the likeliest way to a first answer.
  [[nodiscard]] double promise() const override {
    const bool few = kVariablesForEachOscillator * phases_.size() < place_.size();
    return few && !incumbent_.has_answer() ? 1 : 0;
  }

 private:
  struct Slip {
    std::uint32_t group;
    std::uint32_t phase;
  };

  /// Flips the members, and leaves the oscillator's phase as it is.
  void drive(Slip slip) {
    const std::vector<Var>& members = groups_.members[slip.group];
    if (phases_[slip.group] < members.size()) network_.flip(members[phases_[slip.group]]);
    if (slip.phase < members.size()) network_.flip(members[slip.phase]);
    network_.settle();
  }

  void slip(Slip slip) {
    drive(slip);
    slips_.push_back({slip.group, std::exchange(phases_[slip.group], slip.phase)});
    slipped_at_[slip.group] = avalanches_;
  }

  void commit() {
    network_.commit();
    slips_.clear();
  }

  void adopt(const Assignment& values) {
    for (std::uint32_t group = 0; group < phases_.size(); ++group) {
      const std::uint32_t phase = groups_.value_of(group, values);
      if (phase != phases_[group]) slip({group, phase});
      commit();
    }
    network_.work += 2 * Work{values.size()};
  }

  std::uint32_t other_phase(std::uint32_t group) {
    const auto count = static_cast<std::uint32_t>(groups_.members[group].size()) +
                       (groups_.exactly_one[group] ? 0 : 1);
    if (phases_[group] >= count) return random_.below(count);
    const std::uint32_t drawn = random_.below(count - 1);
    return drawn + (drawn >= phases_[group] ? 1 : 0);
  }

  std::optional<Slip> draw(Var sink, std::optional<Var> near) {
    const std::optional<Lit> wanted = network_.trace(sink, near, random_);
    if (!wanted) return std::nullopt;
    const std::uint32_t group = groups_.group_of[wanted->var()];
    if (slipped_at_[group] == avalanches_) return std::nullopt;
    if (!wanted->negated()) return Slip{group, place_[wanted->var()]};
    // The phase that the last oscillator left is the likeliest to be free.
    if (!slips_.empty() && random_.coin()) {
      const Slip& last = slips_.back();
      if (groups_.members[last.group].size() == groups_.members[group].size() &&
          last.phase != phases_[group] &&
          (last.phase < groups_.members[group].size() || !groups_.exactly_one[group]))
        return Slip{group, last.phase};
    }
    return Slip{group, other_phase(group)};
  }

  /// By how much the energy has risen since the cost was `cost`, at the last commit.
  [[nodiscard]] double rise(Cost cost) const {
    const Cost now = network_.cost();
    return (now >= cost ? static_cast<double>(now - cost) : -static_cast<double>(cost - now)) +
           hard_gain_ * network_.penalty();
  }

  /// Returns whether an oscillator has answered the sink's feedback.
  bool respond_to(Var sink, unsigned draws, Cost cost) {
    constexpr unsigned kSpareDraws = 3;
    std::optional<Var> near;
    if (!slips_.empty()) near = groups_.members[slips_.back().group][0];
    std::optional<Slip> best;
    double lowest = 0;
    for (unsigned tried = 0, drawn = 0; tried < draws && drawn < draws + kSpareDraws; ++drawn) {
      const std::optional<Slip> candidate = draw(sink, near);
      if (!candidate ||
          (best && best->group == candidate->group && best->phase == candidate->phase))
        continue;
      ++tried;
      double energy = 0;
      if (draws > 1) {
        const Network::Mark mark = network_.mark();
        drive(*candidate);
        energy = rise(cost);
        network_.undo(mark);
      }
      if (best && energy >= lowest) continue;
      best = candidate;
      lowest = energy;
    }
    if (best) slip(*best);
    return best.has_value();
  }

  /// Returns by how much the energy rose, if the avalanche is accepted.
  std::optional<double> avalanche(const AvalancheShape& shape, double temperature) {
    ++avalanches_;
    network_.work += 50;
    const Cost cost = network_.cost();
    const double tolerance = temperature * Reheating::variate(random_);
    std::optional<Var> goal;
    if (shape.focused) goal = random_.coin() ? network_.broken_sink(random_) : std::nullopt;
    if (shape.focused && !goal) goal = network_.costly_sink(random_);
    if (!goal) {
      const std::uint32_t group = random_.below(static_cast<std::uint32_t>(phases_.size()));
      slip({group, other_phase(group)});
    }
    for (;;) {
      const bool pursuing = goal && !network_.holds(*goal);
      const bool spent = slips_.size() >= shape.slips;
      if (!slips_.empty() && (!pursuing || spent) && rise(cost) <= tolerance) break;
      std::optional<Var> sink = pursuing ? goal : network_.broken_sink(random_);
      if (spent || !sink || !respond_to(*sink, shape.draws, cost)) {
        network_.undo({});
        for (; !slips_.empty(); slips_.pop_back())
          phases_[slips_.back().group] = slips_.back().phase;
        return std::nullopt;
      }
    }
    const double risen = rise(cost);
    commit();
    return risen;
  }

  /// Hard gains rise while something is violated and fall otherwise, so the state stays at the edge
  /// of the feasible ones.
  void adapt_gains() {
    if (network_.feasible()) {
      hard_gain_ = std::max(hard_gain_ * tuned().lifted_gain_fall, typical_weight_ / 64);
    } else {
      hard_gain_ = std::min(hard_gain_ * tuned().lifted_gain_rise, typical_weight_ * 0x1p30);
      network_.raise_gains(tuned().lifted_own_gain_rise);
    }
    if (++stretches_ % (1 + network_.sink_count() / 2000) == 0)
      network_.relax_gains(tuned().lifted_own_gain_decay);
  }

  void run_stretch(double temperature) {
    const std::size_t shape = shapes_.choose(random_);
    const Work start = network_.work;
    double gain = 0;
    Cost record = incumbent_.cost();
    while (network_.work < start + kStretch) {
      const std::optional<double> risen = avalanche(kShapes[shape], temperature);
      if (!risen) continue;
      gain += *risen < 0 ? 1 : tuned().reward_for_drifting;
      if (!network_.feasible() || network_.cost() >= record) continue;
      record = network_.cost();
      record_holder_ = network_.values();
      network_.work += 2 * Work{record_holder_.size()};
    }
    shapes_.reward(shape, gain, network_.work - start);
    adapt_gains();
    if (record >= incumbent_.cost()) return;
    // A gate that only the simulation showed may break a clause of its own.
    const Score score = incumbent_.formula().evaluate(record_holder_);
    network_.work += 2 * incumbent_.formula().literal_count();
    OSCSAT_CHECK(score.cost <= record);
    if (score.feasible())
      incumbent_.offer(record_holder_, score.cost, Component::kLiftedOscillators);
  }

  Incumbent& incumbent_;
  Groups groups_;
  Network network_;
  Random random_;
  Reheating reheating_;
  Bandit<kShapes.size()> shapes_;
  double typical_weight_;
  /// In units of weight.
  double hard_gain_;
  /// For each group, the place of its true member, or its size for none.
  std::vector<std::uint32_t> phases_;
  /// The present avalanche, with the phases that were left. No oscillator slips twice in one.
  std::vector<Slip> slips_;
  std::vector<std::uint64_t> slipped_at_;
  std::uint64_t avalanches_ = 0;
  std::uint64_t stretches_ = 0;
  /// For each decision, its place in its group.
  std::vector<std::uint32_t> place_;
  Assignment record_holder_;
  Work charged_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_lifted_oscillators(Workspace& workspace) {
  return on_lifted_view(workspace, [](Incumbent& incumbent, const Circuit& circuit) {
    return std::make_unique<LiftedOscillators>(incumbent, circuit);
  });
}

}  // namespace oscsat
