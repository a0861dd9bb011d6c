#include "solve/runners_up.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "prove/cores/core_memory.hpp"
#include "sat/encoding.hpp"
#include "search/portfolio/table.hpp"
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
  SatSolver solver(formula, budget.deadline());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id)) solver.add(formula.clause(id));
  }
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
      list_all(context, rest) && projection_fixes_cost(rest, context.answers.projection())) {
    return StopReason::kProven;
  }
  std::optional<CoreMemory> cores;
  if (has_room && may_use_cores(context.options)) cores.emplace(rest, budget.deadline());
  CoreAllowance allowance;
  ClauseId loaded = 0;
  for (std::size_t rank = 1; rank < context.options.solutions; ++rank) {
    const Cost floor = known[rank - 1].cost;
    rest.add_hard(context.answers.clause_against(known[rank - 1].values));
    if (rank < known.size() && known[rank].cost == floor) continue;
    budget.note_progress();
    budget.report();
    if (const std::optional<StopReason> reason = budget.exhausted()) return *reason;
    if (cores) {
      const Work before = cores->work();
      const bool is_new = loaded == 0;
      loaded = cores->add(rest, loaded);
      if (is_new && loaded == rest.clause_count()) cores->add_exclusions(rest);
      const Verdict verdict = loaded < rest.clause_count()
                                  ? Verdict::kUnknown
                                  : cores->solve(budget.allowed(allowance.get(rest)));
      budget.charge(cores->work() - before);
      if (verdict == Verdict::kUnsatisfiable) break;
      if (verdict == Verdict::kSatisfiable) {
        allowance.note_success();
        context.answers.add(
            {cores->model(), 0, Component::kSatBound, budget.deadline().elapsed(), budget.steps()});
        continue;
      }
    }
    std::optional<Assignment> start;
    if (rank < known.size()) start = known[rank].values;
    const Work before = budget.work();
    const Ending ending = search(context, rest, left, floor, start);
    if (ending.refuted || ending.reason != StopReason::kProven) return ending.reason;
    allowance.note_failure(budget.work() - before);
  }
  return StopReason::kProven;
}

}  // namespace oscsat
