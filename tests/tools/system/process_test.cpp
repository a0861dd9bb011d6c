#include "tools/system/process.hpp"

#include <csignal>
#include "harness/catch.hpp"

#include "oscsat/error.hpp"

namespace oscsat {

TEST_CASE("arguments stay text, and both outputs and the exit code come back") {
  const ProcessResult result = run_process(
      {"sh", "-c", R"(printf %s "$0"; pwd >&2; exit 3)", "$(a) 'b"}, {.directory = "/"});
  CHECK(result.output == "$(a) 'b");
  CHECK(result.errors == "/\n");
  CHECK(result.exit_code == 3);
  CHECK_FALSE(result.succeeded());
}

TEST_CASE("a missing program is an error") {
  CHECK_THROWS_WITH(run_process({"no-such-program"}), ContainsSubstring("No such file"));
  CHECK_FALSE(find_program("no-such-program"));
  CHECK(find_program("sh"));
}

TEST_CASE("a program that ignores SIGTERM is killed after the grace") {
  const ProcessResult result =
      run_process({"sh", "-c", "trap '' TERM; echo ready; sleep 600"},
                  {.grace = 0.05, .on_line = [](std::string_view, double) { return false; }});
  CHECK(result.ending == Ending::kDismissed);
  CHECK(result.signal == SIGKILL);
}

TEST_CASE("a dismissed program may finish what it was doing") {
  double dismissed = 0;
  const auto dismiss = [&](std::string_view, double seconds) {
    dismissed = seconds;
    return false;
  };
  const ProcessResult result =
      run_process({"sh", "-c", "echo o 1; sleep 600"}, {.on_line = dismiss});
  CHECK(result.ending == Ending::kDismissed);
  CHECK(result.seconds >= dismissed + 0.04);
}

TEST_CASE("limits and cancellation end a program") {
  CHECK(run_process({"sleep", "600"}, {.time_limit = 0.02}).ending == Ending::kTimeLimit);
  CHECK(run_process({"sleep", "600"}, {.memory_limit = 1}).ending == Ending::kMemoryLimit);
  const std::stop_source source;
  source.request_stop();
  CHECK(run_process({"sleep", "600"}, {.cancel = source.get_token()}).ending == Ending::kCancelled);
}

TEST_CASE("memory that a program shares with its fork counts once") {
  const auto ending = [](std::uint64_t limit) {
    const std::string program = "import os, time; held = b'x' * 10**8; os.fork(); time.sleep(0.3)";
    return run_process({"python3", "-c", program}, {.memory_limit = limit}).ending;
  };
  CHECK(ending(190'000'000) == Ending::kByItself);
  CHECK(ending(90'000'000) == Ending::kMemoryLimit);
}

TEST_CASE("lines arrive whole, and a lingering grandchild holds nothing up") {
  std::vector<std::size_t> lengths;
  const auto collect = [&](std::string_view line, double) {
    lengths.push_back(line.size());
    return true;
  };
  CHECK(run_process({"sh", "-c", R"(sleep 600 & printf '%200000s\n\nab' x)"}, {.on_line = collect})
            .succeeded());
  CHECK(lengths == std::vector<std::size_t>{200000, 0, 2});
}

}  // namespace oscsat
