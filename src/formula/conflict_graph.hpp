// Which literals exclude each other.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// Two literals that are never both true.
using Conflict = std::pair<Lit, Lit>;

class ConflictGraph {
 public:
  ConflictGraph() = default;
  ConflictGraph(Var variables, std::span<const Conflict> conflicts);
  /// That of the binary hard clauses.
  explicit ConflictGraph(const Formula& formula);

  /// The literals that `lit` excludes, in order and once each. It implies their negations.
  [[nodiscard]] std::span<const Lit> of(Lit lit) const {
    return {others_.data() + starts_[lit.code()], others_.data() + starts_[lit.code() + 1]};
  }
  /// Twice the number of conflicts.
  [[nodiscard]] std::size_t size() const { return others_.size(); }

 private:
  template <class EachConflict>
  void build(Var variables, const EachConflict& each_conflict);

  std::vector<std::uint32_t> starts_;
  std::vector<Lit> others_;
};

}  // namespace oscsat
