// Phases that each edge kicks together or apart, by the sign of their difference alone. The idea is
// that of Zick, Shukla and Marakov, arXiv:2605.30355.
#pragma once

#include <cstdint>
#include <vector>

#include "dynamics/aligned_memory.hpp"
#include "dynamics/coupled/pairwise/replicas.hpp"
#include "support/random.hpp"
#include "support/work.hpp"

namespace oscsat::coupled::pairwise {

/// The first kick of a run, in turns, and a twist as a share of the kick.
inline constexpr double kUsualKick = 0.1;
inline constexpr double kUsualTwist = 0.5;

class SwitchedPhases {
 public:
  /// `kernels` and `random` must outlive it.
  SwitchedPhases(const Graph& graph, const Kernels& kernels, Random& random);

  Work scatter();
  /// Puts all replicas near one state.
  Work load(const Assignment& state);
  /// `kick` is what an edge of a node with four equal ones does to it, up to a quarter turn.
  Work sweep(double kick, double twist);

  /// The square waves at one instant.
  [[nodiscard]] Replicas read() const;
  /// In the first replica, from 0 to 1.
  [[nodiscard]] double turns_of(Var node) const;

 private:
  Phases random_phases();

  const Kernels& kernels_;
  Random& random_;
  Array<Phases> phases_;
  std::vector<KickingEdge> edges_;
  std::uint64_t sweeps_ = 0;
};

}  // namespace oscsat::coupled::pairwise
