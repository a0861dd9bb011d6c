// What the generators share: checks of their sizes, and random weights, subsets and graphs.
#pragma once

#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/random.hpp"

namespace oscsat::generate {

/// Throws UsageError with `complaint` unless `condition` holds.
void require(bool condition, std::string_view complaint);

/// Upper bounds, as doubles so that products cannot overflow.
struct Size {
  double variables = 0;
  double clauses = 0;
  double literals = 0;
  Weight max_weight = 1;
};

/// An empty formula with room for `size`. Throws UsageError if that is past a formula's limits.
Formula formula_for(const Size& size);

inline std::span<const Lit> clause(const std::initializer_list<Lit>& literals) { return literals; }
inline Lit positive(Var var) { return {var, false}; }

Weight random_weight(Weight max_weight, Random& random);

/// Fills `chosen` with different numbers below `bound`.
void choose_distinct(std::vector<Var>& chosen, Var bound, Random& random);

struct Edge {
  Var first;
  Var second;
};

/// Different edges in a graph whose vertices fall into `parts` hidden parts of equal size, none of
/// which holds both ends of an edge. With as many parts as vertices, any edge can occur.
std::vector<Edge> random_edges(Var vertices, ClauseId count, Var parts, Random& random);

}  // namespace oscsat::generate
