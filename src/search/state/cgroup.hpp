// The memory limit that Slurm, systemd or a container puts on this process.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace oscsat {

/// The least limit of the process's control group and those above it, in version 1 or 2. `root`
/// is put before every path.
std::optional<std::uint64_t> cgroup_memory_limit(const std::string& root = {});

}  // namespace oscsat
