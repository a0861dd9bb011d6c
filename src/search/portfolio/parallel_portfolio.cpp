#include "search/portfolio/parallel_portfolio.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <optional>
#include <system_error>
#include <thread>

namespace oscsat {
namespace {

/// Easy formulas are solved before a thread would be of use.
constexpr Work kWorkBeforeThreads = 3 * kMillisecond;
/// A round lasts this fraction of the work so far. Longer rounds lose less at their ends, where one
/// thread waits for the other, and shorter ones pass answers on sooner.
constexpr Work kRoundsInThePast = 8;
constexpr Work kLongestRound = 100 * kMillisecond;
/// From this size on, threads do more good inside the oscillators, on one shared state.
constexpr Var kVariablesToShare = 50'000;

unsigned portfolios_for(const Formula& formula, const Options& options, const Memory& memory,
                        bool probed) {
  if (options.threads == 1 || probed) return 1;
  const FormulaKind kind = kind_of(formula);
  if (kind == FormulaKind::kSoft ||
      (kind == FormulaKind::kDirect && formula.variable_count() > kVariablesToShare))
    return 1;
  unsigned count = options.threads;
  while (count > 1 && !memory.has(count * Portfolio::memory_for(formula))) --count;
  return count;
}

Options for_worker(Options options, unsigned index) {
  constexpr std::uint64_t kSeedStride = 0x9e3779b97f4a7c15;
  options.seed += index * kSeedStride;
  return options;
}

}  // namespace

struct ParallelPortfolio::Worker {
  Worker(const Incumbent& main, unsigned index)
      : options(for_worker(main.options(), index)),
        budget(main.budget().for_another_thread()),
        incumbent(main.formula(), options, budget) {
    incumbent.stated = main.stated;
  }

  Options options;
  Budget budget;
  Incumbent incumbent;
  std::optional<Portfolio> portfolio;
  std::exception_ptr failure;
};

ParallelPortfolio::ParallelPortfolio(Incumbent& incumbent, const Memory& memory,
                                     const Assignment* hint, bool tidy)
    : incumbent_(incumbent),
      hint_(hint),
      tidy_(tidy),
      count_(portfolios_for(incumbent.formula(), incumbent.options(), memory,
                            incumbent.probe() != nullptr)),
      memory_(memory.part(count_)),
      main_(incumbent, memory_, hint, tidy, {0, count_}),
      start_(incumbent.budget().work()) {}

ParallelPortfolio::~ParallelPortfolio() = default;

bool ParallelPortfolio::take_turn(Work most) {
  const Work past = incumbent_.budget().work() - start_;
  if (count_ == 1 || past < kWorkBeforeThreads) return main_.take_turn(most);
  while (workers_.size() + 1 < count_) {
    workers_.push_back(
        std::make_unique<Worker>(incumbent_, static_cast<unsigned>(workers_.size() + 1)));
  }
  exchange();
  run_round(std::min({most, kLongestRound, std::max(kWorkBeforeThreads, past / kRoundsInThePast)}));
  exchange();
  for (const std::unique_ptr<Worker>& worker : workers_) {
    if (worker->failure) std::rethrow_exception(worker->failure);
  }
  return incumbent_.carry_on();
}

// Counted work is a poor clock. So without a step limit, whoever has done its part goes on in short
// turns until all have.
void ParallelPortfolio::run_round(Work most) {
  const bool repeatable = incumbent_.options().steps.has_value();
  std::atomic<unsigned> busy = count_;
  const auto work = [&](Portfolio& portfolio, Budget& budget) {
    const Work end = budget.work() + most;
    bool going = true;
    while (going && budget.work() < end) going = portfolio.take_turn(end - budget.work());
    return going;
  };
  const auto fill_in = [&](Portfolio& portfolio) {
    while (!repeatable && busy > 0 && portfolio.take_turn(2 * kMillisecond)) {
    }
  };
  const auto help = [&](Worker& worker, unsigned index) {
    bool counted = false;
    try {
      if (!worker.portfolio)
        worker.portfolio.emplace(worker.incumbent, memory_, hint_, tidy_,
                                 Portfolio::Role{index, count_});
      const bool going = !worker.incumbent.outcome() && work(*worker.portfolio, worker.budget);
      --busy;
      counted = true;
      if (going) fill_in(*worker.portfolio);
    } catch (...) {
      worker.failure = std::current_exception();
      if (!counted) --busy;
    }
  };

  std::vector<std::jthread> threads;
  for (unsigned index = 1; index < count_; ++index) {
    try {
      threads.emplace_back(help, std::ref(*workers_[index - 1]), index);
    } catch (const std::system_error&) {
      --busy;  // Without a thread, this worker sits the round out.
    }
  }
  bool going = false;
  try {
    going = work(main_, incumbent_.budget());
  } catch (...) {
    --busy;
    throw;
  }
  --busy;
  if (going) fill_in(main_);
}

void ParallelPortfolio::exchange() {
  const auto pass = [](const Incumbent& from, Incumbent& to) {
    if (from.cost() < to.cost()) to.offer(from.best(), from.cost(), from.found_by());
    if (from.refuted()) to.refute();
    to.raise_bound(from.lower_bound());
  };
  for (const std::unique_ptr<Worker>& worker : workers_) pass(worker->incumbent, incumbent_);
  for (const std::unique_ptr<Worker>& worker : workers_) {
    pass(incumbent_, worker->incumbent);
    worker->incumbent.aim_at(incumbent_.good_enough());
  }
}

}  // namespace oscsat
