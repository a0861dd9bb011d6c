// Which groups of decisions to search anew.
#pragma once

#include <cstdint>
#include <vector>

#include "formula/occurrences.hpp"
#include "local/groups.hpp"
#include "support/random.hpp"

namespace oscsat {

enum class Relation : std::uint8_t {
  kRandom,
  kClauses,   ///< Near each other in the graph of clauses and constraints.
  kBlockers,  ///< In the way of another value for one that is already chosen.
  kNumbers,   ///< Runs of numbers, which in most encodings are one person, machine or task.
  kValues,    ///< Alike in which member is true: the same table, colour or day.
};
inline constexpr std::size_t kRelationCount = 5;

class NeighbourhoodPicker {
 public:
  /// All must outlive it. `values` are those of the present answer.
  NeighbourhoodPicker(const Formula& formula, const Occurrences& occurrences, const Groups& groups,
                      const Assignment& values, cdcl::Solver& solver, Random& random);

  /// Picks about `size` groups around the literal `wanted`. The solver must be between rounds.
  const std::vector<std::uint32_t>& pick(Relation relation, Lit wanted, std::size_t size);
  [[nodiscard]] bool is_picked(std::uint32_t group) const { return picked_at_[group] == stamp_; }

  Work work = 0;

 private:
  [[nodiscard]] bool wants_more() const { return picked_.size() < size_; }
  template <class Items>
  auto any_of(const Items& items) {
    return items[random_.below(static_cast<std::uint32_t>(items.size()))];
  }
  void add(std::uint32_t group);
  void visit(Var var);
  void visit_neighbours(Var var);
  void follow_clauses(Lit wanted, std::size_t size);
  void follow_blockers(Lit wanted);
  void follow_numbers();
  void follow_values();

  const Formula& formula_;
  const Occurrences& occurrences_;
  const Groups& groups_;
  const Assignment& values_;
  cdcl::Solver& solver_;
  Random& random_;
  std::vector<std::vector<std::uint32_t>> constraints_of_;

  std::size_t size_ = 0;
  std::vector<std::uint32_t> picked_;
  std::uint32_t stamp_ = 0;
  std::vector<std::uint32_t> picked_at_;
  std::vector<std::uint32_t> visited_at_;
  std::vector<Var> visited_;
  std::vector<Lit> forced_;
};

}  // namespace oscsat
