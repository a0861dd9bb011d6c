// Starting and ending one child process. Most callers want `run_process` from process.hpp.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>
#include <vector>

#include "support/descriptor.hpp"

namespace oscsat {

/// A program in a process group of its own, with empty input and piped output. The group is killed
/// when this object goes, or this process dies in any way. Use it on one thread.
class Child {
 public:
  struct Exit {
    /// As from `wait`.
    int status = 0;
    double cpu_seconds = 0;
  };

  /// Throws Error if the program cannot be started. An empty `directory` means the current one.
  Child(const std::vector<std::string>& command, const std::string& directory);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Standard output and standard error. Reading them never blocks.
  Descriptor& output() { return output_; }
  Descriptor& errors() { return errors_; }

  void signal_group(int signal) const;
  [[nodiscard]] bool has_exited() const;
  /// Whether the program and its descendants hold more memory than this.
  [[nodiscard]] bool outgrows(std::uint64_t bytes) const;
  /// Kills what is left of the group and collects the program's status. Call it at most once.
  Exit reap();

 private:
  pid_t pid_ = -1;
  Descriptor output_;
  Descriptor errors_;
  Descriptor lifeline_;
};

}  // namespace oscsat
