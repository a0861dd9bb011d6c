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

namespace {

/// How many of the heaviest candidates for a group each of them excludes. Those that were meant as
/// one group exclude each other, whatever their numbers, and a stray conflict does not.
class Overlaps {
 public:
  Overlaps(const ConflictGraph& graph, std::size_t codes) : graph_(graph), counts_(codes) {}

  void count(std::span<const Lit> candidates, std::span<const Cost> weights, Work& work) {
    for (const Lit lit : heaviest_) counts_[lit.code()] = 0;
    heaviest_.clear();
    Cost most = 0;
    for (const Lit lit : candidates) most = std::max(most, weights[lit.code()]);
    for (const Lit lit : candidates) {
      if (weights[lit.code()] != most) continue;
      heaviest_.push_back(lit);
      counts_[lit.code()] = 1;
    }
    for (const Lit lit : heaviest_) {
      for (const Lit other : graph_.of(lit))
        counts_[lit.code()] += counts_[other.code()] > 0 ? 1 : 0;
      work += graph_.of(lit).size();
    }
  }
  [[nodiscard]] std::uint32_t of(Lit lit) const { return counts_[lit.code()]; }

 private:
  const ConflictGraph& graph_;
  std::vector<Lit> heaviest_;
  std::vector<std::uint32_t> counts_;
};

}  // namespace

std::vector<WeightedGroup> take_groups(const ConflictGraph& graph, std::span<const Lit> seeds,
                                       std::size_t smallest, std::span<Cost> weights, Work& work) {
  const Work effort = 100'000 + 60 * (graph.size() + weights.size());
  const Work end = work + 2 * effort;
  const Work end_of_counting = work + effort;
  const auto weight_of = [&](Lit lit) { return weights[lit.code()]; };
  std::vector<WeightedGroup> groups;
  std::vector<Lit> candidates;
  Overlaps overlaps(graph, weights.size());
  for (const Lit seed : seeds) {
    while (weight_of(seed) > 0 && work < end) {
      std::vector<Lit> members{seed};
      std::ranges::copy_if(graph.of(seed), std::back_inserter(candidates),
                           [&](Lit lit) { return lit != seed && weight_of(lit) > 0; });
      work += 30 + 2 * graph.of(seed).size();
      overlaps.count(
          work < end_of_counting ? std::span<const Lit>(candidates) : std::span<const Lit>(),
          weights, work);
      const auto merit = [&](Lit lit) { return std::pair(weight_of(lit), overlaps.of(lit)); };
      grow_group(graph, members, candidates, merit, work);
      if (members.size() < smallest) break;
      const Cost least = weight_of(std::ranges::min(members, {}, weight_of));
      for (const Lit lit : members) weights[lit.code()] -= least;
      groups.push_back({std::move(members), least});
    }
  }
  return groups;
}

}  // namespace oscsat
