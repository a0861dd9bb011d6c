// Part of a circuit as a black box that can be asked about 64 assignments at once.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lift/circuit.hpp"

namespace oscsat {

/// One bit for each of 64 assignments.
using Lanes = std::uint64_t;
inline constexpr std::size_t kLanes = 64;

/// Some clauses, the roots, as a function of the leaves of the gates below them.
class Cone {
 public:
  /// The leaves, in rising order. A term of a recovered constraint names one by its position.
  [[nodiscard]] const std::vector<Var>& leaves() const { return leaves_; }
  [[nodiscard]] std::size_t size() const { return leaves_.size(); }
  [[nodiscard]] const std::vector<Var>& gates() const { return gates_; }

  /// Turns the positions in a recovered constraint into the leaves' variables.
  void name_variables(Constraint& constraint) const {
    for (Term& term : constraint.terms) term.lit = Lit(leaves_[term.lit.var()], term.lit.negated());
  }

  /// Where all roots hold, given a word for each leaf.
  Lanes holds(std::span<const Lanes> values);
  /// For each leaf, whether it acts against the others. It is right if no gate is an XOR or an
  /// if-then-else.
  [[nodiscard]] std::vector<bool> structural_signs() const;
  /// Defines the gates in an empty formula, whose first variables are the leaves. Returns the
  /// literal that is true where the roots hold.
  Lit write_to(Formula& formula) const;

  /// Work on the cone, to which its users add their own.
  Work work = 0;

 private:
  friend class ConeBuilder;

  std::vector<Var> leaves_;
  std::vector<Var> gates_;
  /// For each gate and then for the roots: its number of clauses, and for each of those its length
  /// and its literals. Literals are over slots: the leaves, then the gates. A gate's slot is true
  /// when all its clauses hold without it.
  std::vector<std::uint32_t> program_;
  std::vector<Lanes> slots_;
};

class ConeBuilder {
 public:
  /// Both must outlive it.
  ConeBuilder(const Formula& formula, const Circuit& circuit);

  /// The gates below `roots`, in no order. Decisions and the gates that `is_leaf` names end the
  /// walk.
  std::vector<Var> gates_below(std::span<const ClauseId> roots,
                               const std::function<bool(Var)>& is_leaf);
  /// With `out`, the roots are the clauses of its gate, and count without it. `is_leaf` must name
  /// it.
  Cone build(std::span<const ClauseId> roots, const std::function<bool(Var)>& is_leaf,
             std::optional<Lit> out = std::nullopt);

  Work work = 0;

 private:
  const Formula& formula_;
  const Circuit& circuit_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t stamp_ = 0;
  std::vector<Var> leaves_;
  /// For each variable of the cone, the literal over slots that it equals.
  std::vector<Lit> slot_of_;
};

}  // namespace oscsat
