#include "lift/numbering.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "formula/occurrences.hpp"
#include "formula/reduced.hpp"
#include "lift/and_gates.hpp"
#include "lift/circuit.hpp"

namespace oscsat {

namespace {

/// Whether the variables of a hard clause are hardly nearer in number than chance would have them.
bool is_numbered_at_random(const Formula& formula) {
  constexpr Var kParts = 32;
  const Var near = formula.variable_count() / kParts;
  std::uint64_t pairs = 0;
  std::uint64_t near_pairs = 0;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    if (!formula.is_hard(id) || clause.size() > 4) continue;
    for (std::size_t next = 1; next < clause.size(); ++next) {
      for (const Lit lit : clause.first(next)) {
        const auto [low, high] = std::minmax({lit.var(), clause[next].var()});
        near_pairs += high - low <= near ? 1 : 0;
        ++pairs;
      }
    }
  }
  // By chance, two pairs in kParts are near.
  return near > 0 && near_pairs * kParts < 3 * pairs;
}

/// What a variable's clauses say of it.
struct Roles {
  bool priced = false;
  bool grouped = false;
  /// Its hard clauses, those in which it is positive, and those in which it alone is.
  std::uint32_t clauses = 0;
  std::uint32_t positives = 0;
  std::uint32_t conclusions = 0;
};

std::vector<Roles> roles_in(const Formula& formula) {
  const AndGates gates = find_and_gates(formula);
  std::vector<Roles> roles(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    const auto positives = std::ranges::count(clause, false, &Lit::negated);
    for (const Lit lit : clause) {
      Roles& own = roles[lit.var()];
      own.priced |= !formula.is_hard(id) && clause.size() == 1;
      if (!formula.is_hard(id)) continue;
      own.grouped |= gates.one_hot[id];
      own.positives += lit.negated() ? 0 : 1;
      own.conclusions += !lit.negated() && positives == 1 ? 1 : 0;
      ++own.clauses;
    }
  }
  return roles;
}

/// How many of a variable's positive occurrences must be conclusions for it to count as an
/// encoder's. One-sided encodings want the first, and full definitions the second.
enum class Conclusions : std::uint8_t { kAll, kAny };

// An encoder's variable is the conclusion of rules whose premises are negated, and it serves one
// constraint. A decision is one of a group, or in many clauses.
std::vector<Var> decisions_first(std::span<const Roles> roles, Conclusions conclusions) {
  std::vector<Var> order(roles.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Var var) {
    const Roles& own = roles[var];
    const bool concluded = own.conclusions > 0 &&
                           (conclusions == Conclusions::kAny || own.conclusions == own.positives);
    return std::tuple(!own.grouped, concluded, ~own.clauses);
  });
  return order;
}

// A depth-first search over the gates. After a gate come those that it shares a clause with, so one
// constraint is finished before the search returns to an input that others use too.
std::vector<Var> in_runs(const Formula& formula, const Circuit& circuit) {
  const Occurrences occurrences(formula);
  std::vector<Var> order;
  std::vector<bool> placed(formula.variable_count());
  std::vector<bool> opened(formula.variable_count());
  std::vector<bool> followed(formula.clause_count());
  for (Var var = 0; var < placed.size(); ++var) {
    if (circuit.defines(var)) continue;
    order.push_back(var);
    placed[var] = true;
  }
  std::vector<Var> path;
  std::vector<Var> nearby;
  const auto push_unplaced = [&](ClauseId id, const std::vector<bool>& done,
                                 std::vector<Var>& stack) {
    for (const Lit lit : formula.clause(id)) {
      if (!placed[lit.var()] && !done[lit.var()]) stack.push_back(lit.var());
    }
  };
  for (const Gate& gate : circuit.gates) nearby.push_back(gate.out.var());
  while (!path.empty() || !nearby.empty()) {
    if (path.empty()) {
      path.push_back(nearby.back());
      nearby.pop_back();
    }
    const Var var = path.back();
    if (!placed[var] && !opened[var]) {
      opened[var] = true;
      for (const ClauseId id : circuit.gates[circuit.gate_of[var]].clauses)
        push_unplaced(id, opened, path);
      continue;
    }
    path.pop_back();
    if (placed[var]) continue;
    placed[var] = true;
    order.push_back(var);
    for (const ClauseId id : occurrences.of_either(var)) {
      if (!followed[id]) push_unplaced(id, placed, nearby);
      followed[id] = true;
    }
  }
  return order;
}

}  // namespace

std::optional<std::vector<Var>> encoder_order(const Formula& formula, const Deadline& deadline,
                                              Work& work) {
  if (!is_numbered_at_random(formula)) return std::nullopt;
  const std::vector<Roles> roles = roles_in(formula);
  // Where nearly every variable has a price, there is no encoding to find.
  const auto unpriced = std::ranges::count(roles, false, &Roles::priced);
  if (8 * unpriced < formula.variable_count()) return std::nullopt;

  std::optional<std::vector<Var>> best;
  std::size_t most_gates = recover_circuit(formula).gates.size();
  for (const Conclusions conclusions : {Conclusions::kAll, Conclusions::kAny}) {
    if (deadline.passed()) break;
    const std::vector<Var> guess = decisions_first(roles, conclusions);
    const Formula guessed = permuted(formula, guess);
    const Circuit circuit = recover_circuit(guessed);
    work += 2 * circuit.work;
    if (circuit.gates.size() <= most_gates) continue;
    most_gates = circuit.gates.size();
    std::vector<Var>& order = best.emplace(in_runs(guessed, circuit));
    for (Var& var : order) var = guess[var];
  }
  return best;
}

}  // namespace oscsat
