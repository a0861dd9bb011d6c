// In expression graphs and dependency problems most choices are not needed at any one time. An
// oscillator whose clause fires slips under noise, and feels the exact change of cost. The others
// feel nothing, and left to drift they would make every slip that wakes them dear. So each locks to
// the option that would be cheapest, by an estimate that a sweep carries up from the leaves.

#include <algorithm>
#include <utility>

#include "formula/typical_weight.hpp"
#include "local/demand_graph.hpp"
#include "search/state/reheating.hpp"
#include "search/strategies/makers.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class ChoiceOscillators final : public Strategy {
 public:
  explicit ChoiceOscillators(Incumbent& incumbent)
      : incumbent_(incumbent),
        graph_(incumbent.formula()),
        order_(graph_.leaves_first()),
        estimates_(order_.size()),
        random_(incumbent.options().seed + 5),
        reheating_(tuned().choice_first_cycle_per_literal * incumbent.formula().literal_count()),
        typical_weight_(typical_weight_of(incumbent.formula())) {
    graph_.start();
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    Budget& budget = incumbent_.budget();
    const Work end = graph_.work + allowance;
    do {
      if (reheating_.ended(graph_.work, budget))
        reheating_.begin(tuned().choice_heat * typical_weight_, graph_.work, budget);
      sweep_for(end - graph_.work, reheating_.temperature(graph_.work, budget));
      budget.charge(graph_.work - std::exchange(charged_, graph_.work));
    } while (incumbent_.carry_on() && graph_.work < end);
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool outclassed() const override {
    return reheating_.cycles() > 2 && record_ - record_ / 10 > incumbent_.cost();
  }
  /// It runs only on formulas of its own shape, and an anneal gains all at once, at its end.
  [[nodiscard]] double promise() const override { return outclassed() ? 0 : 1; }

 private:
  /// The estimate of a violated hard clause, and the most that any may be.
  static constexpr double kProhibitive = 1e30;

  [[nodiscard]] double estimate(ClauseId id, Var option) const {
    if (option != DemandGraph::kNone) return graph_.taken(option) ? 0 : estimates_[option];
    const Formula& formula = incumbent_.formula();
    return formula.is_hard(id) ? kProhibitive : static_cast<double>(formula.weight(id));
  }

  void lock_to_cheapest(ClauseId id) {
    const std::span<const Var> options = graph_.options(id);
    const auto cheaper = [&](Var left, Var right) {
      return estimate(id, left) < estimate(id, right);
    };
    graph_.pick(id, *std::min_element(options.begin(), options.end(), cheaper));
    graph_.work += 10 + 5 * options.size();
  }

  void try_slip(ClauseId id, double temperature) {
    const std::span<const Var> options = graph_.options(id);
    const Var option = options[random_.below(static_cast<std::uint32_t>(options.size()))];
    graph_.work += 20;
    if (option == graph_.picked(id)) return;
    Score tolerated = graph_.score();
    tolerated.cost = saturating_sum(tolerated.cost, Reheating::tolerance(temperature, random_));
    graph_.pick(id, option);
    if (graph_.score() > tolerated) graph_.undo();
  }

  void visit(Var var, double temperature) {
    double demanded = 0;
    for (const ClauseId id : graph_.triggered(var)) {
      if (graph_.missing(id) > 1) continue;
      if (graph_.options(id).size() > 1) {
        graph_.missing(id) == 0 ? try_slip(id, temperature) : lock_to_cheapest(id);
      }
      demanded += estimate(id, graph_.picked(id));
    }
    estimates_[var] = std::min(kProhibitive, static_cast<double>(graph_.price(var)) +
                                                 tuned().choice_unshared_part * demanded);
    graph_.work += 6 + 6 * graph_.triggered(var).size();
  }

  /// Stops at the end of a sweep, or sooner once the allowance is used.
  void sweep_for(Work allowance, double temperature) {
    const Work end = graph_.work + allowance;
    const std::span<const ClauseId> roots = graph_.roots();
    for (; place_ < order_.size() + roots.size(); ++place_) {
      if (graph_.work >= end) return;
      if (place_ < order_.size()) {
        visit(order_[place_], temperature);
      } else if (const ClauseId id = roots[place_ - order_.size()]; !graph_.options(id).empty()) {
        try_slip(id, temperature);
      }
    }
    place_ = 0;
    graph_.work += 10;
    if (!graph_.score().feasible()) return;
    record_ = std::min(record_, graph_.score().cost);
    if (graph_.score().cost >= incumbent_.cost()) return;
    const Assignment values = graph_.values();
    const Score score = incumbent_.formula().evaluate(values);
    OSCSAT_CHECK(score <= graph_.score());
    graph_.work += 2 * incumbent_.formula().literal_count();
    incumbent_.offer(values, score.cost, Component::kChoiceOscillators);
  }

  Incumbent& incumbent_;
  DemandGraph graph_;
  std::vector<Var> order_;
  /// For each variable, about what taking it would add to the cost.
  std::vector<double> estimates_;
  Random random_;
  Reheating reheating_;
  double typical_weight_;
  /// Where the sweep stands: in `order_`, and then among the roots.
  std::size_t place_ = 0;
  Cost record_ = kInfiniteCost;
  Work charged_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_choice_oscillators(Workspace& workspace) {
  return std::make_shared<ChoiceOscillators>(workspace.incumbent);
}

}  // namespace oscsat
