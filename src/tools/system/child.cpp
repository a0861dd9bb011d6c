#include "tools/system/child.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <memory>
#include <system_error>

#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

Pipe open_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw Error(text("cannot open a pipe: {}", std::generic_category().message(errno)));
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// What the child needs between `vfork` and `exec`, where it may not allocate.
struct Launch {
  std::vector<char*> arguments;
  const char* directory = "";
  pid_t parent = getpid();
  Pipe output = open_pipe();
  Pipe errors = open_pipe();
  Pipe lifeline = open_pipe();
  /// Carries `errno` if the program does not start.
  Pipe failure = open_pipe();
};

// A parent that is killed cannot clean up, so the kernel has to. The parent-death signal reaches
// the child alone. For the child's own children, the group holds the reading end of a pipe that
// only the parent can write to, set to send SIGKILL to the group when it becomes readable, which
// happens when the parent's end closes.
void die_with_parent(const Launch& launch) {
  const int lifeline = launch.lifeline.reader.get();
  fcntl(lifeline, F_SETFD, 0);
  fcntl(lifeline, F_SETOWN, -getpid());
  fcntl(lifeline, F_SETSIG, SIGKILL);
  fcntl(lifeline, F_SETFL, O_ASYNC);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != launch.parent) _exit(1);
}

[[noreturn]] void become_program(const Launch& launch) {
  setpgid(0, 0);
  die_with_parent(launch);
  for (const int number : {SIGHUP, SIGINT, SIGTERM, SIGPIPE, SIGALRM, SIGXFSZ}) {
    static_cast<void>(std::signal(number, SIG_DFL));
  }
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);

  if (dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
      dup2(launch.output.writer.get(), STDOUT_FILENO) >= 0 &&
      dup2(launch.errors.writer.get(), STDERR_FILENO) >= 0 &&
      (*launch.directory == '\0' || chdir(launch.directory) == 0)) {
    execvp(launch.arguments[0], launch.arguments.data());
  }
  const int cause = errno;
  _exit(write(launch.failure.writer.get(), &cause, sizeof cause) < 0 ? 126 : 127);
}

// `fork` takes longer the more memory the parent holds, which would count against a solver that
// is being timed, and `posix_spawn` cannot tie the child's life to the parent's.
[[gnu::noinline]] pid_t start_program(const Launch& launch) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t pid = vfork();             // NOLINT(*vfork)
  if (pid == 0) become_program(launch);  // NOLINT(*Vfork)
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return pid;
}

void append_children(pid_t parent, std::vector<pid_t>& family) {
  const std::string tasks = text("/proc/{}/task", parent);
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(tasks.c_str()), closedir);
  if (!folder) return;
  while (const dirent* task = readdir(folder.get())) {  // NOLINT(concurrency-mt-unsafe)
    std::ifstream children(tasks + '/' + task->d_name + "/children");
    for (pid_t child = 0; children >> child;) family.push_back(child);
  }
}

double seconds_in(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

}  // namespace

Child::Child(const std::vector<std::string>& command, const std::string& directory) {
  if (command.empty()) throw Error("cannot run an empty command");
  std::vector<std::string> words = command;
  Launch launch;
  for (std::string& word : words) launch.arguments.push_back(word.data());
  launch.arguments.push_back(nullptr);
  launch.directory = directory.c_str();
  fcntl(launch.output.reader.get(), F_SETFL, O_NONBLOCK);
  fcntl(launch.errors.reader.get(), F_SETFL, O_NONBLOCK);
  fcntl(launch.failure.reader.get(), F_SETFL, O_NONBLOCK);

  pid_ = start_program(launch);
  int cause = errno;
  if (pid_ < 0 || read(launch.failure.reader.get(), &cause, sizeof cause) > 0) {
    if (pid_ > 0) reap();
    throw Error(text("cannot run {}: {}", command[0], std::generic_category().message(cause)));
  }
  output_ = std::move(launch.output.reader);
  errors_ = std::move(launch.errors.reader);
  lifeline_ = std::move(launch.lifeline.writer);
}

Child::~Child() {
  if (pid_ > 0) reap();
}

void Child::signal_group(int signal) const {
  if (pid_ > 0) kill(-pid_, signal);
}

bool Child::has_exited() const {
  siginfo_t info{};
  return waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

// A forked process shares its parent's pages. Counting those once is slow, so it comes second.
bool Child::outgrows(std::uint64_t bytes) const {
  std::vector<pid_t> family{pid_};
  std::uint64_t sum = 0;
  for (std::size_t next = 0; next < family.size(); ++next) {
    std::uint64_t pages = 0;
    std::ifstream(text("/proc/{}/statm", family[next])) >> pages >> pages;
    sum += pages * sysconf(_SC_PAGESIZE);
    append_children(family[next], family);
  }
  if (sum <= bytes || family.size() == 1) return sum > bytes;
  sum = 0;
  for (const pid_t member : family) {
    std::ifstream sizes(text("/proc/{}/smaps_rollup", member));
    for (std::string word; sizes >> word && word != "Pss:";) {
    }
    if (std::uint64_t kibibytes = 0; sizes >> kibibytes) sum += 1024 * kibibytes;
  }
  return sum > bytes;
}

Child::Exit Child::reap() {
  signal_group(SIGKILL);
  kill(pid_, SIGKILL);  // It may have left its group.
  int status = 0;
  rusage usage{};
  while (wait4(pid_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  pid_ = -1;
  return {status, seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime)};
}

}  // namespace oscsat
