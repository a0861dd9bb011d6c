// Several states of one graph side by side, and their energies.
#pragma once

#include <array>
#include <vector>

#include "dynamics/coupled/pairwise/graph.hpp"
#include "dynamics/coupled/pairwise/loops.hpp"
#include "dynamics/coupled/simd/kernels.hpp"

namespace oscsat::coupled::pairwise {

/// For each node, its value in each replica.
using Replicas = std::vector<ReplicaBits>;
using Energies = std::array<Energy, kReplicas>;

Assignment replica_of(const Replicas& replicas, std::size_t index);
void set_replica(Replicas& replicas, std::size_t index, const Assignment& values);

/// The replicas from the least energy to the most. Ties keep their order.
std::vector<std::size_t> ranking_of(const Energies& energies);

/// A state and its exact energy.
struct State {
  Assignment values;
  Energy energy = 0;
};

/// Measures all replicas at once. Weights that 32 bits cannot add up are rounded.
class EnergyMeter {
 public:
  /// Both arguments must outlive it.
  EnergyMeter(const Graph& graph, const Kernels& kernels);

  [[nodiscard]] Energies measure(const Replicas& replicas) const;
  /// One replica, given what `measure` said of it.
  [[nodiscard]] State state_of(const Replicas& replicas, std::size_t index, Energy measured) const;
  [[nodiscard]] bool exact() const { return exact_; }

 private:
  const Graph& graph_;
  const Kernels& kernels_;
  std::vector<MeteredEdge> edges_;
  Energy unit_;
  bool exact_ = true;
};

}  // namespace oscsat::coupled::pairwise
