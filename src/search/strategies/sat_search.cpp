// A sweep takes the goals that an answer misses, heavy ones first. Every decision is set to the
// answer's value or to meeting a goal, so that the solver returns a nearby answer. There are three
// moves, and each stays in use while it succeeds:
// - grow: keep the goals that are met, and add a batch of others;
// - demand: ask for one goal and nothing else, as Nadel's Polosat does (FMCAD 2020);
// - exchange: add one goal, and give up only the lightest of each conflict.
#include "search/strategies/sat_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "search/strategies/oscillators.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {}  // namespace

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

/// Fixed phases keep the solver from following its own leads, so most later turns leave it free.
void SatSearch::find_first(Work allowance) {
  const unsigned turn = turns_++;
  if (turn == 0) {
    encoding_.solver().prefer(hint_ != nullptr ? *hint_ : machine_.best().values);
  } else if (turn % 8 == 0) {
    encoding_.solver().prefer(machine_.current());
  } else if (turn % 8 == 1) {
    encoding_.solver().forget_preferences();
  }
  if (attempt({}, allowance, Component::kSatRepair) == Verdict::kUnsatisfiable)
    incumbent_.prove({kInfiniteCost, Component::kSatRepair});
}

void SatSearch::repair_state() {
  lean_towards(machine_.current());
  attempt({}, 5 * tuned().goal_work, Component::kSatRepair);
}

bool SatSearch::is_met(const Goal& goal) const {
  return incumbent_.formula().satisfied(goal.clause, centre_.values);
}

std::vector<Goal> SatSearch::met_goals() const {
  std::vector<Goal> met = encoding_.goals();
  std::erase_if(met, [&](const Goal& goal) { return !is_met(goal); });
  return met;
}

void SatSearch::begin_sweep() {
  if (++sweeps_ % 4 == 0) repair_state();
  centre_ = {incumbent_.best(), {0, incumbent_.cost()}};
  untried_ = encoding_.goals();
  std::erase_if(untried_, [&](const Goal& goal) { return is_met(goal); });
  random_.shuffle(untried_);
  std::stable_sort(untried_.begin(), untried_.end(),
                   [](const Goal& left, const Goal& right) { return left.weight < right.weight; });
  incumbent_.budget().charge(50 * encoding_.goals().size());
}

void SatSearch::improve() {
  if (incumbent_.cost() < centre_.score.cost) centre_ = {incumbent_.best(), {0, incumbent_.cost()}};
  std::erase_if(untried_, [&](const Goal& goal) { return is_met(goal); });
  if (untried_.empty()) return begin_sweep();

  const Cost before = centre_.score.cost;
  lean_towards(centre_.values);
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
  failures_ = centre_.score.cost < before ? 0 : failures_ + 1;
  if (failures_ < tuned().goal_failures) return;
  failures_ = 0;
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
  for (const Goal& goal : encoding_.goals()) encoding_.solver().prefer(goal.lit);
}

Verdict SatSearch::attempt(std::span<const Lit> assumptions, Work allowance, Component credit) {
  const Verdict verdict = encoding_.solver().solve(assumptions, allowance);
  if (verdict == Verdict::kSatisfiable) {
    Candidate model{encoding_.solver().model(), {}};
    model.score = incumbent_.formula().evaluate(model.values);
    incumbent_.budget().charge(3 * incumbent_.formula().literal_count());
    incumbent_.offer(model.values, model.score.cost, credit);
    if (model.score <= centre_.score) centre_ = std::move(model);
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
