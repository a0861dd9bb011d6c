#include "dynamics/coupled/pairwise/graph.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace oscsat::coupled::pairwise {
namespace {

Edges sorted_by_low(Var nodes, Edges edges) {
  if (std::ranges::is_sorted(edges, {}, &Edge::low)) return edges;
  LargeVector<std::uint32_t> starts(std::size_t{nodes} + 1);
  for (const Edge& edge : edges) ++starts[edge.low + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Edges sorted(edges.size());
  for (const Edge& edge : edges) sorted[starts[edge.low]++] = edge;
  return sorted;
}

}  // namespace

Graph::Graph(Var nodes, Edges edges)
    : nodes_(nodes), edges_(sorted_by_low(nodes, std::move(edges))) {
  // A short row is searched, which spares a large graph the cache misses of the table.
  constexpr std::uint32_t kShortRow = 8;
  LargeVector<std::uint32_t> last_place(nodes);
  std::uint32_t kept = 0;
  for (std::uint32_t first = 0, end = 0; first < edges_.size(); first = end) {
    while (end < edges_.size() && edges_[end].low == edges_[first].low) ++end;
    const std::uint32_t row = kept;
    for (std::uint32_t index = first; index < end; ++index) {
      const Edge edge = edges_[index];
      std::uint32_t place = row;
      if (end - first <= kShortRow) {
        while (place < kept && edges_[place].high != edge.high) ++place;
      } else {
        std::uint32_t& last = last_place[edge.high];
        place = last = last >= row && last < kept && edges_[last].high == edge.high ? last : kept;
      }
      if (place == kept) edges_[kept++] = {edge.low, edge.high, 0};
      edges_[place].weight += edge.weight;
    }
  }
  edges_.resize(kept);
  std::erase_if(edges_, [](const Edge& edge) { return edge.weight == 0; });
}

Energy Graph::energy(const Assignment& values) const {
  Energy sum = 0;
  for (const Edge& edge : edges_) {
    sum += edge.weight * static_cast<Energy>(values[edge.low] != values[edge.high]);
  }
  return sum;
}

LargeVector<Var> Graph::degrees() const {
  LargeVector<Var> degrees(nodes_);
  for (const Edge& edge : edges_) {
    ++degrees[edge.low];
    ++degrees[edge.high];
  }
  return degrees;
}

std::vector<double> Graph::strengths() const {
  std::vector<double> strengths(nodes_);
  for (const Edge& edge : edges_) {
    const auto weight = static_cast<double>(edge.weight);
    strengths[edge.low] += weight * weight;
    strengths[edge.high] += weight * weight;
  }
  for (double& strength : strengths) strength = std::sqrt(strength);
  return strengths;
}

Energy Graph::unit() const {
  Energy unit = 0;
  for (const Edge& edge : edges_) {
    if (unit == 0 || (std::abs(edge.weight) != unit && edge.weight % unit != 0)) {
      unit = std::gcd(unit, edge.weight);
    }
  }
  return std::max<Energy>(unit, 1);
}

// Balls grow around a few nodes, by one layer for each pass over the edges. An edge that joins
// two nodes of the balls, and did not bring one in, closes a loop.
bool has_short_loops(const Graph& graph) {
  constexpr Var kCentres = 8;
  constexpr std::size_t kEnoughNodes = 400;
  constexpr std::uint8_t kMostLayers = 6;
  constexpr std::uint8_t kOutside = 255;
  constexpr std::size_t kNodesForALoop = 8;
  const Var nodes = graph.node_count();
  if (nodes <= kEnoughNodes) return true;
  std::vector<std::uint8_t> layers(nodes, kOutside);
  for (Var centre = 0; centre < kCentres; ++centre) layers[nodes / kCentres * centre] = 0;
  std::size_t inside = 0;
  std::size_t loops = 0;
  for (std::uint8_t layer = 0; layer < kMostLayers && inside < kEnoughNodes; ++layer) {
    for (const Edge& edge : graph.edges()) {
      // The last node may be the reference, which is next to all.
      if (edge.high == nodes - 1) continue;
      const auto [near, far] = std::minmax({layers[edge.low], layers[edge.high]});
      if (near != layer) continue;
      ++(far == kOutside ? inside : loops);
      if (far != kOutside) continue;
      layers[layers[edge.low] == kOutside ? edge.low : edge.high] = layer + 1;
    }
  }
  return loops * kNodesForALoop > inside;
}

}  // namespace oscsat::coupled::pairwise
