// The rules take turns in rounds. Each has an allowance of its own, so that one that is slow on a
// formula cannot starve the others, and may spend only part of it in one turn, so that some is left
// for what the others uncover.
#include "preprocess/preprocess.hpp"

#include <array>
#include <utility>

#include "preprocess/clause_store.hpp"
#include "preprocess/rules/rules.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

struct RuleRow {
  Rule rule;
  void (*apply)(ClauseStore&);
  /// Its allowance for each literal of the formula.
  Work effort;
};

/// The efforts of the first rules are seldom used up: those rules fail fast, and otherwise shrink
/// the formula. The later ones can search for long without finding anything.
constexpr std::array<RuleRow, kRuleCount> kRuleTable{{
    {Rule::kLowDegree, eliminate_low_degrees, 600},
    {Rule::kRepeats, merge_repeats, 150},
    {Rule::kHardening, harden_heavy_clauses, 10},
    {Rule::kDominance, fix_dominant_literals, 100},
    {Rule::kEquivalences, substitute_equivalences, 30},
    {Rule::kSubsumption, subsume_and_strengthen, 35},
    {Rule::kFailedLiterals, probe_literals, 12},
    {Rule::kSubsumedLabels, fix_subsumed_labels, 15},
    {Rule::kVariableElimination, eliminate_variables, 65},
    {Rule::kLabelElimination, eliminate_labels, 20},
    {Rule::kBlockedClauses, remove_blocked_clauses, 12},
}};
static_assert(kRuleCount <= ClauseStore::kMostRules);

}  // namespace

std::optional<Simplified> preprocess(const Formula& formula, Cost upper_bound,
                                     const Deadline& deadline, Rules rules, ClauseLog log) {
  ClauseStore store(formula, upper_bound, deadline);
  store.log_to(std::move(log));
  std::array<Work, kRuleCount> spent{};
  std::array<std::uint64_t, kRuleCount> seen_changes{};
  for (int round = 0; round < tuned().preprocess_rounds; ++round) {
    for (const RuleRow& row : kRuleTable) {
      const auto index = static_cast<unsigned>(row.rule);
      const Work allowance = row.effort * (formula.literal_count() + tuned().preprocess_bonus);
      if (!rules.contains(row.rule) || store.finished() || spent[index] >= allowance) continue;
      if (std::exchange(seen_changes[index], store.changes()) == store.changes()) continue;
      const Work before = store.work();
      store.begin_turn(index, (allowance - spent[index]) / 3 * 2);
      row.apply(store);
      spent[index] += store.work() - before;
    }
  }
  if (deadline.passed()) return std::nullopt;
  return std::move(store).finish();
}

}  // namespace oscsat
