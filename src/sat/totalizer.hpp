#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sat/sat_solver.hpp"

namespace oscsat {

/// Counts true inputs in unary, with a tree of adders that grows only as high as it is asked to
/// count (Martins et al., CP 2014).
class Totalizer {
 public:
  explicit Totalizer(std::span<const Lit> inputs) { build(inputs); }

  [[nodiscard]] std::uint32_t size() const { return nodes_.back().inputs; }
  /// A literal that is forced true when `count` or more inputs are, for `count` from 1 to `size()`.
  Lit at_least(std::uint32_t count, SatSolver& solver);

 private:
  struct Node {
    std::uint32_t inputs;
    std::size_t left;
    std::size_t right;
    std::vector<Lit> outputs;
  };

  std::size_t build(std::span<const Lit> inputs);
  void extend(Node& node, std::uint32_t count, SatSolver& solver) const;

  /// Children come before their parent.
  std::vector<Node> nodes_;
};

}  // namespace oscsat
