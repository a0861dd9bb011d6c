#include "search/portfolio/portfolio.hpp"

#include <algorithm>
#include <memory>

#include "search/strategies/makers.hpp"
#include "search/strategies/oscillators.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

std::uint64_t memory_for_oscillators(const Formula& formula) {
  return 1'000'000 + 4 * bytes_of(formula) + 100 * std::uint64_t{formula.variable_count()};
}

double base_of_main_searchers(FormulaKind kind) {
  double base = 0;
  for (const StrategyRow& row : strategy_table()) {
    if (row.component == Component::kOscillators || row.component == Component::kChains) {
      base += row.share(kind).base;
    }
  }
  return base;
}

}  // namespace

Portfolio::Portfolio(Incumbent& incumbent, Memory memory, const Briefing& briefing, Role role)
    : incumbent_(incumbent),
      formula_(incumbent.formula()),
      kind_(briefing.stated ? FormulaKind::kStated : kind_of(formula_)),
      tidy_(briefing.tidy),
      role_(role),
      workspace_{.incumbent = incumbent,
                 .oscillators = nullptr,
                 .hint = briefing.hint,
                 .stated = briefing.stated} {
  allot(briefing.table, memory);
  workspace_.oscillators = std::make_shared<Oscillators>(
      incumbent, memory, role.count == 1 ? incumbent.options().threads : 1);
  if (briefing.hint != nullptr && !incumbent.has_answer())
    workspace_.oscillators->machine().suggest(*briefing.hint);
}

std::uint64_t Portfolio::memory_for(const Formula& formula) {
  std::uint64_t bytes = memory_for_oscillators(formula);
  for (const StrategyRow& row : strategy_table())
    bytes += row.memory != nullptr ? row.memory(formula) : 0;
  return bytes;
}

/// What is left goes to the oscillators.
void Portfolio::allot(std::span<const StrategyRow> table, Memory& memory) {
  const Options& options = incumbent_.options();
  const auto bytes_for = [&](const StrategyRow& row) {
    return row.memory != nullptr ? row.memory(formula_) : 0;
  };
  // A proof needs a first answer or a refutation too.
  const auto indispensable = [&](const StrategyRow& row) {
    return options.prove && (row.complete || row.stage == Stage::kUntilAnswer);
  };
  for (const StrategyRow& row : table) {
    if (row.share(kind_).base == 0 || !row.switched_on(options)) continue;
    if (row.thread && *row.thread % role_.count != role_.index) continue;
    if (row.lifted && !tidy_) continue;
    if (row.applies != nullptr && !row.applies(formula_, options)) continue;
    if (indispensable(row)) memory.require(bytes_for(row), "a proof");
    rows_.push_back(&row);
  }
  const std::uint64_t reserved = memory_for_oscillators(formula_);
  std::erase_if(rows_, [&](const StrategyRow* row) {
    const std::uint64_t bytes = bytes_for(*row);
    if (bytes == 0 || indispensable(*row)) return false;
    if (memory.has(bytes + reserved) && memory.take(bytes)) return false;
    incumbent_.remark(text("there is too little memory for {}", row->name));
    return true;
  });
  const auto grows = [](const StrategyRow* row) { return row->complete; };
  if (memory.left() && std::any_of(rows_.begin(), rows_.end(), grows)) {
    workspace_.growth = (*memory.left() - std::min(*memory.left(), reserved)) / 2;
    memory.take(*workspace_.growth);
  }
}

bool Portfolio::runs(Component component) const {
  return std::any_of(rows_.begin(), rows_.end(),
                     [&](const StrategyRow* row) { return row->component == component; });
}

/// The oscillators work alone at first.
void Portfolio::head_start(Work most) {
  Oscillators& oscillators = *workspace_.oscillators;
  const Work literals = formula_.literal_count();
  if (runs(Component::kExhaustive)) {
    oscillators.run(5000 + 60 * literals);
    if (incumbent_.carry_on()) try_exhaustive_proof(incumbent_, kMillisecond);
  } else if (kind_ != FormulaKind::kSoft) {
    oscillators.run(std::min(most, kMillisecond + 10 * literals));
  } else {
    const Work alone =
        incumbent_.options().prove ? tuned().head_start_of_a_proof : tuned().head_start;
    oscillators.run(incumbent_.budget().allowed(2 * std::min(most, alone)) / 2);
    if (runs(Component::kPostProcessing) && literals < tuned().literals_to_post_process &&
        incumbent_.carry_on()) {
      oscillators.post_process(oscillators.machine().best(), tuned().region_steps);
    }
  }
}

void Portfolio::enlist(Stage stage) {
  for (const StrategyRow* row : rows_) {
    if (row->stage != stage) continue;
    Share share = row->share(kind_);
    if (row->complete && incumbent_.options().prove) {
      share.base = tuned().proof_dominance * base_of_main_searchers(kind_);
      share.lasting = 1;
    }
    const bool built = row->component == Component::kSatSearch && workspace_.sat_search;
    // Stated constraints need no lifting.
    const bool ready = built || (row->lifted && kind_ == FormulaKind::kStated);
    const Work setup = row->setup == nullptr || ready ? 0 : row->setup(formula_);
    scheduler_.add(row->name, share, setup, [this, row] { return row->make(workspace_); });
  }
}

bool Portfolio::take_turn(Work most) {
  if (!std::exchange(started_, true)) {
    head_start(most);
    if (!incumbent_.carry_on()) return false;
    enlist(Stage::kAlways);
    enlist(Stage::kUntilAnswer);
    return true;
  }
  if (incumbent_.has_answer() && !std::exchange(answered_, true)) {
    for (const StrategyRow* row : rows_) {
      if (row->stage == Stage::kUntilAnswer) scheduler_.remove(row->name);
    }
    enlist(Stage::kOnceAnswered);
  }
  Budget& budget = incumbent_.budget();
  const Work least = kMillisecond + 20 * formula_.literal_count();
  const Work length =
      std::min(std::max(least, budget.work() / tuned().turns_in_the_past), tuned().turn_longest);
  scheduler_.take_turn(budget, budget.allowed(std::min(length, most)));
  return incumbent_.carry_on();
}

void Portfolio::summarise() const {
  if (!incumbent_.verbose()) return;
  for (const std::string& line : scheduler_.summary()) incumbent_.remark(line);
}

}  // namespace oscsat
