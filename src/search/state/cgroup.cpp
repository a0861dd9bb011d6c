#include "search/state/cgroup.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <sstream>
#include <vector>

namespace oscsat {
namespace {

bool lists_memory(const std::string& controllers) {
  return (',' + controllers + ',').find(",memory,") != std::string::npos;
}

/// From lines of the form `ID:CONTROLLERS:PATH`. Version 2 names no controllers.
std::optional<std::string> own_group(const std::string& root, bool unified) {
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(std::getline(std::getline(file, id, ':'), controllers, ':'), path);) {
    if (unified ? controllers.empty() : lists_memory(controllers)) return path;
  }
  return std::nullopt;
}

/// The group's folder below a mount that shows the tree from `top` down, as in a container.
std::string below(const std::string& top, const std::string& group) {
  if (top == "/") return group;
  return (group + '/').starts_with(top + '/') ? group.substr(top.size()) : "";
}

}  // namespace

std::optional<std::uint64_t> cgroup_memory_limit(const std::string& root) {
  std::optional<std::uint64_t> least;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // The fourth and fifth fields are the top and the mount point, and the last three are the
    // type, the source and the options.
    std::istringstream words(line);
    const std::vector<std::string> fields(std::istream_iterator<std::string>(words), {});
    if (fields.size() < 10) continue;
    const std::string& type = fields[fields.size() - 3];
    const bool unified = type == "cgroup2";
    if (!unified && (type != "cgroup" || !lists_memory(fields.back()))) continue;
    for (std::string folder = below(fields[3], own_group(root, unified).value_or(""));;
         folder.erase(folder.rfind('/'))) {
      std::string path = root;
      path.append(fields[4]).append(folder);
      std::uint64_t limit = 0;
      if (std::ifstream(path + (unified ? "/memory.max" : "/memory.limit_in_bytes")) >> limit)
        least = std::min(least.value_or(limit), limit);
      if (folder.find('/') == std::string::npos) break;
    }
  }
  return least;
}

}  // namespace oscsat
