// The network's incremental state against the formula.
#include "local/network.hpp"

#include "harness/catch.hpp"

#include "harness/modelled.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {

TEST_CASE("the network follows flips, and takes them back") {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Formula formula = seed % 2 == 0 ? tidied(random_circuit(seed, 25)) : knapsack(12, 2, seed);
    if (seed % 2 == 1) {
      Constraint step = formula.constraints()[0];
      for (Term& term : step.terms) term.coefficient = 1;
      for (step.weight = 3, step.degree = 4; step.degree < 9; ++step.degree)
        formula.add_constraint(step);
    }
    const Circuit circuit = recover_circuit(formula);
    Groups groups{{}, {}, std::vector<std::uint32_t>(formula.variable_count(), Groups::kNone)};
    for (Var var = 0; var < formula.variable_count(); ++var) {
      if (circuit.defines(var)) continue;
      groups.group_of[var] = static_cast<std::uint32_t>(groups.members.size());
      groups.members.push_back({var});
      groups.exactly_one.push_back(false);
    }
    Network network(formula, circuit, groups);
    Random random(seed);
    for (int move = 0; move < 40; ++move) {
      Assignment expected = network.values();
      const bool kept = random.coin();
      for (int flip = 0; flip < 2; ++flip) {
        const Var var = groups.members[random.next() % groups.members.size()][0];
        network.flip(var);
        if (kept) expected.flip(var);
      }
      network.settle();
      if (!kept) network.undo({});
      network.commit();
      circuit.compute(formula, expected);
      REQUIRE(network.values() == expected);
      REQUIRE(network.cost() == formula.evaluate(expected).cost);
      REQUIRE(network.feasible() == formula.evaluate(expected).feasible());
    }
  }
}

TEST_CASE("the jobs of one worker are one group") {
  constexpr Var kSize = 6;
  const Formula formula = assignment_problem(kSize, 1);
  Circuit none;
  none.gate_of.assign(formula.variable_count(), Circuit::kDecision);
  cdcl::Solver solver(formula);
  const Groups groups = find_groups(formula, none, solver);
  CHECK(groups.exactly_one == std::vector<bool>(kSize, true));
  for (Var var = 0; var < formula.variable_count(); ++var)
    CHECK(groups.group_of[var] == var / kSize);
}

}  // namespace oscsat
