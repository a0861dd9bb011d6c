#include "dynamics/coupled/pairwise/contraction.hpp"

#include <algorithm>
#include <cstdlib>

namespace oscsat::coupled::pairwise {
namespace {

/// A round of the rules costs a pass over the graph, so it must remove one node in this many.
constexpr Var kLeastGain = 25;
/// Past this a round is worth dozens of sweeps, and follows only one that removed a third.
constexpr Var kCachedNodes = 200'000;

/// What the rules need to know of a node.
struct Surroundings {
  Energy total = 0;
  /// The first three edges: their weights, and the literals that they want the node to equal.
  std::array<Energy, 3> weights{};
  std::array<Lit, 3> wishes;
  Var degree = 0;

  /// The heaviest edge is kept first.
  void add(Lit wish, Energy weight) {
    total += weight;
    if (weight > weights[0]) {
      std::swap(weight, weights[0]);
      std::swap(wish, wishes[0]);
    }
    if (degree > 0 && degree < weights.size()) {
      weights[degree] = weight;
      wishes[degree] = wish;
    }
    ++degree;
  }
};

LargeVector<Surroundings> surroundings_in(const Graph& graph) {
  LargeVector<Surroundings> all(graph.node_count());
  for_each_edge(graph.edges(), all, [&](const Edge& edge) {
    all[edge.low].add(Lit(edge.high, edge.weight < 0), std::abs(edge.weight));
    all[edge.high].add(Lit(edge.low, edge.weight < 0), std::abs(edge.weight));
  });
  return all;
}

}  // namespace

/// Sets of equal literals. A node's parent is never a later node.
class Contraction::Clusters {
 public:
  explicit Clusters(Var nodes) : parents_(nodes) {
    for (Var node = 0; node < nodes; ++node) parents_[node] = Lit(node, false);
  }

  /// Does nothing within one cluster.
  void join(Lit one, Lit other) {
    const auto [first, second] = std::minmax({root_of(one), root_of(other)});
    if (first.var() != second.var()) parents_[second.var()] = second.negated() ? ~first : first;
  }
  [[nodiscard]] Lit parent_of(Lit lit) const {
    return Lit::from_code(parents_[lit.var()].code() ^ (lit.code() & 1));
  }

 private:
  Lit root_of(Lit lit) {
    while (parent_of(lit) != lit) {
      parents_[lit.var()] = parent_of(parents_[lit.var()]);
      lit = parent_of(lit);
    }
    return lit;
  }

  LargeVector<Lit> parents_;
};

Contraction::Contraction(const Graph& graph, const Replicas& replicas, ReplicaBits chosen) {
  Clusters clusters(graph.node_count());
  for (const Edge& edge : graph.edges()) {
    const unsigned differ = (replicas[edge.low] ^ replicas[edge.high]) & chosen;
    if (differ != 0 && differ != chosen) continue;
    clusters.join(Lit(edge.low, false), Lit(edge.high, differ != 0));
  }
  contract(graph, clusters, {.images = LargeVector<Lit>(graph.node_count()), .stars = {}}, {});
}

void Contraction::reduce(const Deadline& deadline) {
  for (Var before = graph_.node_count(); !deadline.passed() && reduce_once();) {
    const Var after = graph_.node_count();
    if (after > kCachedNodes && after > std::exchange(before, after) / 3 * 2) return;
  }
}

// The followed edges form a forest, so all hold at once: going from the roots down, each node can
// be turned to obey its edge at no loss. A star touches no other star and no follower.
bool Contraction::reduce_once() {
  const Var nodes = graph_.node_count();
  const LargeVector<Surroundings> around = surroundings_in(graph_);
  work_ += 8 * graph_.size();
  Clusters clusters(nodes);
  Level level{.images = LargeVector<Lit>(nodes), .stars = {}};
  std::vector<bool> needed(nodes);
  Var gain = 0;
  for (Var node = 0; node < nodes; ++node) {
    const Surroundings& own = around[node];
    if (2 * own.weights[0] < own.total) continue;
    ++gain;
    if (own.degree == 0) {
      level.images[node] = kRemoved;
    } else {
      clusters.join(Lit(node, false), own.wishes[0]);
      needed[node] = needed[own.wishes[0].var()] = true;
    }
  }
  Edges triangles;
  for (Var node = 0; node < nodes; ++node) {
    const Surroundings& own = around[node];
    if (own.degree != 3 || needed[node] || own.total % 2 != 0) continue;
    ++gain;
    level.images[node] = kRemoved;
    level.stars.push_back({node, own.wishes});
    // A neighbour that is outvoted costs its weight, which its two new edges add up to.
    for (std::size_t side = 0; side < 3; ++side) {
      needed[own.wishes[side].var()] = true;
      triangles.push_back(edge_between(own.wishes[(side + 1) % 3], own.wishes[(side + 2) % 3],
                                       own.total / 2 - own.weights[side]));
    }
  }
  if (gain <= nodes / kLeastGain) return false;
  contract(graph_, clusters, std::move(level), triangles);
  return true;
}

void Contraction::contract(const Graph& graph, const Clusters& clusters, Level level,
                           const Edges& triangles) {
  LargeVector<Lit>& images = level.images;
  for (Var node = 0; node < images.size(); ++node) {
    if (images[node] == kRemoved) continue;
    const Lit parent = clusters.parent_of(Lit(node, false));
    if (parent.var() == node) {
      images[node] = Lit(level.new_nodes++, false);
    } else {
      images[node] = parent.negated() ? ~images[parent.var()] : images[parent.var()];
    }
  }
  Edges edges;
  edges.reserve(graph.edges().size() + triangles.size());
  for (const Edges* list : {&graph.edges(), &triangles}) {
    for_each_edge(*list, images, [&](const Edge& edge) {
      const Lit low = images[edge.low];
      const Lit high = images[edge.high];
      if (low == kRemoved || high == kRemoved || low.var() == high.var()) return;
      edges.push_back(edge_between(low, high, edge.weight));
    });
  }
  work_ += 12 * graph.size() + 20 * edges.size();
  graph_ = Graph(level.new_nodes, std::move(edges));
  levels_.push_back(std::move(level));
}

Assignment Contraction::lift(Assignment values) const {
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    Assignment lifted(static_cast<Var>(level->images.size()));
    for (Var node = 0; node < lifted.size(); ++node) {
      const Lit image = level->images[node];
      if (image != kRemoved) lifted.set(node, values.satisfies(image));
    }
    for (const Star& star : level->stars) {
      const auto is_true = [&](Lit vote) { return lifted.satisfies(vote); };
      lifted.set(star.centre, std::ranges::count_if(star.votes, is_true) >= 2);
    }
    values = std::move(lifted);
  }
  return values;
}

Assignment Contraction::project(Assignment values) const {
  for (const Level& level : levels_) {
    Assignment projected(level.new_nodes);
    for (Var node = values.size(); node-- > 0;) {
      const Lit image = level.images[node];
      if (image != kRemoved) projected.set(image.var(), values[node] != image.negated());
    }
    values = std::move(projected);
  }
  return values;
}

}  // namespace oscsat::coupled::pairwise
