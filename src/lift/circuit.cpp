// The circuit grows from its inputs. A clause is ready for a variable once all its other variables
// are known. The variable becomes a gate when
// - all clauses with one of its literals are ready and hard, so that the literal may as well be
//   false unless they force it: a one-sided definition;
// - its ready clauses are an AND gate;
// - its ready clauses force it, one way or the other, in each of 256 simulated states. This finds
//   XOR, if-then-else and majority, and counters whose outputs are defined only because their
//   inputs are sorted; or
// - it is the carry that a digit of a modulo counter waits for.
// When no variable is a gate, the next one in order is a decision.
#include "lift/circuit.hpp"

#include <algorithm>
#include <bitset>
#include <deque>
#include <utility>

#include "formula/occurrences.hpp"
#include "lift/and_gates.hpp"
#include "support/random.hpp"

namespace oscsat {
namespace {

using States = std::bitset<256>;

/// Wide gates and counters need sparse and dense states as well as even ones.
States random_states(Random& random) {
  const auto sparse = [&](int halvings) {
    std::uint64_t bits = random.next();
    while (--halvings > 0) bits &= random.next();
    return bits;
  };
  constexpr std::uint64_t kLowHalf = 0xffff'ffff;
  const auto mixed = [&] { return ((sparse(3) & kLowHalf) | (sparse(6) & ~kLowHalf)) << 1; };
  States states;
  for (const std::uint64_t word : {sparse(1), sparse(2), mixed(), ~mixed()}) {
    states = states << 64 | States(word);
  }
  return states;
}

class CircuitRecovery {
 public:
  explicit CircuitRecovery(const Formula& formula)
      : formula_(formula),
        occurrences_(formula),
        and_gates_(find_and_gates(formula)),
        unknown_(formula.clause_count()),
        sides_(2 * std::size_t{formula.variable_count()}),
        known_(formula.variable_count()),
        priced_(formula.variable_count()),
        and_clause_(formula.variable_count(), kMaxClauses),
        marks_(sides_.size()) {
    circuit_.gate_of.assign(formula.variable_count(), Circuit::kDecision);
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      unknown_[id] = static_cast<std::uint32_t>(formula.clause(id).size());
      for (const Lit lit : formula.clause(id)) {
        if (!formula.is_hard(id)) priced_[lit.var()] = true;
        ++sides_[lit.code()].waiting;
        sides_[lit.code()].barred |= !can_define(id);
        sides_[(~lit).code()].barred |= and_gates_.one_hot[id];
      }
    }
    for (const Constraint& constraint : formula.constraints()) {
      for (const Term& term : constraint.terms) sides_[term.lit.code()].barred = true;
    }
  }

  Circuit run() && {
    for (const Var var : and_gates_.order) {
      if (known_[var]) continue;
      learn(Lit(var, false), random_states(random_));
      define_suspects();
    }
    define_outputs();
    circuit_.work += and_gates_.work + 60 * formula_.literal_count() + 200 * Work{known_.size()};
    return std::move(circuit_);
  }

 private:
  /// The clauses that contain one literal.
  struct Side {
    /// Where the literal is true once its variable is known, and until then where it is forced.
    States states;
    std::uint32_t waiting = 0;
    std::uint32_t ready = 0;
    bool barred = false;
  };

  [[nodiscard]] bool can_define(ClauseId id) const {
    return formula_.is_hard(id) && !and_gates_.one_hot[id] && formula_.clause(id).size() > 1;
  }

  [[nodiscard]] States forcing(ClauseId id, Lit out) const {
    States satisfied;
    for (const Lit lit : formula_.clause(id)) {
      if (lit != out) satisfied |= sides_[lit.code()].states;
    }
    return ~satisfied;
  }

  /// The last member of a one-hot group is a decision like the others, unless it is an AND gate
  /// whose inputs happen to exclude each other. Then those are gates, or numbered far from it.
  [[nodiscard]] bool stands_apart(Lit last, std::span<const Lit> clause) const {
    Var lowest = kMaxVariables;
    Var highest = 0;
    bool gates = true;
    for (const Lit lit : clause) {
      if (lit == last) continue;
      lowest = std::min(lowest, lit.var());
      highest = std::max(highest, lit.var());
      gates &= circuit_.defines(lit.var());
    }
    return gates || last.var() > highest + 2 * (highest - lowest) ||
           (clause.size() == 3 && (circuit_.defines(lowest) || circuit_.defines(highest)));
  }

  void learn(Lit lit, const States& states) {
    known_[lit.var()] = true;
    sides_[lit.code()].states = states;
    sides_[(~lit).code()].states = ~states;
    for (const ClauseId id : occurrences_.of_either(lit.var())) {
      if (--unknown_[id] == 2) note_digit(id, lit.var());
      if (unknown_[id] != 1 || !formula_.is_hard(id)) continue;
      const std::span<const Lit> clause = formula_.clause(id);
      const Lit last = *std::find_if(clause.begin(), clause.end(),
                                     [&](Lit other) { return !known_[other.var()]; });
      suspects_.push_back(last.var());
      if (and_gates_.one_hot[id]) {
        if (stands_apart(last, clause)) and_clause_[last.var()] = id;
        and_gates_.output[id] = last;
        continue;
      }
      Side& side = sides_[last.code()];
      side.states |= forcing(id, last);
      --side.waiting;
      ++side.ready;
      if (and_gates_.output[id] == last) and_clause_[last.var()] = id;
    }
  }

  [[nodiscard]] std::vector<ClauseId> ready_clauses(Lit lit) const {
    std::vector<ClauseId> ready;
    for (const ClauseId id : occurrences_.of(lit)) {
      if (unknown_[id] == 1 && can_define(id)) ready.push_back(id);
    }
    return ready;
  }

  /// A digit of a modulo counter has clauses "this digit, or else the carry". The carry has ready
  /// clauses of its own, or is never needed and shared with the other digits. Returns the carry if
  /// it is all that the variable waits for.
  std::optional<Lit> awaited_carry(Var var) {
    const Lit digit(var, false);
    const Side& side = sides_[digit.code()];
    if (known_[var] || priced_[var] || side.barred || side.waiting == 0) return std::nullopt;
    // The sum of an adder looks alike until its last input is known, but is defined both ways.
    if (sides_[(~digit).code()].ready > 0) return std::nullopt;
    std::optional<Lit> carry;
    for (const ClauseId id : occurrences_.of(digit)) {
      if (unknown_[id] == 1) continue;
      if (unknown_[id] > 2 || formula_.clause(id).size() < 3) return std::nullopt;
      for (const Lit lit : formula_.clause(id)) {
        if (lit == digit || known_[lit.var()]) continue;
        if (std::exchange(carry, lit).value_or(lit) != lit) return std::nullopt;
      }
    }
    if (!carry || carry->negated() || priced_[carry->var()]) return std::nullopt;
    if (!waits_for_digits_only(*carry)) return std::nullopt;
    const Side& carried = sides_[carry->code()];
    const bool shared = carried.waiting > side.waiting;
    return !carried.barred && (carried.ready > 0 || shared) ? carry : std::nullopt;
  }

  bool waits_for_digits_only(Lit carry) {
    for (const ClauseId id : occurrences_.of(carry)) {
      circuit_.work += 5;
      if (unknown_[id] > 2) return false;
      for (const Lit lit : formula_.clause(id)) {
        if (lit.negated() && !known_[lit.var()]) return false;
      }
    }
    return true;
  }

  void define_suspects() {
    while (!suspects_.empty()) {
      // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
      for (std::size_t next = 0; next < suspects_.size(); ++next) try_to_define(suspects_[next]);
      suspects_.clear();
      for (; !digits_.empty() && suspects_.empty(); digits_.pop_front()) {
        if (const std::optional<Lit> carry = awaited_carry(digits_.front()))
          define({*carry, ready_clauses(*carry), {}}, false);
      }
    }
  }

  /// The lower of the two unknown variables in a clause that a gate feeds may be a digit.
  void note_digit(ClauseId id, Var known) {
    if (!can_define(id) || !circuit_.defines(known)) return;
    Var lowest = kMaxVariables;
    for (const Lit lit : formula_.clause(id)) {
      if (known_[lit.var()]) continue;
      if (lit.negated()) return;
      lowest = std::min(lowest, lit.var());
    }
    if (digits_.empty() || digits_.back() != lowest) digits_.push_back(lowest);
  }

  void try_to_define(Var var) {
    if (known_[var]) return;
    const Lit positive(var, false);
    if (const ClauseId id = and_clause_[var]; id != kMaxClauses) {
      return define({*and_gates_.output[id], {id}, ready_clauses(~*and_gates_.output[id])}, false);
    }
    for (const Lit out : {positive, ~positive}) {
      const Side& side = sides_[out.code()];
      if (side.barred || side.waiting > 0 || side.ready == 0) continue;
      return define({out, ready_clauses(out), ready_clauses(~out)}, false);
    }
    const Side& on = sides_[positive.code()];
    const Side& off = sides_[(~positive).code()];
    if (on.ready == 0 || off.ready == 0 || !(on.states | off.states).all()) return;
    Gate gate{positive, ready_clauses(positive), ready_clauses(~positive)};
    if (is_pinned_decision(gate)) return;
    if ((on.states & off.states).any() && !keep_two_sided(gate)) drop_uses(gate);
    define(std::move(gate), true);
  }

  /// An equation forces its last variable, which is still better taken as a decision. It shows by
  /// having a price, and a lower number than the gates that force it.
  [[nodiscard]] bool is_pinned_decision(const Gate& gate) const {
    const Var var = gate.out.var();
    const auto is_later_gate = [&](Lit lit) {
      return lit.var() > var && circuit_.defines(lit.var());
    };
    return priced_[var] && std::any_of(gate.clauses.begin(), gate.clauses.end(), [&](ClauseId id) {
             return std::any_of(formula_.clause(id).begin(), formula_.clause(id).end(),
                                is_later_gate);
           });
  }

  /// Each input of a full definition occurs on both sides of it. Returns whether the clauses over
  /// such variables are one.
  bool keep_two_sided(Gate& gate) {
    States on;
    States off;
    const auto shared_with = [&](std::vector<ClauseId> own, const std::vector<ClauseId>& others,
                                 Lit out, States& forced) {
      ++stamp_;
      for (const ClauseId id : others) {
        for (const Lit lit : formula_.clause(id)) marks_[(~lit).code()] = stamp_;
      }
      const auto is_shared = [&](Lit lit) { return marks_[lit.code()] == stamp_; };
      std::erase_if(own, [&](ClauseId id) {
        return !std::all_of(formula_.clause(id).begin(), formula_.clause(id).end(), is_shared);
      });
      for (const ClauseId id : own) forced |= forcing(id, out);
      return own;
    };
    Gate core{gate.out, shared_with(gate.clauses, gate.converse, gate.out, on),
              shared_with(gate.converse, gate.clauses, ~gate.out, off)};
    if (core.clauses.empty() || core.converse.empty() || !(on ^ off).all()) return false;
    gate = std::move(core);
    return true;
  }

  /// A ready clause may use the gate rather than define it. The others then force it just as often.
  void drop_uses(Gate& gate) {
    constexpr std::size_t kMostClauses = 32;
    if (gate.clauses.size() > kMostClauses) return;
    const States& off = sides_[(~gate.out).code()].states;
    for (std::size_t index = gate.clauses.size(); index-- > 0 && gate.clauses.size() > 1;) {
      if ((forcing(gate.clauses[index], gate.out) & off).none()) continue;
      States covered = off;
      for (const ClauseId id : gate.clauses) {
        if (id != gate.clauses[index]) covered |= forcing(id, gate.out);
      }
      if (covered.all())
        gate.clauses.erase(gate.clauses.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }

  /// Whether the clause holds whenever the gate's output is true.
  bool is_blocked(ClauseId converse, const Gate& gate) {
    const auto clashes = [&](ClauseId id) {
      const std::span<const Lit> clause = formula_.clause(id);
      const std::span<const Lit> other = formula_.clause(converse);
      circuit_.work += 5 + clause.size();
      if (other.size() == 2 && clause.size() > 8) {
        const Lit wanted = ~(other[0] == ~gate.out ? other[1] : other[0]);
        return std::find(clause.begin(), clause.end(), wanted) != clause.end();
      }
      return std::any_of(clause.begin(), clause.end(), [&](Lit lit) {
        return lit != gate.out && marks_[(~lit).code()] == stamp_;
      });
    };
    ++stamp_;
    for (const Lit lit : formula_.clause(converse)) marks_[lit.code()] = stamp_;
    return std::all_of(gate.clauses.begin(), gate.clauses.end(), clashes);
  }

  /// `gate.converse` holds candidates. A gate that only the simulation shows has the benefit of the
  /// doubt for those that it never breaks.
  void define(Gate gate, bool simulated) {
    States states;
    for (const ClauseId id : gate.clauses) states |= forcing(id, gate.out);
    std::erase_if(gate.converse, [&](ClauseId id) {
      if ((forcing(id, ~gate.out) & states).any()) return true;
      return !(simulated && gate.clauses.size() > 1) && !is_blocked(id, gate);
    });
    const Lit out = gate.out;
    circuit_.append(std::move(gate));
    learn(out, states);
  }

  /// A variable that records a penalty may have been taken as a decision for its low number.
  void define_outputs() {
    std::vector<bool> is_input(formula_.variable_count());
    const auto mark_inputs = [&](const Gate& gate) {
      for (const std::vector<ClauseId>* clauses : {&gate.clauses, &gate.converse}) {
        for (const ClauseId id : *clauses) {
          for (const Lit lit : formula_.clause(id)) is_input[lit.var()] = true;
        }
      }
    };
    std::for_each(circuit_.gates.begin(), circuit_.gates.end(), mark_inputs);
    for (std::uint32_t code = 0; code < sides_.size(); ++code) {
      const Lit out = Lit::from_code(code);
      const std::span<const ClauseId> clauses = occurrences_.of(out);
      if (is_input[out.var()] || sides_[code].barred || clauses.empty()) continue;
      circuit_.append({out, {clauses.begin(), clauses.end()}, {}});
      mark_inputs(circuit_.gates.back());
    }
  }

  const Formula& formula_;
  Occurrences occurrences_;
  AndGates and_gates_;
  Random random_{1};
  /// For each clause, how many of its variables are not known.
  std::vector<std::uint32_t> unknown_;
  std::vector<Side> sides_;
  std::vector<bool> known_;
  std::vector<bool> priced_;
  std::vector<ClauseId> and_clause_;
  std::vector<Var> suspects_;
  std::deque<Var> digits_;
  std::vector<std::uint32_t> marks_;
  std::uint32_t stamp_ = 0;
  Circuit circuit_;
};

}  // namespace

void Circuit::append(Gate gate) {
  gate_of[gate.out.var()] = static_cast<std::uint32_t>(gates.size());
  gates.push_back(std::move(gate));
}

std::vector<bool> Circuit::gate_clauses(const Formula& formula) const {
  std::vector<bool> belongs(formula.clause_count());
  for (const Gate& gate : gates) {
    for (const ClauseId id : gate.clauses) belongs[id] = true;
    for (const ClauseId id : gate.converse) belongs[id] = true;
  }
  return belongs;
}

void Gate::compute(const Formula& formula, Assignment& values) const {
  values.set(out.var(), out.negated());
  const auto holds = [&](ClauseId id) { return formula.satisfied(id, values); };
  if (!std::ranges::all_of(clauses, holds)) values.flip(out.var());
}

void Circuit::compute(const Formula& formula, Assignment& values) const {
  for (const Gate& gate : gates) gate.compute(formula, values);
}

Circuit recover_circuit(const Formula& formula) { return CircuitRecovery(formula).run(); }

}  // namespace oscsat
