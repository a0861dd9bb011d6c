// Literals on a cycle of implications are equal. Tarjan's algorithm finds the cycles, with a stack
// of its own because implication chains can be millions long.
#include "preprocess/equivalences.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "formula/conflict_graph.hpp"

namespace oscsat {
namespace {

class CycleFinder {
 public:
  explicit CycleFinder(const Formula& formula)
      : graph_(formula),
        lowest_(2 * std::size_t{formula.variable_count()}, kUnseen),
        leaders_(formula.variable_count()) {}

  std::vector<Lit> run() && {
    for (std::uint32_t code = 0; code < lowest_.size(); ++code) {
      if (lowest_[code] == kUnseen) explore(Lit::from_code(code));
    }
    return std::move(leaders_);
  }

 private:
  static constexpr std::uint32_t kUnseen = 0;
  static constexpr std::uint32_t kClosed = std::numeric_limits<std::uint32_t>::max();

  struct Visit {
    Lit lit;
    /// Its place among the open literals, from 1.
    std::uint32_t place;
    std::uint32_t next_edge;
  };

  void enter(Lit lit) {
    open_.push_back(lit);
    lowest_[lit.code()] = static_cast<std::uint32_t>(open_.size());
    path_.push_back({lit, lowest_[lit.code()], 0});
  }

  void explore(Lit root) {
    enter(root);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      std::uint32_t& lowest = lowest_[visit.lit.code()];
      const std::span<const Lit> edges = graph_.of(visit.lit);
      if (visit.next_edge == edges.size()) {
        if (lowest == visit.place) close_from(visit.place - 1);
        path_.pop_back();
      } else if (const Lit next = ~edges[visit.next_edge]; lowest_[next.code()] == kUnseen) {
        enter(next);
      } else {
        lowest = std::min(lowest, lowest_[next.code()]);
        ++visit.next_edge;
      }
    }
  }

  void close_from(std::size_t first) {
    const std::span<const Lit> cycle = std::span(open_).subspan(first);
    const Lit leader = *std::min_element(cycle.begin(), cycle.end());
    for (const Lit lit : cycle) {
      lowest_[lit.code()] = kClosed;
      if (!lit.negated()) leaders_[lit.var()] = leader;
    }
    open_.resize(first);
  }

  ConflictGraph graph_;
  /// The lowest place that each open literal is known to reach.
  std::vector<std::uint32_t> lowest_;
  std::vector<Lit> leaders_;
  std::vector<Lit> open_;
  std::vector<Visit> path_;
};

}  // namespace

std::vector<Lit> equivalent_literals(const Formula& formula) { return CycleFinder(formula).run(); }

}  // namespace oscsat
