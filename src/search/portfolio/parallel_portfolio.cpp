#include "search/portfolio/parallel_portfolio.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <optional>
#include <system_error>
#include <thread>

#include "support/tuning.hpp"

namespace oscsat {
namespace {

unsigned portfolios_for(const Formula& formula, const Options& options, const Memory& memory,
                        bool probed) {
  if (options.threads == 1 || probed) return 1;
  if (formula.constraints().empty() &&
      (formula.hard_count() == 0 ||
       (formula.variable_count() > tuned().variables_to_share && !is_mostly_encoding(formula))))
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
        incumbent(main.formula(), options, budget, main.audit()) {}

  Options options;
  Budget budget;
  Incumbent incumbent;
  std::optional<Portfolio> portfolio;
};

ParallelPortfolio::ParallelPortfolio(Incumbent& incumbent, const Memory& memory,
                                     const Briefing& briefing)
    : incumbent_(incumbent),
      briefing_(briefing),
      count_(portfolios_for(incumbent.formula(), incumbent.options(), memory,
                            incumbent.probe() != nullptr)),
      memory_(memory.part(count_)),
      main_(incumbent, memory_, briefing, {0, count_}),
      start_(incumbent.budget().work()) {}

ParallelPortfolio::~ParallelPortfolio() = default;

bool ParallelPortfolio::take_turn(Work most) {
  const Work past = incumbent_.budget().work() - start_;
  if (count_ == 1 || past < tuned().work_before_threads) return main_.take_turn(most);
  while (workers_.size() + 1 < count_) {
    workers_.push_back(
        std::make_unique<Worker>(incumbent_, static_cast<unsigned>(workers_.size() + 1)));
  }
  exchange();
  run_round(std::min({most, tuned().round_longest,
                      std::max(tuned().work_before_threads, past / tuned().rounds_in_the_past)}));
  return incumbent_.carry_on();
}

// Counted work is a poor clock. So without a step limit, whoever has done its part goes on in short
// turns until all have.
void ParallelPortfolio::run_round(Work most) {
  const bool repeatable = incumbent_.options().steps.has_value();
  std::atomic<unsigned> busy = count_;
  std::vector<std::exception_ptr> failures(count_);
  const auto work = [&, tuning = tuned()](unsigned index) {
    const TuningScope scope(tuning);
    Worker* const worker = index > 0 ? workers_[index - 1].get() : nullptr;
    Incumbent& own = worker != nullptr ? worker->incumbent : incumbent_;
    bool counted = false;
    try {
      if (worker != nullptr && !worker->portfolio)
        worker->portfolio.emplace(own, memory_, briefing_, Portfolio::Role{index, count_});
      Portfolio& portfolio = worker != nullptr ? *worker->portfolio : main_;
      bool going = !own.outcome();
      for (const Work end = own.budget().work() + most; going && own.budget().work() < end;)
        going = portfolio.take_turn(end - own.budget().work());
      --busy;
      counted = true;
      while (going && !repeatable && busy > 0) going = portfolio.take_turn(2 * kMillisecond);
    } catch (...) {
      failures[index] = std::current_exception();
      if (!counted) --busy;
    }
  };
  std::vector<std::jthread> threads;
  for (unsigned index = 1; index < count_; ++index) {
    try {
      threads.emplace_back(work, index);
    } catch (const std::system_error&) {
      --busy;  // Without a thread, this worker sits the round out.
    }
  }
  work(0);
  threads.clear();
  exchange();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void ParallelPortfolio::exchange() {
  const auto pass = [](const Incumbent& from, Incumbent& to) {
    if (from.cost() < to.cost()) to.offer(from.best(), from.cost(), from.found_by());
    to.prove(from.claim());
  };
  for (const std::unique_ptr<Worker>& worker : workers_) pass(worker->incumbent, incumbent_);
  for (const std::unique_ptr<Worker>& worker : workers_) {
    pass(incumbent_, worker->incumbent);
    worker->incumbent.aim_at(incumbent_.good_enough());
  }
}

}  // namespace oscsat
