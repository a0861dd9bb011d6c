#include "support/sandbox.hpp"

#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "support/check.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

constexpr int kMillisecondsBetweenLooks = 5;
/// A process that is stuck without using the CPU is given up after this many times its seconds.
constexpr double kPatienceWhileIdle = 10;

/// Repeats `send` or `recv` until all bytes have passed. False if the other side has gone.
template <class Transfer>
bool transfer_all(const Transfer& transfer, int socket, void* data, std::size_t size) {
  for (char* next = static_cast<char*>(data); size > 0;) {
    const ssize_t count = transfer(socket, next, size, MSG_NOSIGNAL);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    next += count;
    size -= static_cast<std::size_t>(count);
  }
  return true;
}

bool send_message(int socket, Sandbox::Message message) {
  message.insert(message.begin(), message.size());
  return transfer_all(send, socket, message.data(), sizeof(std::uint64_t) * message.size());
}

bool receive_message(int socket, Sandbox::Message& message) {
  std::uint64_t size = 0;
  if (!transfer_all(recv, socket, &size, sizeof size)) return false;
  message.resize(size);
  return transfer_all(recv, socket, message.data(), sizeof(std::uint64_t) * size);
}

timeval timeval_of(std::uint64_t microseconds) {
  return {static_cast<time_t>(microseconds / 1'000'000),
          static_cast<suseconds_t>(microseconds % 1'000'000)};
}

[[noreturn]] void fail_to_start() {
  throw SandboxFailure(text("could not start: {}", std::generic_category().message(errno)));
}

}  // namespace

// The host's handlers, files and buffers are the host's: the copy must not act on any of them. It
// ends when its socket closes or its time is up, so it cannot outlive a host that is killed.
void Sandbox::live(int socket) const {
  sigset_t blocked;
  sigfillset(&blocked);
  for (const int number : {SIGPROF, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL}) {
    std::signal(number, SIG_DFL);
    sigdelset(&blocked, number);
  }
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  dup2(socket, STDIN_FILENO);
  close(STDOUT_FILENO);
  if (!kChecksEnabled) close(STDERR_FILENO);
  syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
  try {
    for (Message message; receive_message(STDIN_FILENO, message);) {
      const itimerval timer{{}, timeval_of(message.back())};
      message.pop_back();
      setitimer(ITIMER_PROF, &timer, nullptr);
      if (!send_message(STDIN_FILENO, serve_(message))) break;
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

void Sandbox::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to_start();
  socket_ = Descriptor(ends[0]);
  const Descriptor other(ends[1]);
  process_ = fork();
  if (process_ < 0) fail_to_start();
  if (process_ > 0) return;
  socket_.close();
  live(other.get());
}

int Sandbox::end() {
  int status = 0;
  // A host that reaps all children may have freed the number for another process.
  if (process_ > 0 && waitpid(process_, &status, WNOHANG) == 0) {
    kill(process_, SIGKILL);
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
  }
  process_ = -1;
  socket_.close();
  return status;
}

std::optional<Sandbox::Message> Sandbox::call(Message request, double seconds,
                                              const Deadline& deadline) {
  if (process_ < 0) start();
  request.push_back(1 + static_cast<std::uint64_t>(seconds * 1e6));
  const timeval patience =
      timeval_of(static_cast<std::uint64_t>(kPatienceWhileIdle * seconds * 1e6));
  for (const int way : {SO_SNDTIMEO, SO_RCVTIMEO})
    setsockopt(socket_.get(), SOL_SOCKET, way, &patience, sizeof patience);
  // Looks are counted, not timed, so that a job that is suspended loses nothing.
  double looks_left = kPatienceWhileIdle * seconds * 1000 / kMillisecondsBetweenLooks;
  bool heard = send_message(socket_.get(), std::move(request));
  for (pollfd wait{socket_.get(), POLLIN, 0};
       heard && poll(&wait, 1, kMillisecondsBetweenLooks) <= 0;) {
    if (deadline.passed()) {
      end();
      return std::nullopt;
    }
    heard = --looks_left > 0;
  }
  if (Message reply; heard && receive_message(socket_.get(), reply)) return reply;
  const int status = end();
  if (looks_left <= 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF))
    throw SandboxFailure("did not return in time");
  if (WIFSIGNALED(status)) throw SandboxFailure(text("ended with signal {}", WTERMSIG(status)));
  throw SandboxFailure("ended with an error");
}

}  // namespace oscsat
