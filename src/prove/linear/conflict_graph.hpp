// Which literals exclude each other.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat::lp {

/// Two literals of different columns that are never both true.
using Conflict = std::pair<Lit, Lit>;

class ConflictGraph {
 public:
  ConflictGraph() = default;
  ConflictGraph(Var columns, std::span<const Conflict> conflicts);

  /// The literals that `lit` excludes, in order and once each.
  [[nodiscard]] std::span<const Lit> of(Lit lit) const {
    return {others_.data() + starts_[lit.code()], others_.data() + starts_[lit.code() + 1]};
  }
  [[nodiscard]] bool excludes(Lit a, Lit b) const {
    return std::binary_search(of(a).begin(), of(a).end(), b);
  }
  [[nodiscard]] bool is_clique(std::span<const Lit> literals) const;
  /// Twice the number of conflicts.
  [[nodiscard]] std::size_t size() const { return others_.size(); }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Lit> others_;
};

}  // namespace oscsat::lp
