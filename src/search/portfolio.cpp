// Who works on a formula, from when, and with what share.
#include "search/portfolio.hpp"

#include <algorithm>
#include <memory>

#include "exact/encoding.hpp"
#include "search/chains.hpp"
#include "search/neighbourhoods.hpp"
#include "search/oscillators.hpp"
#include "search/proofs.hpp"
#include "search/sat_search.hpp"
#include "search/scheduler.hpp"

namespace oscsat {
namespace {

struct Shares {
  Share oscillators;
  Share oscillator_regions;
  Share chains;
  Share sat_search;
  Share sat_regions;
  Share proof;
};

/// Without hard clauses the oscillators are rarely beaten, and they may be in a long anneal.
constexpr Shares kSoftShares{.oscillators = {100, 0},
                             .oscillator_regions = {0.7, 3},
                             .chains = {},
                             .sat_search = {},
                             .sat_regions = {0.7, 3},
                             .proof = {2.5, 60}};
constexpr Shares kPartialShares{.oscillators = {4, 20},
                                .oscillator_regions = {0.4, 10},
                                .chains = {5, 20},
                                .sat_search = {1, 20},
                                .sat_regions = {1, 20},
                                .proof = {2, 20}};

/// What the helpers may take; the rest is for the oscillators.
struct Allotments {
  bool sat_search = false;
  bool regions = false;
  bool chains = false;
  std::uint64_t proof = 0;
};

Allotments allot(const Formula& formula, const Options& options, Memory& memory) {
  const auto take = [&](std::uint64_t bytes) {
    return memory.has(bytes + 4 * bytes_of(formula)) && memory.has(2 * bytes) && memory.take(bytes);
  };
  const bool partial = formula.hard_count() > 0;
  const std::uint64_t solver = Encoding::memory_for(formula);
  Allotments allotments;
  if (options.prove) memory.require(solver, "a proof");
  allotments.sat_search = options.use_sat && partial && take(solver);
  allotments.chains =
      options.use_sat && options.post_process && partial && take(3 * bytes_of(formula));
  allotments.regions = options.post_process && take(2 * bytes_of(formula));
  // On a large formula without hard clauses, no bound would come near the cost.
  const bool worth_proving = partial || formula.literal_count() < 3'000'000;
  if (options.prove || (options.use_sat && worth_proving && take(solver))) {
    const std::uint64_t growth = memory.left().value_or(kUnlimited) / 2;
    memory.take(growth);
    allotments.proof = solver + growth;
  }
  return allotments;
}

class Portfolio {
 public:
  Portfolio(Board& board, Memory memory, const Assignment* hint)
      : board_(board),
        formula_(board.formula()),
        hint_(hint),
        allotments_(allot(formula_, board.options(), memory)),
        options_(board.options()),
        oscillators_(std::make_shared<Oscillators>(board, memory)) {
    if (hint != nullptr && !board.has_answer()) oscillators_->machine().suggest(*hint);
  }

  void run() {
    if (!head_start()) return;
    enlist_finders();
    while (!board_.has_answer() && take_turn()) {
    }
    if (board_.carry_on()) enlist_improvers();
    while (board_.carry_on() && !worth_hardening()) take_turn();
    if (!board_.hooks().on_message) return;
    for (const std::string& line : scheduler_.summary()) board_.remark(line);
  }

 private:
  [[nodiscard]] bool tiny() const { return options_.use_sat && suits_exhaustive_proof(formula_); }
  [[nodiscard]] const Shares& shares() const {
    return formula_.hard_count() > 0 ? kPartialShares : kSoftShares;
  }

  /// The oscillators work alone at first. Returns whether the search goes on.
  bool head_start() {
    const Work literals = formula_.literal_count();
    if (tiny()) {
      oscillators_->run(5000 + 60 * literals);
      if (board_.carry_on()) try_exhaustive_proof(board_, kMillisecond);
    } else if (formula_.hard_count() > 0) {
      oscillators_->run(kMillisecond + 30 * literals);
    } else {
      oscillators_->run((options_.prove ? 5 : 50) * kMillisecond);
    }
    return board_.carry_on();
  }

  void enlist_finders() {
    scheduler_.add(name_of(Component::kOscillators), shares().oscillators, 0,
                   [this] { return oscillators_; });
    if (allotments_.regions) {
      scheduler_.add(name_of(Component::kPostProcessing), shares().oscillator_regions,
                     100 * formula_.literal_count(),
                     [this] { return make_oscillator_regions(board_, *oscillators_); });
    }
    if (tiny()) {
      scheduler_.add(name_of(Component::kExhaustive), shares().oscillators, 0,
                     [this] { return make_exhaustive_proof(board_); });
    }
    if (!options_.use_sat || formula_.hard_count() == 0) return;
    if (allotments_.sat_search || options_.prove) {
      sat_search_ = std::make_shared<SatSearch>(board_, oscillators_->machine(), hint_);
      scheduler_.add(name_of(Component::kSatRepair), {3 * shares().oscillators.base, 0}, 0,
                     [this] { return sat_search_; });
    } else {
      board_.remark("there is too little memory for the SAT solver");
    }
  }

  void enlist_improvers() {
    if (allotments_.chains) {
      scheduler_.add(name_of(Component::kChains), shares().chains, 0,
                     [this] { return make_chains(board_); });
    }
    if (sat_search_) {
      scheduler_.remove(name_of(Component::kSatRepair));
      scheduler_.add(name_of(Component::kSatSearch), shares().sat_search, 0,
                     [this] { return sat_search_; });
    }
    if (allotments_.regions && options_.use_sat) {
      scheduler_.add(name_of(Component::kSatRegion), shares().sat_regions,
                     (formula_.hard_count() > 0 ? 15 : 100) * formula_.literal_count(),
                     [this] { return make_sat_regions(board_); });
    }
    if (allotments_.proof > 0) {
      const Share share =
          options_.prove ? Share{3 * shares().oscillators.base, 100} : shares().proof;
      scheduler_.add(name_of(Component::kSatBound), share, Encoding::work_for(formula_),
                     [this] { return make_core_proof(board_, allotments_.proof); });
    }
  }

  /// Turns are short at first, so that whoever suits the formula is soon found.
  bool take_turn() {
    Budget& budget = board_.budget();
    const Work least = kMillisecond + 20 * formula_.literal_count();
    const Work length = std::min(std::max(least, budget.work() / 100), 50 * kMillisecond);
    scheduler_.take_turn(budget, budget.allowed(length));
    return board_.carry_on();
  }

  bool worth_hardening() {
    if (!board_.simplified() || board_.cost() > checked_cost_ / 2) return false;
    checked_cost_ = board_.cost();
    Cost light = 0;
    for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
      if (formula_.weight(id) <= board_.cost()) light += formula_.weight(id);
    }
    return light < formula_.soft_weight() / 16;
  }

  Board& board_;
  const Formula& formula_;
  const Assignment* hint_;
  Allotments allotments_;
  const Options& options_;
  std::shared_ptr<Oscillators> oscillators_;
  std::shared_ptr<SatSearch> sat_search_;
  Scheduler scheduler_;
  Cost checked_cost_ = kMaxCost;
};

}  // namespace

void search_with_portfolio(Board& board, Memory memory, const Assignment* hint) {
  Portfolio(board, memory, hint).run();
}

}  // namespace oscsat
