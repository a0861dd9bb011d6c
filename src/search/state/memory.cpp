#include "search/state/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "oscsat/error.hpp"
#include "search/state/cgroup.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

/// A smaller formula fits anywhere, and is not worth the system calls.
constexpr std::size_t kLiteralsWorthAsking = 100'000;

}  // namespace

std::uint64_t system_memory() {
  auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0) {
    bytes = std::min<std::uint64_t>(bytes, address_space.rlim_cur);
  }
  bytes = std::min(bytes, cgroup_memory_limit().value_or(bytes));
  return bytes - bytes / 10;
}

std::uint64_t bytes_of(const Formula& formula) {
  return sizeof(Lit) * formula.literal_count() +
         sizeof(Term) * (size_of(formula) - formula.literal_count()) +
         (sizeof(Weight) + sizeof(ClauseId)) * formula.clause_count();
}

Memory::Memory(const Formula& formula, const Options& options) : left_(options.memory_limit) {
  if (!left_ && size_of(formula) >= kLiteralsWorthAsking) left_ = system_memory();
  require(bytes_of(formula), "the formula");
  require((std::uint64_t{options.solutions} + 2) * (formula.variable_count() / 8), "the answers");
}

bool Memory::take(std::uint64_t bytes) {
  if (!has(bytes)) return false;
  if (left_) *left_ -= bytes;
  return true;
}

void Memory::require(std::uint64_t bytes, std::string_view purpose) {
  if (take(bytes)) return;
  throw Error(text("not enough memory for {}: about {:.1f} MB are needed, and {:.1f} MB are left",
                   purpose, static_cast<double>(bytes) / 1e6,
                   static_cast<double>(left_.value_or(0)) / 1e6));
}

}  // namespace oscsat
