// Gates and sums that are recovered from clauses.
#include "harness/catch.hpp"

#include "formula/encode.hpp"
#include "harness/brute_force.hpp"
#include "harness/modelled.hpp"
#include "harness/random_formula.hpp"
#include "lift/lift.hpp"
#include "lift/sums.hpp"
#include "lift/waived_counts.hpp"

namespace oscsat {
namespace {

std::vector<RecoveredSum> sums_of(const Formula& formula, const Circuit& circuit,
                                  Assignment example) {
  const Deadline deadline;
  circuit.compute(formula, example);
  SumRecovery recovery(formula, circuit, deadline);
  for (const Coefficients coefficients : {Coefficients::kOnes, Coefficients::kAny}) {
    recovery.begin_pass(example, coefficients);
    recovery.advance(kUnlimited);
  }
  return recovery.sums();
}

/// Encodes the formula, lifts it again, and compares the two on random assignments.
void require_round_trip(const Formula& stated) {
  const EncodedFormula encoded = encode_with_origins(stated);
  const Formula& formula = encoded.formula;
  REQUIRE(formula.variable_count() > 2 * stated.variable_count());
  const Circuit circuit = recover_circuit(formula);
  const Lifted lifted(formula, circuit,
                      sums_of(formula, circuit, Assignment(formula.variable_count())));
  REQUIRE(lifted.formula().variable_count() == stated.variable_count());
  REQUIRE(lifted.formula().constraints().size() == stated.constraints().size());
  Random random(1);
  unsigned feasible = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Assignment values = random_assignment(stated.variable_count(), random);
    const Score score = stated.evaluate(values);
    REQUIRE(lifted.formula().evaluate(values) == score);
    const Score expanded = lifted.expand(values).score;
    REQUIRE(expanded.feasible() == score.feasible());
    REQUIRE(expanded.cost == score.cost);
    feasible += score.feasible() ? 1 : 0;
  }
  CHECK(feasible > 10);
  CHECK(feasible < 190);
}

}  // namespace

TEST_CASE("computed gates satisfy their own clauses") {
  std::size_t gates = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Formula given = seed % 2 == 0 ? random_circuit(seed, 30) : quirky_formula(seed, 12);
    const Formula formula = tidied(given);
    const Circuit circuit = recover_circuit(formula);
    Random random(seed);
    Assignment values = random_assignment(formula.variable_count(), random);
    circuit.compute(formula, values);
    for (const Gate& gate : circuit.gates) {
      for (const ClauseId id : gate.clauses) REQUIRE(formula.satisfied(id, values));
      for (const ClauseId id : gate.converse) REQUIRE(formula.satisfied(id, values));
    }
    gates += circuit.gates.size();
  }
  CHECK(gates > 1000);
}

TEST_CASE("lifting a circuit keeps its optimum") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Formula formula = tidied(random_circuit(seed, 10));
    const Circuit circuit = recover_circuit(formula);
    const Lifted lifted(formula, circuit,
                        sums_of(formula, circuit, Assignment(formula.variable_count())));
    REQUIRE(brute_force(lifted.formula()) == brute_force(formula));
  }
}

TEST_CASE("a dropped gate follows a kept one that was taken for a gate by mistake") {
  Formula formula;
  formula.add_hard({2, -1});
  formula.add_hard({3, -2});
  formula.add_hard({-3, 4});
  formula.add_hard({2});
  Circuit circuit;
  circuit.gate_of.assign(4, Circuit::kDecision);
  circuit.append({Lit(1, false), {0}, {}});
  circuit.append({Lit(2, false), {1}, {}});
  const Lifted lifted(formula, circuit, {{{2}, {{{{Lit(1, true)}, {Lit(3, false)}}, 1}}}});
  REQUIRE(lifted.formula().variable_count() == 3);
  Assignment values(3);
  values.set(1, true);
  values.set(2, true);
  REQUIRE(lifted.formula().evaluate(values).feasible());
  CHECK(lifted.expand(values).score.feasible());
}

TEST_CASE("an encoded count is recovered") {
  const Var size = GENERATE(9, 40);
  Formula stated = knapsack(size, 0, 1);
  Constraint count{{}, size / 2};
  for (Var var = 0; var < size; ++var) count.terms.push_back({Lit(var, true)});
  stated.add_constraint(count);
  require_round_trip(stated);
}

TEST_CASE("a count that may be waived is recovered, and its waiver becomes a decision") {
  // One-sided clauses of a sequential counter: wire j of row i says that j + 1 of i + 1 inputs
  // hold.
  constexpr Var kInputs = 12;
  constexpr Var kWires = 5;
  const auto wire = [](Var row, Var count) { return Lit(kInputs + row * kWires + count, false); };
  Formula formula = knapsack(kInputs, 0, 1);
  for (Var row = 0; row < kInputs; ++row) {
    formula.add_hard(std::array{Lit(row, true), wire(row, 0)});
    for (Var count = 0; count < std::min(row + 1, kWires); ++count) {
      if (count < row) formula.add_hard(std::array{~wire(row - 1, count), wire(row, count)});
      if (count > 0)
        formula.add_hard(std::array{Lit(row, true), ~wire(row - 1, count - 1), wire(row, count)});
    }
  }
  formula.add_soft(std::array{~wire(kInputs - 1, kWires - 1)}, 60);
  const Circuit circuit = recover_circuit(formula);
  std::vector<RecoveredSum> sums;
  add_waived_counts(formula, circuit, Deadline(), sums);
  REQUIRE(sums.size() == 1);
  const Lifted lifted(formula, circuit, sums);
  REQUIRE(lifted.formula().variable_count() == kInputs + 1);
  CHECK(lifted.circuit().gates.empty());

  Formula stated = knapsack(kInputs, 0, 1);
  Constraint few{{}, kInputs - kWires + 1, 60};
  for (Var var = 0; var < kInputs; ++var) few.terms.push_back({Lit(var, true)});
  stated.add_constraint(few);
  CHECK(brute_force(lifted.formula()) == brute_force(stated));
}

TEST_CASE("the digits and carries of a modulo counter are gates") {
  // Each node counts its inputs modulo 3, in unary. Carries go nowhere, which changes nothing here.
  constexpr Var kInputs = 16;
  constexpr Var kModulus = 3;
  Formula formula = knapsack(kInputs, 0, 1);
  std::vector<std::vector<Lit>> nodes;
  Var next = kInputs;
  for (Var var = 0; var < kInputs; ++var) {
    const Lit both(next++, false);
    formula.add_hard(std::array{Lit(var, true), Lit((var + 1) % kInputs, true), both});
    nodes.push_back({both});
  }
  for (std::size_t first = 0; first + 1 < nodes.size(); first += 2) {
    const std::vector<Lit> left = nodes[first];
    const std::vector<Lit> right = nodes[first + 1];
    const std::vector<Lit> digits{Lit(next, false), Lit(next + 1, false)};
    const Lit carry(next + 2, false);
    next += 3;
    for (Var pair = 1; pair < (left.size() + 1) * (right.size() + 1); ++pair) {
      const std::size_t from_left = pair % (left.size() + 1);
      const std::size_t from_right = pair / (left.size() + 1);
      std::vector<Lit> inputs;
      if (from_left > 0) inputs.push_back(~left[from_left - 1]);
      if (from_right > 0) inputs.push_back(~right[from_right - 1]);
      const auto add = [&](std::initializer_list<Lit> outputs) {
        std::vector<Lit> clause = inputs;
        clause.insert(clause.end(), outputs);
        formula.add_hard(clause);
      };
      const std::size_t sum = from_left + from_right;
      if (sum < kModulus) add({digits[sum - 1], carry});
      if (sum >= kModulus) add({carry});
      if (sum > kModulus) add({digits[sum - kModulus - 1]});
    }
    nodes.push_back(digits);
  }
  formula.add_soft(std::array{~nodes.back()[1]}, 5);
  const Circuit circuit = recover_circuit(formula);
  for (Var var = 0; var < next; ++var) {
    CAPTURE(var);
    CHECK(circuit.defines(var) == (var >= kInputs));
  }
}

TEST_CASE("encoded sums are recovered with their coefficients") {
  require_round_trip(knapsack(16, 2, GENERATE(1, 2)));
}

}  // namespace oscsat
