// A sweep takes the goals that an answer misses, heavy ones first. Every decision is set to the
// answer's value or to meeting a goal, so that the solver returns a nearby answer. There are three
// moves, and each stays in use while it succeeds:
// - grow: keep the goals that are met, and add a batch of others;
// - demand: ask for one goal and nothing else, as Nadel's Polosat does (FMCAD 2020);
// - exchange: add one goal, and give up only the lightest of each conflict.
// Light goals can hold heavy ones in place. So a pass first sweeps over the heaviest alone,
// whatever that does to the cost, and takes in lighter ones whenever a sweep gains nothing.
#include "search/strategies/sat_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "search/strategies/oscillators.hpp"
#include "support/tuning.hpp"

namespace oscsat {

SatSearch::SatSearch(Incumbent& incumbent, const Machine& machine, const Assignment* hint)
    : incumbent_(incumbent),
      machine_(machine),
      hint_(hint),
      random_(incumbent.options().seed + 1),
      encoding_(incumbent.formula(), incumbent.deadline()) {}

Cost SatSearch::run(Work allowance) {
  const Work end = incumbent_.budget().work() + allowance;
  const bool loaded = encoding_.load(allowance);
  settle();
  if (!loaded) return 0;
  if (!incumbent_.has_answer()) {
    find_first(allowance);
    return 0;
  }
  const Cost before = incumbent_.cost();
  do {
    improve();
  } while (incumbent_.carry_on() && incumbent_.budget().work() < end);
  return before - incumbent_.cost();
}

/// Fixed phases keep the solver from following its own leads, so it is free for ever longer
/// stretches.
void SatSearch::find_first(Work allowance) {
  const unsigned turn = turns_++;
  if (turn == 0) {
    encoding_.solver().prefer(hint_ != nullptr ? *hint_ : machine_.best().values);
  } else if (turn >= 8 && std::has_single_bit(turn)) {
    encoding_.solver().prefer(machine_.current());
  } else {
    encoding_.solver().forget_preferences();
  }
  if (attempt({}, allowance, Component::kSatRepair) == Verdict::kUnsatisfiable)
    incumbent_.prove({kInfiniteCost, Component::kSatRepair});
}

void SatSearch::repair_state() {
  lean_towards(machine_.current());
  attempt({}, 5 * tuned().goal_work, Component::kSatRepair);
}

Cost SatSearch::cost_in_play(const Assignment& values) const {
  Cost cost = 0;
  for (const Goal& goal : in_play_)
    cost += incumbent_.formula().satisfied(goal.clause, values) ? 0 : goal.weight;
  return cost;
}

/// Makes it the centre unless that is better, and returns its cost.
Cost SatSearch::consider(const Assignment& values) {
  const Cost cost = cost_in_play(values);
  if (cost <= centre_cost_) {
    centre_ = values;
    centre_cost_ = cost;
  }
  return cost;
}

bool SatSearch::is_met(const Goal& goal) const {
  return incumbent_.formula().satisfied(goal.clause, centre_);
}

std::vector<Goal> SatSearch::met_goals() const {
  std::vector<Goal> met = in_play_;
  std::erase_if(met, [&](const Goal& goal) { return !is_met(goal); });
  return met;
}

/// Takes in the goals within a factor of two of the heaviest that is missed, or begins a new pass.
void SatSearch::lower_floor() {
  if (floor_ == 1) {
    floor_ = kInfiniteCost;
    centre_ = incumbent_.best();
    ++passes_;
  }
  Cost heaviest = 0;
  for (const Goal& goal : encoding_.goals()) {
    if (goal.weight < floor_ && goal.weight > heaviest && !is_met(goal)) heaviest = goal.weight;
  }
  floor_ = heaviest / 2 + 1;
  in_play_ = encoding_.goals();
  if (std::erase_if(in_play_, [&](const Goal& goal) { return goal.weight < floor_; }) == 0)
    floor_ = 1;
  centre_cost_ = cost_in_play(centre_);
  seen_cost_ = kInfiniteCost;
}

void SatSearch::begin_sweep() {
  if (++sweeps_ % 4 == 0) repair_state();
  if (centre_cost_ >= cost_at_sweep_) lower_floor();
  cost_at_sweep_ = centre_cost_;
  untried_ = in_play_;
  std::erase_if(untried_, [&](const Goal& goal) { return is_met(goal); });
  random_.shuffle(untried_);
  std::ranges::stable_sort(untried_, {}, &Goal::weight);
  incumbent_.budget().charge(50 * encoding_.goals().size());
}

/// A lead on the goals in play may yet become one on all, and a few goals that make up much of the
/// cost may all be met. Each pass makes that less likely.
double SatSearch::promise() const {
  if (passes_ == 0 || floor_ == 1) return 0;
  const double narrowness =
      1 - static_cast<double>(in_play_.size()) / static_cast<double>(encoding_.goals().size());
  const Cost left = std::min(centre_cost_, best_in_play_);
  const double gain = static_cast<double>(best_in_play_ - left) +
                      narrowness * static_cast<double>(left) / (1 + droughts_);
  return gain / static_cast<double>(incumbent_.cost() + 1) / (passes_ * passes_);
}

void SatSearch::improve() {
  if (std::exchange(seen_cost_, incumbent_.cost()) != incumbent_.cost())
    best_in_play_ = consider(incumbent_.best());
  std::erase_if(untried_, [&](const Goal& goal) { return is_met(goal); });
  if (untried_.empty()) return begin_sweep();

  const Cost before = centre_cost_;
  lean_towards(centre_);
  if (move_ == Move::kGrow) {
    grow();
  } else {
    const Goal goal = untried_.back();
    untried_.pop_back();
    if (move_ == Move::kExchange) {
      exchange(goal);
    } else {
      attempt(std::array{goal.lit}, tuned().goal_work, Component::kSatSearch);
    }
  }
  if (centre_cost_ < before) {
    failures_ = droughts_ = 0;
  } else if (++failures_ == tuned().goal_failures) {
    change_move();
  }
}

void SatSearch::change_move() {
  failures_ = 0;
  ++droughts_;
  move_ = move_ == Move::kGrow     ? Move::kDemand
          : move_ == Move::kDemand ? Move::kExchange
                                   : Move::kGrow;
}

void SatSearch::grow() {
  SatSolver& solver = encoding_.solver();
  const auto batch =
      untried_.end() - static_cast<std::ptrdiff_t>(std::min(batch_, untried_.size()));
  std::vector<Lit> assumed;
  for (const Goal& goal : met_goals()) assumed.push_back(goal.lit);
  for (auto goal = batch; goal != untried_.end(); ++goal) assumed.push_back(goal->lit);
  const Verdict verdict =
      attempt(assumed, tuned().goal_work + 2 * solver.descent_work(), Component::kSatSearch);
  if (verdict == Verdict::kSatisfiable) {
    batch_ = std::min(2 * batch_, untried_.size());
    return;
  }
  const auto blamed = std::find_if(batch, untried_.end(), [&](const Goal& goal) {
    return verdict == Verdict::kUnknown || solver.failed(goal.lit);
  });
  untried_.erase(blamed == untried_.end() ? batch : blamed);
  batch_ = (batch_ + 1) / 2;
}

void SatSearch::exchange(const Goal& wanted) {
  std::vector<Goal> kept = met_goals();
  random_.shuffle(kept);
  Cost slack = wanted.weight;
  for (int given_up = 0; given_up < tuned().goals_given_up && incumbent_.carry_on(); ++given_up) {
    std::vector<Lit> assumed{wanted.lit};
    for (const Goal& goal : kept) assumed.push_back(goal.lit);
    if (attempt(assumed, tuned().goal_work, Component::kSatSearch) != Verdict::kUnsatisfiable)
      return;
    auto lightest = kept.end();
    for (auto goal = kept.begin(); goal != kept.end(); ++goal) {
      const bool lighter = lightest == kept.end() || goal->weight < lightest->weight;
      if (lighter && encoding_.solver().failed(goal->lit)) lightest = goal;
    }
    if (lightest == kept.end() || lightest->weight > slack) return;
    slack -= lightest->weight;
    kept.erase(lightest);
  }
}

void SatSearch::lean_towards(const Assignment& values) {
  encoding_.solver().prefer(values);
  for (const Goal& goal : in_play_) encoding_.solver().prefer(goal.lit);
}

Verdict SatSearch::attempt(std::span<const Lit> assumptions, Work allowance, Component credit) {
  const Verdict verdict = encoding_.solver().solve(assumptions, allowance);
  if (verdict == Verdict::kSatisfiable) {
    Candidate model{encoding_.solver().model(), {}};
    model.score = incumbent_.formula().evaluate(model.values);
    incumbent_.budget().charge(3 * incumbent_.formula().literal_count());
    incumbent_.offer(model.values, model.score.cost, credit);
    consider(model.values);
  }
  settle();
  return verdict;
}

void SatSearch::settle() {
  const Work work = encoding_.solver().work();
  incumbent_.budget().charge(work - std::exchange(charged_, work));
}

std::shared_ptr<Strategy> make_sat_search(Workspace& workspace) {
  if (!workspace.sat_search) {
    workspace.sat_search = std::make_shared<SatSearch>(
        workspace.incumbent, workspace.oscillators->machine(), workspace.hint);
  }
  return workspace.sat_search;
}

}  // namespace oscsat
