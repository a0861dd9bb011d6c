#include "io/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <system_error>
#include <utility>

#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

constexpr std::size_t kWriteBufferSize = std::size_t{1} << 16;

[[noreturn]] void fail_to_write(std::string_view name, int cause = errno) {
  throw Error(text("{}: cannot write: {}", name, std::generic_category().message(cause)));
}

[[noreturn]] void fail_for_reader(std::string_view name) {
  throw Error(text("{}: cannot write: nobody reads this pipe", name));
}

/// The part of `path` up to and including its last slash.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Follows symbolic links, even to a file that does not exist yet.
std::string follow_links(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::string current = path;
  for (int links = 0; links < kMostLinks; ++links) {
    std::array<char, PATH_MAX> target{};
    const ssize_t length = readlink(current.c_str(), target.data(), target.size());
    if (length <= 0) return current;
    current = target[0] == '/' ? "" : folder_of(current);
    current.append(target.data(), length);
  }
  fail_to_write(path, ELOOP);
}

/// The descriptor of this process that `path` stands for, or -1.
int standard_stream(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  return path == "/dev/stderr" ? STDERR_FILENO : -1;
}

/// A file that vanishes however the process ends, or -1 if the system could not name it later.
int open_nameless(const std::string& folder) {
  if (access("/proc/self/fd", X_OK) != 0) return -1;
  return open((folder + ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
}

/// The first temporary name beside `destination` that `create` makes. A failure is about `path`.
template <class Create>
std::string claim_name(const std::string& destination, const std::string& path,
                       const Create& create) {
  for (int attempt = 0;; ++attempt) {
    std::string name = text("{}.oscsat-{}-{}.tmp", folder_of(destination), getpid(), attempt);
    if (create(name)) return name;
    if (errno != EEXIST) fail_to_write(path);
  }
}

}  // namespace

OutputFile::OutputFile(std::string path, std::function<bool()> is_overdue)
    : path_(std::move(path)), is_overdue_(std::move(is_overdue)) {
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (!exists && (errno != ENOENT || path_.empty())) fail_to_write(path_);
  if (standard_stream(path_) >= 0) {
    descriptor_ = fcntl(standard_stream(path_), F_DUPFD_CLOEXEC, 0);
  } else if (exists && !S_ISREG(old.st_mode)) {
    open_directly(S_ISFIFO(old.st_mode));
  } else {
    if (exists && access(path_.c_str(), W_OK) != 0) fail_to_write(path_);
    destination_ = follow_links(path_);
    descriptor_ = open_nameless(folder_of(destination_));
    if (descriptor_ < 0) {
      temporary_ = claim_name(destination_, path_, [this](const std::string& name) {
        descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        return descriptor_ >= 0;
      });
    }
    if (exists) fchmod(descriptor_, old.st_mode & 0777);
  }
  if (descriptor_ < 0) fail_to_write(path_);
}

void OutputFile::open_directly(bool is_pipe) {
  const bool impatient = is_pipe && is_overdue_;
  for (;;) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC | (impatient ? O_NONBLOCK : 0));
    if (descriptor_ >= 0 || !impatient || errno != ENXIO) return;
    if (is_overdue_()) fail_for_reader(path_);
    constexpr int kPauseMilliseconds = 10;
    poll(nullptr, 0, kPauseMilliseconds);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= kWriteBufferSize) flush();
}

void OutputFile::flush() {
  write_all(descriptor_, buffer_, path_ == "-" ? "standard output" : path_, is_overdue_);
  buffer_.clear();
}

void OutputFile::truncate(std::uint64_t size) {
  flush();
  const auto end = static_cast<off_t>(size);
  if (ftruncate(descriptor_, end) != 0 || lseek(descriptor_, end, SEEK_SET) != end)
    fail_to_write(path_);
}

void OutputFile::commit() {
  flush();
  if (!destination_.empty() && temporary_.empty()) {
    const std::string nameless = text("/proc/self/fd/{}", descriptor_);
    temporary_ = claim_name(destination_, path_, [&nameless](const std::string& name) {
      return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_);
  if (!temporary_.empty() && std::rename(temporary_.c_str(), destination_.c_str()) != 0) {
    fail_to_write(path_);
  }
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view content,
                std::function<bool()> is_overdue) {
  OutputFile file(path, std::move(is_overdue));
  file.write(content);
  file.commit();
}

void check_writable(const std::string& path) {
  struct stat status {};
  // Opening a pipe would wait for its reader, and closing it would send that reader home.
  if (stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode)) return;
  const OutputFile trial(path);
}

bool same_file(const std::string& first, const std::string& second) {
  struct stat one {};
  struct stat other {};
  return stat(first.c_str(), &one) == 0 && stat(second.c_str(), &other) == 0 &&
         S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

void write_all(int descriptor, std::string_view bytes, std::string_view name,
               const std::function<bool()>& is_overdue) {
  constexpr int kPatienceMilliseconds = 250;
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd wanted{descriptor, POLLOUT, 0};
      if (poll(&wanted, 1, kPatienceMilliseconds) == 0 && is_overdue && is_overdue())
        fail_for_reader(name);
    } else if (errno != EINTR) {
      fail_to_write(name);
    }
  }
}

}  // namespace oscsat
