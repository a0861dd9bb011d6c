#include "search/state/cgroup.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>

#include "harness/catch.hpp"

namespace oscsat {
namespace {

std::optional<std::uint64_t> limit_in(const std::map<std::string, std::string>& files) {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("oscsat-cgroup-" + std::to_string(getpid()));
  for (const auto& [path, content] : files) {
    fs::create_directories((root / path).parent_path());
    std::ofstream(root / path) << content;
  }
  const std::optional<std::uint64_t> limit = cgroup_memory_limit(root);
  fs::remove_all(root);
  return limit;
}

constexpr const char* kUnifiedMount =
    "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";

TEST_CASE("the limit of a Slurm job is found above its task") {
  CHECK(limit_in({{"proc/self/mountinfo", kUnifiedMount},
                  {"proc/self/cgroup", "0::/slurm.scope/job_7/step_0/task_0\n"},
                  {"sys/fs/cgroup/slurm.scope/job_7/step_0/task_0/memory.max", "max\n"},
                  {"sys/fs/cgroup/slurm.scope/job_7/memory.max", "4000\n"},
                  {"sys/fs/cgroup/slurm.scope/job_8/memory.max", "10\n"},
                  {"sys/fs/cgroup/slurm.scope/memory.max", "9000\n"}}) == 4000);
}

TEST_CASE("version 1 is read, also where a container sees only its own group") {
  const std::string groups = "5:cpu,cpuacct:/other\n4:memory:/docker/abc/inner\n0::/\n";
  CHECK(limit_in({{"proc/self/mountinfo",
                   "40 30 0:35 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
                  {"proc/self/cgroup", groups},
                  {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                  {"sys/fs/cgroup/memory/docker/abc/memory.limit_in_bytes", "700\n"}}) == 700);
  CHECK(limit_in({{"proc/self/mountinfo",
                   "40 30 0:35 /docker/abc /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
                  {"proc/self/cgroup", groups},
                  {"sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "300\n"}}) == 300);
}

TEST_CASE("a container's own root counts, and no limit is none") {
  const auto limit_with = [](const char* content) {
    return limit_in({{"proc/self/mountinfo", kUnifiedMount},
                     {"proc/self/cgroup", "0::/\n"},
                     {"sys/fs/cgroup/memory.max", content}});
  };
  CHECK(limit_with("123\n") == 123);
  CHECK_FALSE(limit_with("max\n"));
  CHECK_FALSE(limit_in({{"unrelated", ""}}));
}

}  // namespace
}  // namespace oscsat
