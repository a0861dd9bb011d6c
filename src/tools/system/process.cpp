#include "tools/system/process.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "support/deadline.hpp"
#include "tools/system/child.hpp"

namespace oscsat {
namespace {

/// Seconds between looks at cancellation and memory.
constexpr double kWatchInterval = 0.02;
constexpr std::size_t kPipeCapacity = std::size_t{1} << 16;
/// Room for a value of each of the most variables a formula can have.
constexpr std::size_t kLongestOutputLine = std::size_t{1} << 29;

/// Solvers print a cost before they store its assignment. A signal at once would often land between
/// the two, and get the previous assignment.
constexpr double kDismissalDelay = 0.04;

class Supervisor {
 public:
  Supervisor(const std::vector<std::string>& command, const ProcessOptions& options)
      : options_(options), child_(command, options.directory) {}

  ProcessResult run() {
    while (!child_.has_exited()) {
      wait_for_output();
      read_output();
      read_errors();
      enforce_limits();
    }
    result_.seconds = clock_.elapsed();
    const Child::Exit exit = child_.reap();
    while (read_output() || read_errors()) {
      if (clock_.elapsed() > result_.seconds + 1) break;  // A writer has escaped the group.
    }
    if (options_.on_line && !result_.output.empty() && WIFEXITED(exit.status)) {
      options_.on_line(std::exchange(result_.output, {}), result_.seconds);
    }
    result_.cpu_seconds = exit.cpu_seconds;
    if (WIFSIGNALED(exit.status)) result_.signal = WTERMSIG(exit.status);
    if (WIFEXITED(exit.status)) result_.exit_code = WEXITSTATUS(exit.status);
    return std::move(result_);
  }

 private:
  // Closed pipes nearly always mean that the exit is microseconds away, so look again soon.
  void wait_for_output() {
    double seconds = kWatchInterval;
    if (!child_.output().is_open() && !child_.errors().is_open()) {
      seconds = std::min(seconds, exit_wait_);
      exit_wait_ = 2 * seconds;
    }
    if (options_.time_limit && result_.ending == Ending::kByItself) {
      seconds = std::clamp(*options_.time_limit - clock_.elapsed(), 0.0, seconds);
    }
    std::array<pollfd, 2> pipes = {
        {{child_.output().get(), POLLIN, 0}, {child_.errors().get(), POLLIN, 0}}};
    const timespec timeout{0, static_cast<decltype(timespec::tv_nsec)>(seconds * 1e9)};
    ppoll(pipes.data(), pipes.size(), &timeout, nullptr);
  }

  std::string_view read_some(Descriptor& pipe) {
    if (!pipe.is_open()) return {};
    const ssize_t size = read(pipe.get(), buffer_.data(), buffer_.size());
    if (size > 0) return {buffer_.data(), static_cast<std::size_t>(size)};
    if (size == 0 || (errno != EAGAIN && errno != EINTR)) pipe.close();
    return {};
  }

  bool read_output() {
    std::string_view bytes = read_some(child_.output());
    if (bytes.empty()) return false;
    const double now = clock_.elapsed();
    std::string& pending = result_.output;
    while (options_.on_line) {
      const std::size_t end = bytes.find('\n');
      if (end == std::string_view::npos) break;
      pending += bytes.substr(0, end);
      bytes.remove_prefix(end + 1);
      if (!options_.on_line(pending, now) && !dismiss_at_) dismiss_at_ = now + kDismissalDelay;
      pending.clear();
    }
    if (pending.size() < kLongestOutputLine) pending += bytes;
    return true;
  }

  bool read_errors() {
    const std::string_view bytes = read_some(child_.errors());
    std::string& errors = result_.errors;
    errors += bytes;
    if (errors.size() > kPipeCapacity) errors.erase(0, errors.size() - kPipeCapacity);
    return !bytes.empty();
  }

  void enforce_limits() {
    const double now = clock_.elapsed();
    if (options_.cancel.stop_requested()) stop(Ending::kCancelled);
    if (dismiss_at_ && now >= *dismiss_at_) stop(Ending::kDismissed);
    if (options_.still_needed && !options_.still_needed()) stop(Ending::kDismissed);
    if (options_.time_limit && now >= *options_.time_limit) stop(Ending::kTimeLimit);
    if (options_.memory_limit && now >= next_sample_) {
      next_sample_ = now + kWatchInterval;
      if (child_.outgrows(*options_.memory_limit)) {
        result_.ending = Ending::kMemoryLimit;
        kill_at_ = now;
      }
    }
    if (result_.ending != Ending::kByItself && now >= kill_at_) child_.signal_group(SIGKILL);
  }

  void stop(Ending reason) {
    if (result_.ending != Ending::kByItself) return;
    result_.ending = reason;
    kill_at_ = clock_.elapsed() + options_.grace;
    child_.signal_group(SIGTERM);
  }

  const ProcessOptions& options_;
  std::vector<char> buffer_ = std::vector<char>(kPipeCapacity);
  Deadline clock_;
  Child child_;
  ProcessResult result_;
  std::optional<double> dismiss_at_;
  double kill_at_ = 0;
  double next_sample_ = kWatchInterval;
  double exit_wait_ = 20e-6;
};

bool is_executable_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
         access(path.c_str(), X_OK) == 0;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command, const ProcessOptions& options) {
  return Supervisor(command, options).run();
}

std::optional<std::string> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return is_executable_file(name) ? std::optional(name) : std::nullopt;
  }
  const char* variable = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe)
  const std::string folders = variable != nullptr ? variable : "/bin:/usr/bin";
  for (std::size_t start = 0; start <= folders.size();) {
    const std::size_t end = std::min(folders.find(':', start), folders.size());
    std::string path = end == start ? "." : folders.substr(start, end - start);
    path.append("/").append(name);
    if (is_executable_file(path)) return path;
    start = end + 1;
  }
  return std::nullopt;
}

}  // namespace oscsat
