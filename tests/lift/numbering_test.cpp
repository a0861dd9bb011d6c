#include "lift/numbering.hpp"

#include <numeric>

#include "formula/encode.hpp"
#include "formula/exclusive_groups.hpp"
#include "formula/reduced.hpp"
#include "harness/checks.hpp"
#include "harness/random_formula.hpp"
#include "lift/circuit.hpp"
#include "oscsat/constraints.hpp"

namespace oscsat {
namespace {

Formula with_shuffled_variables(const Formula& formula, std::uint64_t seed) {
  std::vector<Var> order(formula.variable_count());
  std::iota(order.begin(), order.end(), 0);
  Random(seed).shuffle(order);
  return permuted(formula, order);
}

/// Each of `size` guests takes one of four tables at a price, and each table has a third of the
/// seats.
Formula seating(Var size) {
  constexpr Var kTables = 4;
  Random random(size);
  Formula formula;
  std::vector<std::vector<Lit>> tables(kTables);
  for (Var guest = 0; guest < size; ++guest) {
    std::vector<Lit> seats;
    for (Var table = 0; table < kTables; ++table) {
      seats.emplace_back(guest * kTables + table, false);
      tables[table].push_back(seats.back());
      formula.add_soft(std::array{~seats.back()}, 1 + table * random.below(9));
    }
    formula.add_constraint(exactly(seats, 1));
  }
  for (const std::vector<Lit>& guests : tables) formula.add_constraint(at_most(guests, size / 3));
  return formula;
}

std::size_t decisions_in(const Formula& formula) {
  return formula.variable_count() - recover_circuit(formula).gates.size();
}

}  // namespace

TEST_CASE("the decisions of a shuffled encoding are found again, and its own order is kept") {
  const Formula formula = encode_constraints(seating(30));
  Work work = 0;
  CHECK(!encoder_order(formula, {}, work));

  const Formula shuffled = with_shuffled_variables(formula, GENERATE(1, 2, 3));
  REQUIRE(decisions_in(shuffled) > decisions_in(formula) / 4 * 5);
  const std::vector<Var> order = encoder_order(shuffled, {}, work).value();
  std::vector<Var> all(formula.variable_count());
  std::iota(all.begin(), all.end(), 0);
  REQUIRE(std::ranges::is_permutation(order, all));
  CHECK(decisions_in(permuted(shuffled, order)) <= decisions_in(formula));
}

TEST_CASE("a formula that is renumbered keeps its optimum") {
  const Formula formula = encode_constraints(seating(12));
  bool renumbered = false;
  Hooks hooks;
  hooks.on_message = [&](std::string_view line) { renumbered |= line.starts_with("renumbered"); };
  const Result result = checked_solve(with_shuffled_variables(formula, 1), proving(), hooks);
  CHECK(renumbered);
  CHECK(result.lower_bound == checked_solve(formula, proving()).lower_bound);
}

TEST_CASE("planted groups are found among stray conflicts, whatever their numbers") {
  constexpr Var kGroups = 20;
  constexpr Var kSize = 12;
  Random random(1);
  Formula formula;
  for (Var var = 0; var < kGroups * kSize; ++var) {
    for (Var other = 0; other < var; ++other) {
      if (var / kSize == other / kSize || random.below(20) == 0)
        formula.add_hard(std::array{Lit(other, true), Lit(var, true)});
    }
  }
  const ConflictGraph graph(with_shuffled_variables(formula, 2));
  std::vector<Lit> seeds;
  std::vector<Cost> weights(2 * std::size_t{kGroups} * kSize);
  for (Var var = 0; var < kGroups * kSize; ++var)
    weights[seeds.emplace_back(var, false).code()] = 1;
  Work work = 0;
  CHECK(take_groups(graph, seeds, 2, weights, work).size() == kGroups);
}

}  // namespace oscsat
