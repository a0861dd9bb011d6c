// A step of the event kernel on large random 3-SAT, beside a bare loop with the same traffic to
// memory: for each switch it reads a row of wiring, and changes the two cells that each entry
// names. Usage: bench_memory
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <vector>

#include "dynamics/coupled/event/event_bank.hpp"
#include "dynamics/coupled/event/network.hpp"
#include "support/text.hpp"
#include "tools/generate/families.hpp"
#include "tools/report/table.hpp"

namespace oscsat::coupled {
namespace {

using Cell = std::int16_t;

double seconds_of_bare_loop(Network<Cell>& network, const std::vector<Var>& switched) {
  constexpr std::size_t kAhead = 8;
  Cell* cells = network.cells.data();
  const Deadline clock;
  for (std::size_t index = 0; index < switched.size(); ++index) {
    const auto* coming = reinterpret_cast<const char*>(
        network.triples[switched[std::min(index + kAhead, switched.size() - 1)]].data());
    for (std::size_t line = 0; line < 3; ++line) __builtin_prefetch(coming + 64 * line);
    for (const auto& triple : network.triples[switched[index]]) {
      cells[triple.first.code()] ^= triple.coupling;
      cells[triple.second.code()] ^= triple.coupling;
    }
  }
  return clock.elapsed();
}

std::vector<std::string> row_for(Var variables) {
  constexpr int kSettlingSteps = 20;
  constexpr int kSteps = 20;
  constexpr double kProgress = 0.5;
  const Formula formula = generate::random_ksat({variables, 5 * variables, 3});
  const Profile profile = profile_of(formula);
  const Options options;
  const Deadline deadline;
  const std::unique_ptr<Bank> bank = make_event_bank({formula, options, deadline}, profile, false);
  Network<Cell> network(formula, profile, scaling_for(formula, profile, false), false);
  bank->configure(bank->policy().estimate);
  bank->scatter();
  for (int step = 0; step < kSettlingSteps; ++step) bank->step(kProgress, false);
  double own = 0;
  double bare = 0;
  for (int step = 0; step < kSteps; ++step) {
    const Assignment before = bank->current();
    const Deadline clock;
    bank->step(kProgress, false);
    own += clock.elapsed() / kSteps;
    const Assignment after = bank->current();
    std::vector<Var> switched;
    for (Var var = 0; var < variables; ++var) {
      if (before[var] != after[var]) switched.push_back(var);
    }
    bare += seconds_of_bare_loop(network, switched) / kSteps;
  }
  return {text("{}", variables), text("{:.2f}", own * 1e3), text("{:.2f}", bare * 1e3),
          text("{:.2f}", own / bare)};
}

}  // namespace
}  // namespace oscsat::coupled

int main() {
  using namespace oscsat;
  const Table table{{"variables", "ms a step", "ms for the bare loop", "ratio"},
                    {coupled::row_for(100'000), coupled::row_for(1'000'000)},
                    1};
  std::printf("%s", to_markdown(table).c_str());
}
