#include "formula/exclusive_groups.hpp"

#include <iterator>

namespace oscsat {

bool is_exclusive(const ConflictGraph& graph, std::span<const Lit> members) {
  return std::ranges::all_of(members, [&](Lit lit) { return excludes_all(graph, lit, members); });
}

void keep_excluded(const ConflictGraph& graph, Lit lit, std::vector<Lit>& candidates, Work& work) {
  const std::span<const Lit> others = graph.of(lit);
  auto other = others.begin();
  const bool leap = others.size() > 16 * candidates.size();
  std::size_t kept = 0;
  for (const Lit candidate : candidates) {
    if (leap) other = std::lower_bound(other, others.end(), candidate);
    while (other != others.end() && *other < candidate) ++other;
    if (other != others.end() && *other == candidate && candidate != lit)
      candidates[kept++] = candidate;
  }
  work += 10 + (leap ? 30 * candidates.size() : 2 * (candidates.size() + others.size()));
  candidates.resize(kept);
}

std::vector<WeightedGroup> take_groups(const ConflictGraph& graph, std::span<const Lit> seeds,
                                       std::size_t smallest, std::span<Cost> weights, Work& work) {
  const Work end = work + 100'000 + 60 * (graph.size() + weights.size());
  const auto weight_of = [&](Lit lit) { return weights[lit.code()]; };
  std::vector<WeightedGroup> groups;
  std::vector<Lit> candidates;
  for (const Lit seed : seeds) {
    while (weight_of(seed) > 0 && work < end) {
      std::vector<Lit> members{seed};
      std::ranges::copy_if(graph.of(seed), std::back_inserter(candidates),
                           [&](Lit lit) { return lit != seed && weight_of(lit) > 0; });
      work += 30 + 2 * graph.of(seed).size();
      grow_group(graph, members, candidates, weight_of, work);
      if (members.size() < smallest) break;
      const Cost least = weight_of(std::ranges::min(members, {}, weight_of));
      for (const Lit lit : members) weights[lit.code()] -= least;
      groups.push_back({std::move(members), least});
    }
  }
  return groups;
}

}  // namespace oscsat
