// Groups of literals of which at most one is true: the cliques of a graph of conflicts. A `Graph`
// is a ConflictGraph, or anything else whose `of` lists in order what a literal excludes.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "formula/conflict_graph.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Whether `lit` excludes all `members` but itself.
template <class Graph>
bool excludes_all(Graph& graph, Lit lit, std::span<const Lit> members) {
  const std::span<const Lit> excluded = graph.of(lit);
  return std::ranges::all_of(members, [&](Lit other) {
    return other == lit || std::ranges::binary_search(excluded, other);
  });
}

bool is_exclusive(const ConflictGraph& graph, std::span<const Lit> members);

/// Keeps those of the sorted `candidates` that `lit` excludes.
void keep_excluded(const ConflictGraph& graph, Lit lit, std::vector<Lit>& candidates, Work& work);

/// Adds the first candidate of the highest `merit` to `group`, until none is left. The candidates
/// must be in order, and be excluded by every member.
template <class Merit>
void grow_group(const ConflictGraph& graph, std::vector<Lit>& group, std::vector<Lit>& candidates,
                const Merit& merit, Work& work) {
  while (!candidates.empty()) {
    group.push_back(*std::ranges::max_element(candidates, {}, merit));
    work += 2 * candidates.size();
    keep_excluded(graph, group.back(), candidates, work);
  }
}

struct WeightedGroup {
  std::vector<Lit> members;
  /// What it has taken from each.
  Cost weight = 0;
};

/// Grows groups of `smallest` or more from each seed in turn, heavy members first. Each takes its
/// least weight from all its members, and `weights`, by literal code, keeps what is left. The
/// effort is linear in the size of the graph.
std::vector<WeightedGroup> take_groups(const ConflictGraph& graph, std::span<const Lit> seeds,
                                       std::size_t smallest, std::span<Cost> weights, Work& work);

}  // namespace oscsat
