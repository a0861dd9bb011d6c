// A lifted formula as a network of threshold gates.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "local/groups.hpp"
#include "support/random.hpp"

namespace oscsat {

/// Decisions drive gates, and both drive sinks, one for each clause or constraint outside the
/// gates. A change is followed only as far as it changes outputs, and can be taken back. Literals
/// here are over nodes, of which the formula's decisions keep their numbers.
class Network {
 public:
  Network(const Formula& formula, const Circuit& circuit, const Groups& groups);

  /// A point to which the network can return.
  struct Mark {
    std::size_t flips = 0;
    double penalty = 0;
  };

  /// Flips a decision. The gates follow at the next `settle`.
  void flip(Var decision);
  void settle();
  [[nodiscard]] Mark mark() const { return {flips_.size(), penalty_}; }
  void undo(const Mark& mark);
  /// Forgets the way back.
  void commit();

  [[nodiscard]] bool is_true(Lit lit) const { return (outputs_[lit.var()] != 0) != lit.negated(); }
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] bool feasible() const { return broken_count_ == 0; }
  /// By how much the hard sinks, each with its gain, have come to miss more since the last commit.
  [[nodiscard]] double penalty() const { return penalty_; }
  /// The formula's variables.
  [[nodiscard]] Assignment values() const;

  /// A hard sink that is violated, most likely one of the latest.
  std::optional<Var> broken_sink(Random& random);
  /// A soft sink that costs something, if a few draws find one.
  std::optional<Var> costly_sink(Random& random);
  [[nodiscard]] bool holds(Var sink) const { return slacks_[sink] >= 0; }
  /// A false literal of a decision that would help to satisfy a violated sink, found along a random
  /// path through the gates. Where there are two ways, it leans towards the number `near`.
  std::optional<Lit> trace(Var sink, std::optional<Var> near, Random& random);

  /// Raises the gain of each violated hard sink by `step`.
  void raise_gains(float step);
  /// Moves all gains this part of the way back to 1.
  void relax_gains(float part);
  [[nodiscard]] std::size_t sink_count() const { return sinks_.size(); }

  Work work = 0;

 private:
  friend class NetworkBuilder;

  /// What a node adds to another's sum by turning true.
  struct Edge {
    Var target;
    std::int32_t change;
  };
  struct Sink {
    /// For a hard sink, its gain and the inverse of its mean coefficient.
    float gain = 1;
    float scale = 1;
    /// For a soft one, its costs by how much it misses; the last holds from there on.
    std::uint32_t first_cost = 0;
    std::uint32_t last_step = 0;
  };

  void toggle(Var node);
  void shift_sink(Var node, std::int64_t change);

  /// Decisions and gates in topological order, then from `first_sink_` the sinks.
  Var first_gate_ = 0;
  Var first_sink_ = 0;
  Var first_soft_ = 0;
  std::vector<Lit> node_of_variable_;
  /// A node's edges to gates begin at 2·node, and those to sinks at 2·node + 1.
  std::vector<std::uint32_t> edge_starts_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> input_starts_;
  std::vector<Lit> inputs_;
  std::vector<Sink> sinks_;
  std::vector<Cost> step_costs_;

  /// A node's sum less its threshold.
  std::vector<std::int64_t> slacks_;
  std::vector<std::uint16_t> outputs_;
  Cost cost_ = 0;
  double penalty_ = 0;
  std::uint32_t broken_count_ = 0;
  /// Every violated hard sink, among others that were.
  std::vector<Var> broken_;
  std::vector<bool> listed_;
  std::vector<Var> flips_;
  /// One bit for each gate that may have to switch, and one for each word of those.
  std::vector<std::uint64_t> due_;
  std::vector<std::uint64_t> due_words_;
};

}  // namespace oscsat
