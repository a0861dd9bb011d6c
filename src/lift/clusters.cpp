// An encoder numbers the variables of one constraint in one run. So its roots are neighbours by
// height, and they share gates from that run, whereas shared inputs lie further down.
#include "lift/clusters.hpp"

#include <algorithm>

namespace oscsat {

std::vector<Cluster> cluster_roots(const Formula& formula, const Circuit& circuit,
                                   ConeBuilder& builder) {
  // Decisions count for nothing, wherever they are numbered.
  std::vector<Var> heights(formula.variable_count());
  const auto height_of = [&](ClauseId id) {
    Var height = 0;
    for (const Lit lit : formula.clause(id)) height = std::max(height, heights[lit.var()]);
    return height;
  };
  for (const Gate& gate : circuit.gates) {
    Var& height = heights[gate.out.var()] = gate.out.var() + 1;
    for (const ClauseId id : gate.clauses) height = std::max(height, height_of(id));
  }
  const std::vector<bool> in_gate = circuit.gate_clauses(formula);
  std::vector<Root> roots;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!in_gate[id] && height_of(id) > 0) roots.push_back({height_of(id), id});
  }
  std::sort(roots.begin(), roots.end());
  builder.work += 10 * formula.literal_count() + 60 * roots.size();

  std::vector<Cluster> clusters;
  std::vector<std::size_t> owners(formula.variable_count());
  std::size_t owned = 0;
  for (const Root& root : roots) {
    bool joins = false;
    const std::vector<Var> fresh = builder.gates_below({&root.clause, 1}, [&](Var gate) {
      if (owners[gate] == 0) return false;
      joins |= owners[gate] == clusters.size() &&
               heights[gate] + 2 * owned >= clusters.back().back().height;
      return true;
    });
    if (!joins) clusters.emplace_back();
    owned = (joins ? owned : 0) + fresh.size();
    clusters.back().push_back(root);
    for (const Var gate : fresh) owners[gate] = clusters.size();
  }
  return clusters;
}

// Of gaps that are about as wide, one near the middle keeps the recursion shallow.
std::size_t widest_gap(std::span<const Root> cluster) {
  const auto merit = [&](std::size_t cut) {
    return (std::size_t{cluster[cut].height} - cluster[cut - 1].height + 1) *
           (cluster.size() + 2 * std::min(cut, cluster.size() - cut));
  };
  std::size_t best = 1;
  for (std::size_t cut = 2; cut < cluster.size(); ++cut) {
    if (merit(cut) > merit(best)) best = cut;
  }
  return best;
}

}  // namespace oscsat
