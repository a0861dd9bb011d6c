#include "prove/linear/conflict_graph.hpp"

#include <numeric>

namespace oscsat::lp {

ConflictGraph::ConflictGraph(Var columns, std::span<const Conflict> conflicts)
    : starts_(2 * std::size_t{columns} + 1), others_(2 * conflicts.size()) {
  for (const auto& [a, b] : conflicts) {
    ++starts_[a.code() + 1];
    ++starts_[b.code() + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<std::uint32_t> ends(starts_);
  for (const auto& [a, b] : conflicts) {
    others_[ends[a.code()]++] = b;
    others_[ends[b.code()]++] = a;
  }
  std::uint32_t kept = 0;
  for (std::uint32_t code = 0; code < 2 * columns; ++code) {
    const auto first = others_.begin() + starts_[code];
    auto last = others_.begin() + ends[code];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    last = std::unique(first, last);
    starts_[code] = kept;
    for (auto other = first; other != last; ++other) others_[kept++] = *other;
  }
  starts_.back() = kept;
  others_.resize(kept);
}

bool ConflictGraph::is_clique(std::span<const Lit> literals) const {
  for (std::size_t i = 0; i < literals.size(); ++i) {
    for (std::size_t j = i + 1; j < literals.size(); ++j) {
      if (!excludes(literals[i], literals[j])) return false;
    }
  }
  return true;
}

}  // namespace oscsat::lp
