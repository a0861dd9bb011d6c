#include "search/portfolio/scheduler.hpp"

#include "harness/catch.hpp"

namespace oscsat {
namespace {

struct Worker final : Strategy {
  Worker(Budget& shared, Cost gain) : budget(shared), progress(gain) {}

  Cost run(Work allowance) override {
    budget.charge(allowance);
    ++turns;
    return progress;
  }

  Budget& budget;
  Cost progress;
  unsigned turns = 0;
};

}  // namespace

TEST_CASE("turns follow shares, progress and the cost of setting up") {
  const Hooks hooks;
  Budget budget({}, {}, hooks);
  auto idle = std::make_shared<Worker>(budget, 0);
  auto second = std::make_shared<Worker>(budget, 0);
  Work setup = 0;
  double lasting = 1;
  unsigned expected = 100;
  SECTION("the base share") {}
  SECTION("the bonus") {
    second->progress = 1;
    expected = 300;
  }
  SECTION("a set-up that is never earned") {
    setup = 200 * kMillisecond;
    expected = 0;
  }
  SECTION("a base that fades") {
    // From its 60th turn on, the other's share is 180 divided by its turns.
    lasting = 0.25;
    expected = 164;
  }
  Scheduler scheduler;
  scheduler.add("idle", {3, 8, 1, lasting}, 0, [&] { return idle; });
  scheduler.add("second", {1, 8, 1, 1}, setup, [&] { return second; });
  for (int turn = 0; turn < 400; ++turn) scheduler.take_turn(budget, kMillisecond);
  CHECK(second->turns == Approx(expected).margin(2));
}

}  // namespace oscsat
