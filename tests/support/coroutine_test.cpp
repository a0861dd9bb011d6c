#include "support/coroutine.hpp"

#include <optional>
#include <stdexcept>
#include "harness/catch.hpp"

namespace oscsat {

TEST_CASE("a coroutine runs only in its turns, and ends when it is abandoned", "[threads]") {
  int turns = 0;
  bool ended = false;
  std::optional<Coroutine> job;
  job.emplace([&] {
    do {
      ++turns;
    } while (job->pause());
    ended = true;
  });
  for (int turn = 0; turn < 50; ++turn) {
    REQUIRE(turns == turn);
    REQUIRE_FALSE(job->resume());
  }
  CHECK_FALSE(ended);
  job->abandon();
  CHECK(ended);
  CHECK(turns == 50);
  CHECK(job->resume());
}

TEST_CASE("a coroutine passes on what it throws, and need never start", "[threads]") {
  Coroutine failing([] { throw std::runtime_error("late"); });
  CHECK_THROWS_WITH(failing.resume(), "late");
  bool started = false;
  Coroutine([&] { started = true; }).abandon();
  CHECK_FALSE(started);
}

}  // namespace oscsat
