// A sweep takes the goals that an answer misses, heavy ones first, and demands each in turn. With
// every decision set to the answer's value or to meeting a goal, the solver returns a nearby answer
// (after Nadel's Polosat, FMCAD 2020). Every other sweep also demands the goals that are met, and
// gives up only the lightest of each conflict.
#include "search/sat_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace oscsat {
namespace {

constexpr Work kWorkForOneGoal = 2 * kMillisecond;

}  // namespace

SatSearch::SatSearch(Board& board, const Machine& machine, const Assignment* hint)
    : board_(board),
      machine_(machine),
      hint_(hint),
      random_(board.options().seed + 1),
      encoding_(board.formula(), board.deadline()) {}

Cost SatSearch::run(Work allowance) {
  const Work end = board_.budget().work() + allowance;
  const bool loaded = encoding_.load(allowance);
  settle();
  if (!loaded) return 0;
  if (!board_.has_answer()) {
    find_first(allowance);
    return 0;
  }
  const Cost before = board_.cost();
  do {
    sweep(end);
  } while (board_.carry_on() && board_.budget().work() < end);
  return before - board_.cost();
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
  if (attempt({}, allowance, Component::kSatRepair) == Verdict::kUnsatisfiable) board_.refute();
}

void SatSearch::repair_state() {
  lean_towards(machine_.current());
  centre_.score.cost = kMaxCost;
  attempt({}, 5 * kWorkForOneGoal, Component::kSatRepair);
}

bool SatSearch::is_met(const Goal& goal) const {
  return board_.formula().satisfied(goal.clause, centre_.values);
}

void SatSearch::sweep(Work end) {
  const bool fresh = untried_.empty();
  if (fresh && ++sweeps_ % 4 == 0) repair_state();
  if (fresh || board_.cost() < centre_.score.cost) centre_ = {board_.best(), {0, board_.cost()}};
  if (fresh) {
    untried_ = encoding_.goals();
    std::erase_if(untried_, [&](const Goal& goal) { return is_met(goal); });
    random_.shuffle(untried_);
    std::stable_sort(untried_.begin(), untried_.end(), [](const Goal& left, const Goal& right) {
      return left.weight < right.weight;
    });
    board_.budget().charge(50 * encoding_.goals().size());
  }
  while (!untried_.empty() && board_.budget().work() < end && board_.carry_on()) {
    const Goal goal = untried_.back();
    untried_.pop_back();
    if (is_met(goal)) continue;
    lean_towards(centre_.values);
    if (sweeps_ % 2 == 0) {
      exchange(goal);
    } else {
      attempt(std::array{goal.lit}, kWorkForOneGoal, Component::kSatSearch);
    }
  }
}

void SatSearch::exchange(const Goal& wanted) {
  std::vector<Goal> kept = encoding_.goals();
  std::erase_if(kept, [&](const Goal& goal) { return !is_met(goal); });
  random_.shuffle(kept);
  for (Cost slack = wanted.weight; board_.carry_on();) {
    std::vector<Lit> assumed{wanted.lit};
    for (const Goal& goal : kept) assumed.push_back(goal.lit);
    if (attempt(assumed, kWorkForOneGoal, Component::kSatSearch) != Verdict::kUnsatisfiable) return;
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
    model.score = board_.formula().evaluate(model.values);
    board_.budget().charge(3 * board_.formula().literal_count());
    board_.offer(model.values, model.score.cost, credit);
    if (model.score <= centre_.score) centre_ = std::move(model);
  }
  settle();
  return verdict;
}

void SatSearch::settle() {
  const Work work = encoding_.solver().work();
  board_.budget().charge(work - std::exchange(charged_, work));
}

}  // namespace oscsat
