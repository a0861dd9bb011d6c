// Reads a file and runs two solvers side by side. The first to finish cancels the other.
#include <cinttypes>
#include <cstdio>
#include <future>
#include <oscsat/error.hpp>
#include <oscsat/read.hpp>
#include <oscsat/solve.hpp>

namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): request_stop is not const in the standard.
oscsat::Result compete(const oscsat::Formula& formula, std::uint64_t seed, std::stop_source stop) {
  oscsat::Options options;
  options.seed = seed;
  options.time_limit = 10;

  oscsat::Hooks hooks;
  hooks.cancel = stop.get_token();
  hooks.on_improvement = [seed](const oscsat::Solution& solution) {
    std::printf("seed %" PRIu64 " reached %" PRIu64 "\n", seed, solution.cost);
  };
  oscsat::Result result = oscsat::solve(formula, options, hooks);
  stop.request_stop();
  return result;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw oscsat::UsageError("usage: race FILE");
  const oscsat::Formula formula = oscsat::read_file(argv[1]).formula;

  const std::stop_source stop;
  auto rival = std::async(std::launch::async, [&] { return compete(formula, 2, stop); });
  std::optional<oscsat::Cost> best;
  for (const oscsat::Result& result : {compete(formula, 1, stop), rival.get()}) {
    for (const oscsat::Solution& solution : result.solutions) {
      if (!best || solution.cost < *best) best = solution.cost;
    }
  }
  if (!best) throw oscsat::Error("no answer was found");
  std::printf("cost %" PRIu64 "\n", *best);
} catch (const oscsat::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
