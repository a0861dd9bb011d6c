#include "search/portfolio/table.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "local/demand_graph.hpp"
#include "oscsat/error.hpp"
#include "prove/linear/linear_bound.hpp"
#include "sat/encoding.hpp"
#include "search/portfolio/penalty_search.hpp"
#include "search/state/memory.hpp"
#include "search/strategies/makers.hpp"
#include "search/strategies/oscillators.hpp"
#include "search/strategies/sat_search.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

/// A sandbox keeps the old content of each page that the other strategies rewrite.
constexpr std::uint64_t kForkCopies = 6;

template <std::uint64_t kCopies>
std::uint64_t copies_of_formula(const Formula& formula) {
  return kCopies * bytes_of(formula);
}

template <Work kWork>
Work work_for_each_literal(const Formula& formula) {
  return kWork * formula.literal_count();
}

template <std::size_t kLiterals>
bool has_at_most(const Formula& formula, const Options& /*options*/) {
  return formula.literal_count() <= kLiterals;
}

/// On a large formula without hard clauses, no bound would come near the cost.
bool worth_proving(const Formula& formula, const Options& options) {
  return options.prove || formula.hard_count() > 0 || formula.literal_count() < 3'000'000;
}

/// A direct formula has little to lift, and on a large one the attempt would triple the memory.
bool worth_lifting(const Formula& formula, const Options& /*options*/) {
  return formula.literal_count() < 500'000 || is_mostly_encoding(formula);
}

constexpr std::array kTable{
    StrategyRow{.component = Component::kOscillators,
                .name = "oscillators",
                .summary = "the machine, on the whole formula",
                .discrete = false,
                .major = true,
                .make = [](Workspace& workspace) -> std::shared_ptr<Strategy> {
                  return workspace.oscillators;
                }},
    StrategyRow{.component = Component::kPostProcessing,
                .name = "post-processing",
                .summary = "the machine, on a region",
                .discrete = false,
                .post_processing = true,
                .memory = copies_of_formula<1>,
                .setup = work_for_each_literal<300>,
                .make = make_oscillator_regions},
    StrategyRow{
        .component = Component::kExhaustive,
        .name = "exhaustive",
        .summary = "branch and bound, on a tiny formula",
        .thread = 0,
        .applies = [](const Formula& formula,
                      const Options& /*options*/) { return suits_exhaustive_proof(formula); },
        .make = make_exhaustive_proof},
    StrategyRow{.component = Component::kIntegerSearch,
                .name = "integer-search",
                .summary = "clause learning on the bounds of integers",
                .tidy = true,
                .sums = Sums::kOfIntegers,
                .memory = copies_of_formula<6>,
                .make = make_integer_search},
    StrategyRow{.component = Component::kChains,
                .name = "chains",
                .summary = "flips, each followed by those that the hard clauses demand",
                .post_processing = true,
                .needs_hard = true,
                .memory = copies_of_formula<3>,
                .make = make_chains},
    StrategyRow{.component = Component::kWeighting,
                .name = "weighting",
                .summary = "greedy flips under clause weights that rise at each local minimum",
                .tidy = true,
                .major = true,
                .needs_hard = true,
                .sums = Sums::kTaken,
                .memory = copies_of_formula<3>,
                .setup = work_for_each_literal<20>,
                .make = make_weighting},
    StrategyRow{.component = Component::kSatRepair,
                .name = "sat-repair",
                .summary = "CaDiCaL, with its phases set from the oscillators",
                .stage = Stage::kUntilAnswer,
                .needs_hard = true,
                .memory = Encoding::memory_for,
                .setup = Encoding::work_for,
                .make = make_sat_search},
    StrategyRow{.component = Component::kSatSearch,
                .name = "sat-search",
                .summary = "CaDiCaL, with its phases set from the best answer",
                .stage = Stage::kOnceAnswered,
                .needs_hard = true,
                .memory = Encoding::memory_for,
                .setup = Encoding::work_for,
                .make = make_sat_search},
    StrategyRow{
        .component = Component::kHardOscillators,
        .name = "hard-oscillators",
        .summary = "the machine, on the preprocessed hard clauses, until there is an answer",
        .discrete = false,
        .tidy = true,
        .stage = Stage::kUntilAnswer,
        .needs_hard = true,
        .applies = has_at_most<1'500'000>,
        .memory = copies_of_formula<12>,
        .setup = work_for_each_literal<1000>,
        .make = make_hard_oscillators},
    StrategyRow{
        .component = Component::kSatBound,
        .name = "sat-bound",
        .summary = "core-guided search on the whole formula, and linear search where that stalls",
        .stage = Stage::kOnceAnswered,
        .complete = true,
        .thread = 0,
        .applies = worth_proving,
        .memory = Encoding::memory_for,
        .setup = Encoding::work_for,
        .make = make_core_proof},
    StrategyRow{
        .component = Component::kLiftedOscillators,
        .name = "lifted-oscillators",
        .summary = "oscillators for the decisions behind an encoding, with its gates computed",
        .discrete = false,
        .tidy = true,
        .major = true,
        .needs_hard = true,
        .sums = Sums::kTaken,
        .applies = worth_lifting,
        .memory = copies_of_formula<8>,
        .setup = work_for_each_literal<250>,
        .make = make_lifted_oscillators},
    StrategyRow{
        .component = Component::kGateOscillators,
        .name = "gate-oscillators",
        .summary = "256 replicas of the machine, with a gate for each sum, parity and group",
        .discrete = false,
        .tidy = true,
        .needs_hard = true,
        .sums = Sums::kTaken,
        .applies = has_at_most<500'000>,
        .memory = copies_of_formula<30>,
        .setup = work_for_each_literal<50>,
        .make = make_gate_oscillators},
    StrategyRow{.component = Component::kPenalties,
                .name = "penalties",
                .summary = "all of these, under the constraints that squared penalties stand for",
                .discrete = false,
                .stage = Stage::kOnceAnswered,
                .thread = 0,
                .applies = may_hide_penalties,
                .memory = copies_of_formula<12>,
                .setup = work_for_each_literal<200>,
                .make = make_penalty_search},
    StrategyRow{.component = Component::kChoiceOscillators,
                .name = "choice-oscillators",
                .summary = "oscillators for the choices in a graph of demands",
                .discrete = false,
                .tidy = true,
                .major = true,
                .needs_hard = true,
                .applies = [](const Formula& formula,
                              const Options& /*options*/) { return DemandGraph::suits(formula); },
                .memory = copies_of_formula<3>,
                .setup = work_for_each_literal<30>,
                .make = make_choice_oscillators},
    StrategyRow{.component = Component::kLiftedSearch,
                .name = "lifted-search",
                .summary = "clause learning on a few of the decisions behind an encoding at a time",
                .tidy = true,
                .major = true,
                .needs_hard = true,
                .sums = Sums::kTaken,
                .applies = worth_lifting,
                .memory = copies_of_formula<12>,
                .setup = work_for_each_literal<250>,
                .make = make_lifted_search},
    StrategyRow{.component = Component::kLinearSearch,
                .name = "linear-search",
                .summary = "branch and cut on the linear constraints behind an encoding",
                .tidy = true,
                .thread = 1,
                .needs_hard = true,
                .sums = Sums::kProven,
                .applies =
                    [](const Formula& formula, const Options& options) {
                      return LinearBound::available() && worth_lifting(formula, options);
                    },
                .memory = copies_of_formula<12 + kForkCopies>,
                .setup = work_for_each_literal<250>,
                .make = make_linear_search},
    StrategyRow{.component = Component::kLinearBound,
                .name = "linear-bound",
                .summary = "branch and cut on the clauses, with bounds checked in integers",
                .thread = 1,
                .sums = Sums::kLeftToOthers,
                .applies = [](const Formula& formula,
                              const Options& /*options*/) { return LinearBound::suits(formula); },
                .memory =
                    [](const Formula& formula) {
                      return LinearBound::memory_for(formula) + kForkCopies * bytes_of(formula);
                    },
                .setup = LinearBound::work_for,
                .make = make_linear_bound},
    StrategyRow{.component = Component::kElimination,
                .name = "elimination",
                .summary = "bucket elimination, on a formula or an independent part of small width",
                .stage = Stage::kOnceAnswered,
                .thread = 1,
                .applies = has_at_most<200'000>,
                .setup = work_for_each_literal<1000>,
                .make = make_elimination},
    StrategyRow{
        .component = Component::kBranchAndBound,
        .name = "branch-and-bound",
        .summary = "branch and bound with MaxSAT lower bounds, on up to a few hundred variables",
        .stage = Stage::kOnceAnswered,
        .thread = 2,
        .applies = has_at_most<100'000>,
        .setup = work_for_each_literal<500>,
        .make = make_branch_and_bound},
    StrategyRow{.component = Component::kSubsetSums,
                .name = "subset-sums",
                .summary = "meeting in the middle, on a few dozen decisions under a few sums",
                .tidy = true,
                .thread = 2,
                .sums = Sums::kRequired,
                .make = make_subset_sums},
};

/// Strategies that were removed. Callers may still leave them out by name.
struct OtherName {
  Component component;
  std::string_view name;
};
constexpr std::array kRetired{OtherName{Component::kGreedyPass, "greedy-pass"},
                              OtherName{Component::kSatRegion, "sat-region"}};

}  // namespace

bool is_mostly_encoding(const Formula& formula) {
  if (formula.hard_count() == 0) return false;
  std::vector<bool> priced(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id)) continue;
    for (const Lit lit : formula.clause(id)) priced[lit.var()] = true;
  }
  return 2 * std::count(priced.begin(), priced.end(), true) < formula.variable_count();
}

std::span<const StrategyRow> strategy_table() { return kTable; }

bool StrategyRow::switched_on(const Options& options) const {
  return (options.use_sat || !discrete) && (options.post_process || !post_processing) &&
         (options.simplify || !tidy) && std::ranges::count(options.without, component) == 0;
}

bool is_switched_on(Component component, const Options& options) {
  return std::any_of(kTable.begin(), kTable.end(), [&](const StrategyRow& row) {
    return row.component == component && row.switched_on(options);
  });
}

std::vector<std::string> names_to_leave_out() {
  std::vector<std::string> names;
  for (const StrategyRow& row : strategy_table().subspan(1)) names.emplace_back(row.name);
  for (const OtherName& retired : kRetired) names.emplace_back(retired.name);
  return names;
}

Component strategy_named(std::string_view name) {
  const auto* retired = std::ranges::find(kRetired, name, &OtherName::name);
  if (retired != kRetired.end()) return retired->component;
  const auto* row = std::ranges::find(kTable, name, &StrategyRow::name);
  if (row == kTable.end()) throw UsageError(text("there is no strategy '{}'", name));
  return row->component;
}

std::string_view name_of(Component component) {
  if (component == Component::kInitial) return "initial";
  if (component == Component::kSimplifier) return "simplifier";
  if (component == Component::kCertifier) return "certifier";
  const auto* retired = std::ranges::find(kRetired, component, &OtherName::component);
  if (retired != kRetired.end()) return retired->name;
  const auto* row = std::ranges::find(kTable, component, &StrategyRow::component);
  return row != kTable.end() ? row->name : std::string_view();
}

}  // namespace oscsat
