#include "prove/linear/cliques.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <set>

namespace oscsat::lp {
namespace {

/// A clique that is violated by less would hardly move the bound.
constexpr double kLeastCliqueExcess = 1e-3;
/// One search stops after this much work, once it has something to show, and else after the second.
constexpr Work kCliqueSearchWork = 3 * kMillisecond;
constexpr Work kFruitlessCliqueWork = 20 * kMillisecond;
/// Cliques that share their heaviest members are alike, so a literal seeds no more after this many.
constexpr std::uint8_t kCliquesPerLiteral = 3;

/// Keeps those of the sorted `candidates` that are among the sorted `others`.
void keep_common(std::vector<Lit>& candidates, std::span<const Lit> others, Work& work) {
  auto other = others.begin();
  const bool leap = others.size() > 16 * candidates.size();
  std::size_t kept = 0;
  for (const Lit lit : candidates) {
    if (leap) other = std::lower_bound(other, others.end(), lit);
    while (other != others.end() && *other < lit) ++other;
    if (other != others.end() && *other == lit) candidates[kept++] = lit;
  }
  work += 10 + (leap ? 30 * candidates.size() : 2 * (candidates.size() + others.size()));
  candidates.resize(kept);
}

/// Adds the candidate of the highest `merit` to `clique`, until none is left.
template <class Merit>
void grow_clique(const ConflictGraph& graph, std::vector<Lit>& clique, std::vector<Lit>& candidates,
                 Merit merit, Work& work) {
  while (!candidates.empty()) {
    clique.push_back(*std::max_element(candidates.begin(), candidates.end(),
                                       [&](Lit a, Lit b) { return merit(a) < merit(b); }));
    work += 2 * candidates.size();
    keep_common(candidates, graph.of(clique.back()), work);
  }
}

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
    keep_common(candidates, graph.of(member), work);
  }
  const auto degree = [&](Lit lit) { return graph.of(lit).size(); };
  grow_clique(graph, clique, candidates, degree, work);
}

}  // namespace

// Encoders number the members of a group one after the other, so taking the lowest candidate each
// time finds the groups that the modeller meant, even among many other conflicts.
std::vector<Row> disjoint_cliques(const ConflictGraph& graph, std::vector<Lit> wanted, Work& work) {
  std::vector<Row> rows;
  if (wanted.empty()) return rows;
  std::vector<bool> free(wanted.back().code() + 1);
  for (const Lit lit : wanted) free[lit.code()] = true;
  const auto is_free = [&](Lit lit) { return lit.code() < free.size() && free[lit.code()]; };
  const auto same_merit = [](Lit) { return 0; };
  std::vector<Lit> candidates;
  for (const Lit seed : wanted) {
    if (!is_free(seed)) continue;
    std::vector<Lit> clique{seed};
    std::copy_if(graph.of(seed).begin(), graph.of(seed).end(), std::back_inserter(candidates),
                 is_free);
    work += 30 + 2 * graph.of(seed).size();
    grow_clique(graph, clique, candidates, same_merit, work);
    if (clique.size() < 3) continue;
    for (const Lit member : clique) free[member.code()] = false;
    rows.push_back(at_most_one(clique));
  }
  return rows;
}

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
    grow_clique(support, clique, candidates, value, work);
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
