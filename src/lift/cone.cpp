#include "lift/cone.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace oscsat {

Lanes Cone::holds(std::span<const Lanes> values) {
  Lanes* slot = slots_.data();
  for (const Lanes value : values) {
    *slot++ = value;
    *slot++ = ~value;
  }
  Lanes all = 0;
  for (const std::uint32_t* next = program_.data(); next != program_.data() + program_.size();) {
    all = ~Lanes{0};
    for (std::uint32_t clauses = *next++; clauses > 0; --clauses) {
      Lanes any = 0;
      for (std::uint32_t length = *next++; length > 0; --length) any |= slots_[*next++];
      all &= any;
    }
    *slot++ = all;
    *slot++ = ~all;
  }
  work += 20 + values.size() + 3 * program_.size() / 2;
  return all;
}

// A union-find over slots in which each link says whether the two rise together. A root may bound
// its inputs from either side, so it links only its own literals.
std::vector<bool> Cone::structural_signs() const {
  std::vector<Lit> link(slots_.size() / 2);
  for (Var slot = 0; slot < link.size(); ++slot) link[slot] = Lit(slot, false);
  const auto up = [&](Lit lit) { return lit.negated() ? ~link[lit.var()] : link[lit.var()]; };
  const auto find = [&](Lit lit) {
    for (; link[lit.var()].var() != lit.var(); lit = up(lit)) link[lit.var()] = up(link[lit.var()]);
    return lit;
  };
  const auto unite = [&](Lit one, Lit other) {
    one = find(one);
    other = find(other);
    if (one.var() != other.var()) link[one.var()] = one.negated() ? ~other : other;
  };
  const std::uint32_t* next = program_.data();
  for (auto slot = static_cast<Var>(size()); slot < link.size(); ++slot) {
    for (std::uint32_t clauses = *next++; clauses > 0; --clauses) {
      const std::uint32_t length = *next++;
      const Lit anchor = slot + 1 < link.size() ? Lit(slot, false) : Lit::from_code(*next);
      for (const std::uint32_t code : std::span(next, length)) unite(Lit::from_code(code), anchor);
      next += length;
    }
  }
  std::vector<bool> signs(size());
  for (Var leaf = 0; leaf < size(); ++leaf) signs[leaf] = find(Lit(leaf, false)).negated();
  return signs;
}

Lit Cone::write_to(Formula& formula) const {
  const auto slots = static_cast<Var>(slots_.size() / 2);
  formula.declare_variables(slots);
  const std::uint32_t* next = program_.data();
  std::vector<Lit> clause;
  std::vector<Lit> one_fails;
  for (auto slot = static_cast<Var>(size()); slot < slots; ++slot) {
    const Lit all_hold(slot, false);
    one_fails.assign(1, all_hold);
    for (std::uint32_t clauses = *next++; clauses > 0; --clauses) {
      clause.clear();
      for (std::uint32_t length = *next++; length > 0; --length)
        clause.push_back(Lit::from_code(*next++));
      const Lit holds = clause.size() == 1 ? clause[0] : Lit(formula.variable_count(), false);
      if (clause.size() != 1) {
        for (const Lit lit : clause) formula.add_hard(std::array{holds, ~lit});
        clause.push_back(~holds);
        formula.add_hard(clause);
      }
      formula.add_hard(std::array{~all_hold, holds});
      one_fails.push_back(~holds);
    }
    std::sort(one_fails.begin(), one_fails.end());
    one_fails.erase(std::unique(one_fails.begin(), one_fails.end()), one_fails.end());
    formula.add_hard(one_fails);
  }
  return {slots - 1, false};
}

ConeBuilder::ConeBuilder(const Formula& formula, const Circuit& circuit)
    : formula_(formula),
      circuit_(circuit),
      seen_(formula.variable_count()),
      slot_of_(formula.variable_count()) {}

std::vector<Var> ConeBuilder::gates_below(std::span<const ClauseId> roots,
                                          const std::function<bool(Var)>& is_leaf) {
  ++stamp_;
  leaves_.clear();
  std::vector<Var> gates;
  const auto visit = [&](std::span<const ClauseId> clauses) {
    for (const ClauseId id : clauses) {
      work += 10 + 4 * formula_.clause(id).size();
      for (const Lit lit : formula_.clause(id)) {
        if (std::exchange(seen_[lit.var()], stamp_) == stamp_) continue;
        (!circuit_.defines(lit.var()) || is_leaf(lit.var()) ? leaves_ : gates).push_back(lit.var());
      }
    }
  };
  visit(roots);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < gates.size(); ++next) {
    visit(circuit_.gates[circuit_.gate_of[gates[next]]].clauses);
  }
  return gates;
}

Cone ConeBuilder::build(std::span<const ClauseId> roots, const std::function<bool(Var)>& is_leaf,
                        std::optional<Lit> out) {
  Cone cone;
  cone.gates_ = gates_below(roots, is_leaf);
  cone.leaves_ = leaves_;
  if (out) std::erase(cone.leaves_, out->var());
  std::sort(cone.leaves_.begin(), cone.leaves_.end());
  std::sort(cone.gates_.begin(), cone.gates_.end(),
            [&](Var left, Var right) { return circuit_.gate_of[left] < circuit_.gate_of[right]; });
  Var slots = 0;
  for (const Var leaf : cone.leaves_) slot_of_[leaf] = Lit(slots++, false);
  const auto compile = [&](std::span<const ClauseId> clauses, std::optional<Lit> own) {
    cone.program_.push_back(static_cast<std::uint32_t>(clauses.size()));
    for (const ClauseId id : clauses) {
      cone.program_.push_back(
          static_cast<std::uint32_t>(formula_.clause(id).size() - (own ? 1 : 0)));
      for (const Lit lit : formula_.clause(id)) {
        if (lit != own) cone.program_.push_back(slot_of_[lit.var()].code() ^ (lit.code() & 1));
      }
    }
  };
  for (const Var var : cone.gates_) {
    const Gate& gate = circuit_.gates[circuit_.gate_of[var]];
    compile(gate.clauses, gate.out);
    slot_of_[var] = Lit(slots++, !gate.out.negated());
  }
  compile(roots, out);
  cone.slots_.resize(2 * (std::size_t{slots} + 1));
  work += 300 + 60 * Work{slots} + 3 * cone.program_.size();
  return cone;
}

}  // namespace oscsat
