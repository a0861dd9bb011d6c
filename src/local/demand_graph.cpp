#include "local/demand_graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/tuning.hpp"

namespace oscsat {
namespace {

Assignment dearer_values(const Formula& formula) {
  std::vector<Cost> rewards(2 * std::size_t{formula.variable_count()});
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.clause(id).size() == 1) rewards[formula.clause(id)[0].code()] += formula.weight(id);
  }
  Assignment values(formula.variable_count());
  for (Var var = 0; var < values.size(); ++var)
    values.set(var, rewards[Lit(var, false).code()] <= rewards[Lit(var, true).code()]);
  return values;
}

}  // namespace

bool DemandGraph::suits(const Formula& formula) {
  const Assignment taken = dearer_values(formula);
  // A variable counts 1 for each choice that offers it, and 2 for each other demand.
  std::vector<std::uint32_t> offers(formula.variable_count());
  std::size_t conflicts = 0;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.is_hard(id)) continue;
    const std::span<const Lit> clause = formula.clause(id);
    const auto is_option = [&](Lit lit) { return taken.satisfies(lit); };
    const auto count =
        static_cast<std::size_t>(std::count_if(clause.begin(), clause.end(), is_option));
    conflicts += clause.size() > count + 1 ? 1 : 0;
    for (const Lit lit : clause) offers[lit.var()] += !is_option(lit) ? 0 : count > 1 ? 1 : 2;
  }
  const auto own = static_cast<std::size_t>(std::count(offers.begin(), offers.end(), 1));
  return tuned().choice_variables_per_option * own > offers.size() &&
         tuned().choice_clauses_per_conflict * conflicts <= formula.hard_count();
}

DemandGraph::DemandGraph(const Formula& formula)
    : work(30 * formula.literal_count()),
      formula_(formula),
      taken_value_(dearer_values(formula)),
      prices_(formula.variable_count()),
      option_starts_{0},
      trigger_starts_(std::size_t{formula.variable_count()} + 1),
      clauses_(formula.clause_count()),
      takers_(formula.variable_count()) {
  std::vector<std::pair<Var, ClauseId>> triggers;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    for (const Lit lit : clause) {
      if (taken_value_.satisfies(lit)) {
        options_.push_back(clauses_[id].pick = lit.var());
        continue;
      }
      ++clauses_[id].missing;
      if (clause.size() == 1 && !formula.is_hard(id)) {
        prices_[lit.var()] += formula.weight(id);
      } else {
        triggers.emplace_back(lit.var(), id);
        ++trigger_starts_[lit.var()];
      }
    }
    if (!formula.is_hard(id)) options_.push_back(kNone);
    option_starts_.push_back(static_cast<std::uint32_t>(options_.size()));
    if (clauses_[id].missing == 0) roots_.push_back(id);
  }
  std::partial_sum(trigger_starts_.begin(), trigger_starts_.end(), trigger_starts_.begin());
  triggered_.resize(triggers.size());
  for (const auto& [var, id] : triggers) triggered_[--trigger_starts_[var]] = id;
}

template <bool kFiring>
void DemandGraph::apply(ClauseId id, Var option) {
  if (option != kNone) return journal_.push_back(option);
  const Score violation = formula_.is_hard(id) ? Score{1, 0} : Score{0, formula_.weight(id)};
  score_.hard_violated = kFiring ? score_.hard_violated + violation.hard_violated
                                 : score_.hard_violated - violation.hard_violated;
  score_.cost = kFiring ? score_.cost + violation.cost : score_.cost - violation.cost;
}

/// Carries out the journal's entries from `first` on, which adds more of them.
template <bool kFiring>
void DemandGraph::spread(std::size_t first) {
  for (std::size_t next = first; next < journal_.size(); ++next) {
    const Var var = journal_[next];
    if ((kFiring ? takers_[var]++ : --takers_[var]) != 0) continue;
    score_.cost = kFiring ? score_.cost + prices_[var] : score_.cost - prices_[var];
    for (const ClauseId id : triggered(var)) {
      Demand& demand = clauses_[id];
      if ((kFiring ? --demand.missing : demand.missing++) == 0) apply<kFiring>(id, demand.pick);
    }
    work += 6 * triggered(var).size();
  }
  work += 8 * (journal_.size() - first);
}

void DemandGraph::start() {
  for (const ClauseId id : roots_) apply<true>(id, clauses_[id].pick);
  spread<true>(0);
}

// The new option comes first, so that what both need is never let go.
void DemandGraph::pick(ClauseId id, Var option) {
  last_clause_ = id;
  last_score_ = score_;
  last_pick_ = std::exchange(clauses_[id].pick, option);
  journal_.clear();
  first_loss_ = 0;
  if (clauses_[id].missing > 0) return;
  apply<true>(id, option);
  spread<true>(0);
  first_loss_ = journal_.size();
  apply<false>(id, last_pick_);
  spread<false>(first_loss_);
}

void DemandGraph::undo() {
  for (; journal_.size() > first_loss_; journal_.pop_back()) {
    if (takers_[journal_.back()]++ != 0) continue;
    for (const ClauseId id : triggered(journal_.back())) --clauses_[id].missing;
  }
  for (; !journal_.empty(); journal_.pop_back()) {
    if (--takers_[journal_.back()] != 0) continue;
    for (const ClauseId id : triggered(journal_.back())) ++clauses_[id].missing;
  }
  clauses_[last_clause_].pick = last_pick_;
  score_ = last_score_;
}

std::vector<Var> DemandGraph::leaves_first() const {
  std::vector<Var> order;
  std::vector<bool> seen(takers_.size());
  std::vector<bool> followed(clauses_.size());
  // A variable is on the stack first to be entered, and then to be listed.
  std::vector<std::pair<Var, bool>> stack;
  for (Var var = 0; var < seen.size(); ++var) stack.emplace_back(var, false);
  while (!stack.empty()) {
    const auto [var, entered] = stack.back();
    stack.pop_back();
    if (entered) order.push_back(var);
    if (seen[var]) continue;
    seen[var] = true;
    stack.emplace_back(var, true);
    for (const ClauseId id : triggered(var)) {
      if (followed[id]) continue;
      followed[id] = true;
      for (const Var option : options(id)) {
        if (option != kNone && !seen[option]) stack.emplace_back(option, false);
      }
    }
  }
  return order;
}

Assignment DemandGraph::values() const {
  Assignment values = taken_value_;
  for (Var var = 0; var < values.size(); ++var) {
    if (!taken(var)) values.flip(var);
  }
  return values;
}

}  // namespace oscsat
