#include "dynamics/coupled/pairwise/population_wiring.hpp"

#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "dynamics/coupled/elementary.hpp"
#include "dynamics/coupled/pairwise/graph_bank.hpp"
#include "support/random.hpp"

namespace oscsat::coupled::pairwise {
namespace {

/// The temperatures of a run, as shares of a node's strength.
constexpr double kHot = 0.34;
constexpr double kCold = 0.05;
/// Past the nodes to the power of 1.5 over this, another run gains more than a longer one.
constexpr double kNodesForASweep = 20;
constexpr double kLeastLongRun = 2000;

// The quantiles of the exponential distribution in a fixed random order. A few draws are negative:
// a node that always crossed level ground would only cycle.
constexpr auto kDraws = [] {
  constexpr std::size_t kCount = (std::size_t{1} << kDrawBits) + kReplicas;
  constexpr std::size_t kMoving = kCount - kCount / 16;
  std::array<std::int16_t, kCount> draws{};
  std::uint64_t state = 1;
  for (std::size_t rank = 0; rank < kCount; ++rank) {
    const double quantile = (static_cast<double>(rank) + 0.5) / kMoving;
    draws[rank] =
        static_cast<std::int16_t>(kUnitDraw * (quantile < 1 ? -logarithm(quantile) : -0.2));
    state = next_congruential(state);
    std::swap(draws[rank], draws[(state >> 33) % (rank + 1)]);
  }
  return draws;
}();

constexpr double kMostCell = 32767;
constexpr double kHeatOfAUnit = 32768.0 / kUnitDraw;

/// All that is kept for a node while its row is filled, so that an edge costs one cache miss.
struct Row {
  double total = 0;
  double squares = 0;
  Var degree = 0;
  std::uint32_t next = 0;
  double scale = 0;

  [[nodiscard]] bool switches() const { return degree > 0 && degree <= kMostPopulationDegree; }
};

std::vector<Var> switching_nodes_by_degree(const LargeVector<Row>& rows) {
  std::vector<Var> starts(kMostPopulationDegree + 2);
  for (const Row& row : rows) {
    if (row.switches()) ++starts[row.degree + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Var> nodes(starts.back());
  for (Var node = 0; node < rows.size(); ++node) {
    if (rows[node].switches()) nodes[starts[rows[node].degree]++] = node;
  }
  return nodes;
}

}  // namespace

PopulationWiring::PopulationWiring(const Graph& graph) {
  LargeVector<Row> rows(graph.node_count());
  double least = 0;
  for_each_edge(graph.edges(), rows, [&](const Edge& edge) {
    const auto weight = static_cast<double>(edge.weight);
    for (Row* row : {&rows[edge.low], &rows[edge.high]}) {
      row->total += std::abs(weight);
      row->squares += weight * weight;
      ++row->degree;
    }
    if (least == 0 || std::abs(weight) < least) least = std::abs(weight);
  });
  lightest = std::max(1.0, least / Problem::kScale);
  const auto unit = static_cast<double>(graph.unit());
  const std::vector<Var> nodes = switching_nodes_by_degree(rows);
  if (nodes.empty()) return;
  double usual = 0;
  for (const Row& row : rows) usual += row.switches() ? std::sqrt(row.squares) : 0;
  usual /= static_cast<double>(nodes.size());
  std::uint32_t places = 0;
  double strengths = 0;
  sites.reserve(nodes.size());
  for (const Var node : nodes) {
    Row& row = rows[node];
    const double ratio = std::sqrt(row.squares) / usual;
    const double strength = usual * ratio * std::sqrt(ratio);
    row.scale = std::min(kMostCell / row.total, kMostCell / kHeatOfAUnit / strength);
    // Where a unit can be a whole number of cells, ties stay ties. The factor undoes rounding down.
    if (row.scale * unit >= 1) row.scale = std::floor(row.scale * unit) / unit * (1 + 1e-9);
    row.next = places;
    places += row.degree;
    strengths += strength;
    sites.push_back(
        {node, row.degree, 0, static_cast<std::int16_t>(kHeatOfAUnit * strength * row.scale)});
  }
  mean_strength = strengths / static_cast<double>(sites.size()) / Problem::kScale;
  neighbours.resize(places + kLookAhead);
  weights.resize(places);
  const auto add = [&](Row& row, Var neighbour, Energy weight) {
    if (!row.switches()) return;
    neighbours[row.next] = neighbour;
    weights[row.next++] = static_cast<std::int16_t>(static_cast<double>(weight) * row.scale);
  };
  // The rows are in another order than the edges, so their ends are asked for early too.
  constexpr std::ptrdiff_t kAhead = 8;
  for_each_edge(graph.edges(), rows, [&](const Edge& edge) {
    const std::uint32_t soon =
        rows[(&edge + std::min(kAhead, &graph.edges().back() - &edge))->high].next;
    __builtin_prefetch(neighbours.data() + soon);
    __builtin_prefetch(weights.data() + soon);
    add(rows[edge.low], edge.high, edge.weight);
    add(rows[edge.high], edge.low, edge.weight);
  });
  const std::int16_t* row = weights.data();
  for (Site& site : sites) {
    site.total_weight = static_cast<std::int16_t>(std::accumulate(row, row + site.degree, 0));
    row += site.degree;
  }
}

RunPolicy PopulationWiring::policy_for(const Problem& problem) const {
  const double scale = mean_strength * std::sqrt(problem.freezing_share());
  RunPolicy policy;
  policy.estimate[Tunable::kTemperatureStart] = kHot * scale;
  policy.estimate[Tunable::kTemperatureEnd] = kCold * scale;
  policy.spread[Tunable::kTemperatureStart] = policy.spread[Tunable::kTemperatureEnd] = 1.15;
  policy.one_long_run = problem.graph().node_count() >= kLargeFormula;
  policy.first_run = policy.one_long_run ? 4 : 16;
  policy.shortest_trial = 32;
  const double nodes = problem.graph().node_count();
  policy.long_run = policy.longest_paced_run = static_cast<std::uint64_t>(
      std::max(kLeastLongRun, nodes * std::sqrt(nodes) / kNodesForASweep));
  policy.warm_starts = false;
  return policy;
}

const std::int16_t* population_draws() { return kDraws.data(); }

}  // namespace oscsat::coupled::pairwise
