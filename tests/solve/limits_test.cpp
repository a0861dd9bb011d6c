// Limits, cancellation, repeatability and the other promises of the driver.
#include <filesystem>
#include <thread>

#include "harness/checks.hpp"
#include "harness/random_formula.hpp"
#include "oscsat/error.hpp"
#include "search/state/budget.hpp"

namespace oscsat {
namespace {

/// No solve in these tests can prove its optimum.
Formula hard_to_prove(ClauseId hard) {
  return random_formula(
      {.variables = 150, .hard = hard, .soft = 1200, .shortest = 3, .heaviest = 9}, 5);
}

bool same_outcome(const Result& one, const Result& other) {
  return one.solutions.at(0).values == other.solutions.at(0).values &&
         one.solutions[0].steps == other.solutions[0].steps && one.steps == other.steps &&
         one.lower_bound == other.lower_bound;
}

}  // namespace

TEST_CASE("every limit ends a pigeonhole proof") {
  const bool soft_pigeons = GENERATE(false, true);
  Formula formula = pigeonhole(16, soft_pigeons);
  Options options = proving();
  // The relaxation counts the pigeons at once.
  options.without = {Component::kLinearBound};
  Hooks hooks;
  std::stop_source stop;
  std::jthread stopper;
  StopReason expected{};
  SECTION("time") {
    options.time_limit = 0.1;
    expected = StopReason::kTimeLimit;
  }
  SECTION("steps") {
    options.steps = 2000;
    expected = StopReason::kStepLimit;
  }
  SECTION("cancellation from another thread") {
    hooks.cancel = stop.get_token();
    stopper = std::jthread([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      stop.request_stop();
    });
    expected = StopReason::kCancelled;
  }
  const Result result = checked_solve(formula, options, hooks);
  CHECK(result.stop_reason == expected);
  if (options.steps) CHECK(result.steps == *options.steps);
  if (!soft_pigeons) CHECK(result.status == Status::kUnknown);
  if (soft_pigeons && options.steps) CHECK(result.status == Status::kSatisfiable);
}

TEST_CASE("a solve that is over before it begins claims nothing") {
  std::stop_source stop;
  stop.request_stop();
  Hooks hooks;
  hooks.cancel = stop.get_token();
  const Result cancelled = checked_solve(hard_to_prove(100), {}, hooks);
  CHECK(cancelled.status == Status::kUnknown);
  CHECK(cancelled.stop_reason == StopReason::kCancelled);
  CHECK(checked_solve(hard_to_prove(0), with_steps(0)).stop_reason == StopReason::kStepLimit);
}

TEST_CASE("a target ends the search") {
  Options options;
  options.target = 300;
  const Result result = checked_solve(hard_to_prove(GENERATE(0, 100)), options);
  CHECK(result.stop_reason == StopReason::kTarget);
  CHECK(result.solutions.at(0).cost <= 300);
}

TEST_CASE("an endless search never stalls") {
  Options options;
  options.endless = GENERATE(false, true);
  const Hooks hooks;
  Budget budget(pigeonhole(3), options, hooks);
  budget.note_progress();
  budget.charge(1'000'000 * kMillisecond);
  CHECK(budget.exhausted() ==
        (options.endless ? std::nullopt : std::optional(StopReason::kStalled)));
}

TEST_CASE("without a limit the search stalls") {
  const Result result = checked_solve(hard_to_prove(0), {});
  CHECK(result.stop_reason == StopReason::kStalled);
  CHECK(result.status == Status::kSatisfiable);
}

TEST_CASE("a run repeats, with or without hooks, and beside another", "[threads]") {
  const Formula formula = hard_to_prove(GENERATE(0, 450));
  Options options = with_steps(6000, 7);
  options.threads = GENERATE(1, 2);
  const Result watched = checked_solve(formula, options);
  Result beside;
  std::thread other([&] { beside = solve(formula, options); });
  const Result plain = solve(formula, options);
  other.join();
  CHECK(watched.steps == 6000);
  CHECK(same_outcome(watched, plain));
  CHECK(same_outcome(watched, beside));
}

TEST_CASE("rounds of post-processing are reported, never lose ground, and can be switched off") {
  Options options = with_steps(5000);
  options.model = GENERATE(Model::kCoupled, Model::kPaper);
  options.paper.periods = 4;
  options.post_process = GENERATE(true, false);
  unsigned rounds = 0;
  Hooks hooks;
  hooks.on_round = [&](const Round& round) {
    ++rounds;
    CHECK(round.variables > 0);
    CHECK(round.after <= round.before);
  };
  checked_solve(hard_to_prove(0), options, hooks);
  CHECK((rounds > 0) == options.post_process);
}

TEST_CASE("memory follows the variables that are used") {
  Formula formula;
  formula.add_hard({20'000'000, 7});
  formula.add_soft({-7}, 3);
  formula.add_soft({-20'000'000}, 2);
  Options options;
  options.memory_limit = 16'000'000;
  const Result result = checked_solve(formula, options);
  CHECK(result.status == Status::kOptimum);
  CHECK(result.solutions.at(0).cost == 2);
  options.memory_limit = 1000;
  CHECK_THROWS_WITH(solve(formula, options), ContainsSubstring("not enough memory"));
}

TEST_CASE("several answers are returned even without a proof") {
  Options options = with_steps(500);
  options.solutions = 20;
  const Result result = checked_solve(hard_to_prove(0), options);
  CHECK(result.status == Status::kSatisfiable);
  CHECK(result.solutions.size() == 20);
}

TEST_CASE("a list of answers is called proven only if it is known to be the best") {
  Formula formula;
  for (std::int32_t var = 1; var <= 6; ++var) formula.add_soft({var}, Weight{1} << var);
  Options options;
  options.solutions = 5;
  options.use_sat = GENERATE(true, false);
  const Result result = checked_solve(formula, options);
  CHECK(result.status == Status::kOptimum);
  CHECK(result.stop_reason == (options.use_sat ? StopReason::kProven : StopReason::kStalled));
}

TEST_CASE("no thread outlives a solve that runs out of time with a large SAT solver") {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  const Formula formula =
      random_formula({.variables = 20'000, .hard = 85'000, .soft = 10, .shortest = 3}, 1);
  std::stop_source stop;
  Hooks hooks;
  hooks.cancel = stop.get_token();
  hooks.on_progress = [&](const Progress& progress) {
    if (progress.steps > 1000) stop.request_stop();
  };
  const auto before = threads();
  CHECK(solve(formula, proving(), hooks).stop_reason == StopReason::kCancelled);
  CHECK(threads() <= before);
}

TEST_CASE("an empty formula costs nothing") {
  const Result result = checked_solve({}, {});
  CHECK(result.status == Status::kOptimum);
  CHECK(result.solutions.at(0).cost == 0);
}

TEST_CASE("options that make no sense are refused") {
  Options options;
  SECTION("no threads") { options.threads = 0; }
  SECTION("no solutions") { options.solutions = 0; }
  SECTION("negative time") { options.time_limit = -1; }
  SECTION("an initial assignment of another size") { options.initial = Assignment(1); }
  SECTION("no oscillators") { options.without = {Component::kOscillators}; }
  SECTION("a proof without the bound") {
    options.prove = true;
    options.without = {Component::kSatBound};
  }
  SECTION("a proof without the SAT solver") {
    options.prove = true;
    options.use_sat = false;
  }
  CHECK_THROWS_AS(solve(pigeonhole(2), options), UsageError);
}

}  // namespace oscsat
