// The open nodes of the search tree, and the order in which they are visited.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "prove/linear/relaxation.hpp"

namespace oscsat::lp {

struct Node {
  /// The decisions from the root down.
  std::vector<Lit> path;
  /// No solution below it that is cheaper than the cutoff costs fewer units.
  Cost bound = 0;
  /// The objective at its parent's optimum, and the value there of its last decision.
  double objective = 0;
  double value = 0;
  /// Its parent's basis, unless the node comes right after it, or memory is short.
  std::shared_ptr<const WarmStart> start;
};

class Frontier {
 public:
  void push(Node node);
  /// Requires a node. `cutoff` is infinite while no solution is known.
  Node pop(double cutoff);

  [[nodiscard]] bool empty() const { return recent_.empty() && heap_.empty(); }
  /// The least of all bounds, or kInfiniteCost.
  [[nodiscard]] Cost bound() const;
  [[nodiscard]] std::uint64_t memory() const { return memory_; }

 private:
  /// The nodes beside the path of the present plunge, the deepest last.
  std::vector<Node> recent_;
  /// The others, the lowest bound first.
  std::vector<Node> heap_;
  std::uint64_t memory_ = 0;
};

}  // namespace oscsat::lp
