// A way to call code that may crash or never return.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

#include "support/deadline.hpp"
#include "support/descriptor.hpp"

namespace oscsat {

/// `what()` says how the process ended.
class SandboxFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A function that runs in a forked copy of this process, where it keeps its state between calls.
/// It sees memory as it was at the first call, and only its replies come back. The caller waits
/// meanwhile, so the two use one core between them.
class Sandbox {
 public:
  using Message = std::vector<std::uint64_t>;

  explicit Sandbox(std::function<Message(const Message&)> serve) : serve_(std::move(serve)) {}
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() { end(); }

  /// Nothing if the deadline passes first. Throws SandboxFailure if the function crashes, throws,
  /// or takes more than `seconds` of CPU time. In all these cases the next call starts afresh.
  std::optional<Message> call(Message request, double seconds, const Deadline& deadline);

 private:
  void start();
  [[noreturn]] void live(int socket) const;
  /// Returns the status for waitpid.
  int end();

  std::function<Message(const Message&)> serve_;
  Descriptor socket_;
  pid_t process_ = -1;
};

}  // namespace oscsat
