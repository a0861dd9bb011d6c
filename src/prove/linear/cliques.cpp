#include "prove/linear/cliques.hpp"

#include <algorithm>
#include <cstdint>
#include <set>

#include "formula/exclusive_groups.hpp"

namespace oscsat::lp {
namespace {

/// A clique that is violated by less would hardly move the bound.
constexpr double kLeastCliqueExcess = 1e-3;
/// One search stops after this much work, once it has something to show, and else after the second.
constexpr Work kCliqueSearchWork = 3 * kMillisecond;
constexpr Work kFruitlessCliqueWork = 20 * kMillisecond;
/// Cliques that share their heaviest members are alike, so a literal seeds no more after this many.
constexpr std::uint8_t kCliquesPerLiteral = 3;

/// The conflicts among the literals that are above 0 at `point`.
ConflictGraph support_graph(const ConflictGraph& graph, Point point, Work& work) {
  std::vector<Conflict> conflicts;
  for (std::uint32_t code = 0; code < 2 * point.size(); ++code) {
    const Lit lit = Lit::from_code(code);
    if (value_of(lit, point) <= kTolerance) continue;
    for (const Lit other : graph.of(lit)) {
      if (lit < other && value_of(other, point) > kTolerance) conflicts.emplace_back(lit, other);
    }
    work += 3 * graph.of(lit).size();
  }
  work += 20 * (point.size() + conflicts.size());
  return {static_cast<Var>(point.size()), conflicts};
}

void make_maximal(const ConflictGraph& graph, std::vector<Lit>& clique, Work& work) {
  const std::span<const Lit> others = graph.of(clique.front());
  std::vector<Lit> candidates(others.begin(), others.end());
  for (const Lit member : std::span(clique).subspan(1)) {
    keep_excluded(graph, member, candidates, work);
  }
  const auto degree = [&](Lit lit) { return graph.of(lit).size(); };
  grow_group(graph, clique, candidates, degree, work);
}

}  // namespace

// Only literals above 0 add to a violation, and they are few, so the greedy search runs among them.
// The others join afterwards: they cost nothing now, and stop the relaxation from moving to them.
std::vector<Row> violated_cliques(const ConflictGraph& graph, Point point, Work& work) {
  std::vector<Row> rows;
  if (graph.size() == 0) return rows;
  const ConflictGraph support = support_graph(graph, point, work);
  const auto value = [&](Lit lit) { return value_of(lit, point); };
  const Work start = work;
  std::vector<std::uint8_t> uses(2 * point.size());
  std::set<std::vector<Lit>> seen;
  std::vector<Lit> clique;
  std::vector<Lit> candidates;
  for (std::uint32_t code = 0; code < uses.size(); ++code) {
    if (work - start > (rows.empty() ? kFruitlessCliqueWork : kCliqueSearchWork)) break;
    const Lit seed = Lit::from_code(code);
    if (support.of(seed).empty() || uses[code] >= kCliquesPerLiteral) continue;
    clique.assign(1, seed);
    candidates.assign(support.of(seed).begin(), support.of(seed).end());
    grow_group(support, clique, candidates, value, work);
    double sum = 0;
    for (const Lit member : clique) sum += value(member);
    if (sum < 1 + kLeastCliqueExcess) continue;
    std::sort(clique.begin(), clique.end());
    if (!seen.insert(clique).second) continue;
    for (const Lit member : clique) {
      if (uses[member.code()] < kCliquesPerLiteral) ++uses[member.code()];
    }
    make_maximal(graph, clique, work);
    rows.push_back(at_most_one(clique));
    work += 300;
  }
  return rows;
}

}  // namespace oscsat::lp
