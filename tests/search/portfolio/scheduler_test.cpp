#include "search/portfolio/scheduler.hpp"

#include "harness/catch.hpp"

namespace oscsat {
namespace {

struct Worker final : Strategy {
  explicit Worker(Budget& shared) : budget(shared) {}

  Cost run(Work allowance) override {
    budget.charge(allowance);
    ++turns;
    return progress;
  }
  [[nodiscard]] double promise() const override { return promised; }
  [[nodiscard]] bool ready() const override { return willing; }

  Budget& budget;
  Cost progress = 0;
  double promised = 0;
  bool willing = true;
  unsigned turns = 0;
};

struct Rivals {
  explicit Rivals(Share second_share = {}, Work second_setup = 0) {
    scheduler.add("first", {}, 0, [this] { return first; });
    scheduler.add("second", second_share, second_setup, [this] { return second; });
  }

  /// The part of so many turns that the second has.
  double play(unsigned turns) {
    second->turns = 0;
    for (unsigned turn = 0; turn < turns; ++turn) scheduler.take_turn(budget, kMillisecond);
    return static_cast<double>(second->turns) / turns;
  }

  Hooks hooks;
  Budget budget{{}, {}, hooks};
  std::shared_ptr<Worker> first = std::make_shared<Worker>(budget);
  std::shared_ptr<Worker> second = std::make_shared<Worker>(budget);
  Scheduler scheduler;
};

}  // namespace

TEST_CASE("turns follow the shares while nobody gains") {
  CHECK(Rivals().play(100) == Approx(0.5).margin(0.02));
  CHECK(Rivals({3, 0}).play(60) == Approx(0.75).margin(0.03));

  Rivals rivals({1, 0.75});
  rivals.play(2000);
  // Both trials have faded to a quarter.
  CHECK(rivals.play(500) == Approx(0.8).margin(0.02));
}

TEST_CASE("the work follows the gains, and a record outlasts a drought") {
  Rivals rivals;
  rivals.second->progress = 1;
  CHECK(rivals.play(400) > 0.9);
  rivals.second->progress = 0;
  rivals.play(1000);
  CHECK(rivals.play(400) > 0.8);
  rivals.first->progress = 1;
  rivals.play(1000);
  CHECK(rivals.play(400) < 0.3);
}

TEST_CASE("a promise earns work before anything is gained, even beside steady gains") {
  Rivals rivals;
  rivals.first->progress = 1;
  rivals.second->promised = 1;
  CHECK(rivals.play(400) == Approx(0.5).margin(0.1));
}

TEST_CASE("a strategy starts only once its set-up is earned") {
  Rivals rivals({}, 1000 * kMillisecond);
  CHECK(rivals.play(50) == 0);
  CHECK(rivals.play(1000) > 0.4);
}

TEST_CASE("the budget runs out even if no strategy is ready") {
  Rivals rivals;
  rivals.first->willing = rivals.second->willing = false;
  CHECK(rivals.play(100) == 0);
  CHECK(rivals.budget.work() > 90 * kMillisecond);
}

}  // namespace oscsat
