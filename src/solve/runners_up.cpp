#include <algorithm>
#include <utility>
#include <vector>

#include "prove/cores/core_search.hpp"
#include "sat/encoding.hpp"
#include "search/portfolio/table.hpp"
#include "solve/core_allowance.hpp"
#include "solve/options.hpp"
#include "solve/search.hpp"

namespace oscsat {
namespace {

/// The only variable that satisfies the clause, if there is just one and its flip breaks it.
std::optional<Var> sole_support(std::span<const Lit> clause, const Assignment& values) {
  std::optional<Lit> support;
  for (const Lit lit : clause) {
    if (!values.satisfies(lit)) continue;
    if (support && support != lit) return std::nullopt;
    support = lit;
  }
  if (!support || std::find(clause.begin(), clause.end(), ~*support) != clause.end()) {
    return std::nullopt;
  }
  return support->var();
}

/// The feasible flips of `centre` with the costs that they lead to, cheapest first.
std::vector<std::pair<Cost, Var>> feasible_flips(const Formula& formula, const Solution& centre) {
  std::vector<Score> scores(formula.variable_count(), {0, centre.cost});
  std::vector<ClauseId> last_repaired(formula.variable_count(), kMaxClauses);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.satisfied(id, centre.values)) {
      for (const Lit lit : formula.clause(id)) {
        if (std::exchange(last_repaired[lit.var()], id) != id) {
          scores[lit.var()].cost -= formula.weight(id);
        }
      }
    } else if (const std::optional<Var> var = sole_support(formula.clause(id), centre.values)) {
      scores[*var].hard_violated += static_cast<ClauseId>(formula.is_hard(id));
      scores[*var].cost += formula.weight(id);
    }
  }
  std::vector<std::pair<Cost, Var>> flips;
  for (Var var = 0; var < scores.size(); ++var) {
    if (scores[var].feasible()) flips.emplace_back(scores[var].cost, var);
  }
  std::sort(flips.begin(), flips.end());
  return flips;
}

/// Whether all answers that agree on the projection cost the same.
bool projection_fixes_cost(const Formula& formula, std::span<const Var> projection) {
  std::vector<bool> shown(formula.variable_count(), projection.empty());
  for (const Var var : projection) shown[var] = true;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.weight(id) > 0 &&
        !std::ranges::all_of(formula.clause(id), [&](Lit lit) { return shown[lit.var()]; }))
      return false;
  }
  return true;
}

/// Offers answers in any order, which takes no proofs, and returns whether there are no others. It
/// goes on for a while after the list is full, since seeing all is the quickest way to rank them.
bool list_all(const Context& context, const Formula& formula) {
  constexpr Work kWorkBeyondAFullList = 30 * kMillisecond;
  Budget& budget = context.budget;
  CheckedAnswers& answers = context.answers;
  Encoding encoding(formula, budget.deadline());
  if (!encoding.load(kUnlimited)) return false;
  SatSolver& solver = encoding.solver();
  solver.prefer(answers.solutions().front().values);
  const Work patience = CoreAllowance().get(formula);
  Work end = kUnlimited;
  for (Work charged = 0; solver.work() < end && !budget.exhausted(); budget.report()) {
    const Verdict verdict = solver.solve({}, budget.allowed(patience));
    budget.charge(solver.work() - std::exchange(charged, solver.work()));
    if (verdict != Verdict::kSatisfiable) return verdict == Verdict::kUnsatisfiable;
    Solution answer{solver.model(), 0, Component::kSatSearch, budget.deadline().elapsed(),
                    budget.steps()};
    solver.add(answers.clause_against(answer.values));
    if (answers.add(std::move(answer))) budget.note_progress();
    if (end == kUnlimited && !answers.wants(kMaxCost)) {
      if (answers.solutions().back().cost == answers.solutions().front().cost) break;
      end = 4 * solver.work() + kWorkBeyondAFullList +
            4 * context.options.solutions * solver.descent_work();
    }
  }
  return false;
}

Cost cost_at(const std::vector<Solution>& known, std::size_t rank) {
  return rank < known.size() ? known[rank].cost : kInfiniteCost;
}

/// Looks for the answer of this rank, and returns a lower bound on its cost.
Cost ask_cores(CoreSearch& cores, const Context& context, const Claim& floor, std::size_t rank,
               Work allowance) {
  Budget& budget = context.budget;
  for (const Work end = budget.work() + budget.allowed(allowance);;) {
    Finding found = cores.advance(cost_at(context.answers.solutions(), rank), end - budget.work());
    budget.charge(found.work);
    const bool kept = found.best && context.audit.upholds(floor, found.best->score.cost) &&
                      context.answers.add({std::move(found.best->values), 0, Component::kSatBound,
                                           budget.deadline().elapsed(), budget.steps()});
    if (!kept || budget.work() >= end) return found.lower_bound;
  }
}

}  // namespace

void add_neighbours(const Formula& formula, const Context& context) {
  // This comes after the search, so it may take no more than a moment.
  constexpr Work kMostWork = 40 * kMillisecond;
  const Work pass = 3 * (formula.literal_count() + formula.variable_count());
  Work work = pass;
  CheckedAnswers& answers = context.answers;
  for (std::size_t index = 0; index < answers.solutions().size() && work < kMostWork; ++index) {
    const Solution centre = answers.solutions()[index];
    work += 3 * pass;
    for (const auto& [cost, var] : feasible_flips(formula, centre)) {
      if (!answers.wants(cost) || work >= kMostWork) break;
      work += pass + 200;
      Solution next{centre.values, cost, Component::kPostProcessing,
                    context.budget.deadline().elapsed(), context.budget.steps()};
      next.values.flip(var);
      answers.add(std::move(next));
    }
  }
}

StopReason find_runners_up(const Context& context, Formula rest, const Memory& memory) {
  Budget& budget = context.budget;
  const std::vector<Solution>& known = context.answers.solutions();
  Memory left = memory;
  const bool has_room = left.take(2 * Encoding::memory_for(rest));
  if (has_room && is_switched_on(Component::kSatSearch, context.options) &&
      list_all(context, rest) && projection_fixes_cost(rest, context.problem.projection())) {
    return StopReason::kProven;
  }
  std::optional<CoreSearch> cores;
  if (has_room && may_use_cores(context.options))
    cores.emplace(rest, budget.deadline(), Hardening::kOff);
  CoreAllowance allowance;
  // The probe is wired to the formula as given.
  Hooks unprobed = context.hooks;
  unprobed.probe = nullptr;

  Claim floor = context.answers.claim();
  for (std::size_t rank = 1; rank < context.options.solutions && !context.audit.alarmed(); ++rank) {
    floor.bound = known[rank - 1].cost;
    rest.add_hard(context.answers.clause_against(known[rank - 1].values));

    if (cost_at(known, rank) == floor.bound) continue;
    budget.note_progress();
    budget.report();
    if (const std::optional<StopReason> reason = budget.exhausted()) return *reason;

    Claim claim(cores ? ask_cores(*cores, context, floor, rank, allowance.get(rest)) : 0,
                Component::kSatBound);
    if (!context.audit.upholds(claim, cost_at(known, rank)) || context.audit.alarmed()) break;
    if (claim.bound == cost_at(known, rank)) {
      allowance.note_success();
    } else {
      const Work before = budget.work();
      const Ending ending =
          search({context.problem, context.table, context.options, unprobed, budget, context.audit,
                  context.answers},
                 rest, left, floor,
                 rank < known.size() ? std::optional(known[rank].values) : std::nullopt);
      if (ending.reason != StopReason::kProven) return ending.reason;
      allowance.note_failure(budget.work() - before);
      claim = ending.claim;
    }
    if (rank == known.size()) break;
    floor.provers |= claim.provers;
  }
  return StopReason::kProven;
}

}  // namespace oscsat
