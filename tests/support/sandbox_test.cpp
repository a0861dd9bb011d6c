#include "support/sandbox.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stop_token>
#include "harness/catch.hpp"

namespace oscsat {
namespace {

enum Order : std::uint64_t { kCount, kAbort, kCrash, kThrow, kSpin, kSleep };

/// Replies with the number of its calls, and then the request.
Sandbox obedient_sandbox() {
  return Sandbox([calls = std::uint64_t{0}](Sandbox::Message request) mutable {
    if (request[0] == kAbort) std::abort();
    if (request[0] == kCrash) std::raise(SIGSEGV);
    if (request[0] == kThrow) throw std::runtime_error("no");
    while (request[0] == kSpin) getppid();
    while (request[0] == kSleep) pause();
    request.insert(request.begin(), ++calls);
    return request;
  });
}

bool has_children() { return waitpid(-1, nullptr, WNOHANG) >= 0; }

}  // namespace

TEST_CASE("a sandbox keeps its state, passes long messages, and leaves no process") {
  {
    Sandbox sandbox = obedient_sandbox();
    const Sandbox::Message request(300'000, kCount);
    CHECK(sandbox.call(request, 10, {}).value().front() == 1);
    const Sandbox::Message reply = sandbox.call(request, 10, {}).value();
    CHECK(reply.front() == 2);
    CHECK(reply.size() == request.size() + 1);
    CHECK(has_children());
  }
  CHECK_FALSE(has_children());
}

TEST_CASE("a sandbox survives whatever its function does") {
  const auto [order, cause] = GENERATE(table<Order, std::string>({{kAbort, "signal 6"},
                                                                  {kCrash, "signal 11"},
                                                                  {kThrow, "an error"},
                                                                  {kSpin, "in time"},
                                                                  {kSleep, "in time"}}));
  Sandbox sandbox = obedient_sandbox();
  sandbox.call({kCount}, 10, {});
  CHECK_THROWS_WITH(sandbox.call({order}, order < kSpin ? 10 : 0.02, {}), ContainsSubstring(cause));
  CHECK_FALSE(has_children());
  CHECK(sandbox.call({kCount}, 10, {}).value().front() == 1);
}

TEST_CASE("a deadline ends a sandbox's call") {
  Sandbox sandbox = obedient_sandbox();
  CHECK_FALSE(sandbox.call({kSpin}, 1000, Deadline(0.01, {})));
  CHECK_FALSE(has_children());
}

}  // namespace oscsat
