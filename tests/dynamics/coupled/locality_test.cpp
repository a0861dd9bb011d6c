#include "harness/catch.hpp"

#include <array>
#include <numeric>

#include "dynamics/coupled/locality.hpp"
#include "formula/reduced.hpp"
#include "support/random.hpp"
#include "tools/generate/families.hpp"

namespace oscsat::coupled {
namespace {

Formula grid_of(std::span<const Var> names, Var side) {
  Formula formula;
  for (Var place = 0; place + side + 1 < names.size(); ++place) {
    formula.add_soft(std::array{Lit(names[place], false), Lit(names[place + 1], place % 3 == 0),
                                Lit(names[place + side], true)});
  }
  return formula;
}

std::vector<Var> numbers_up_to(Var count, bool shuffled) {
  std::vector<Var> names(count);
  std::iota(names.begin(), names.end(), 0);
  if (shuffled) Random(1).shuffle(names);
  return names;
}

}  // namespace

TEST_CASE("only a formula with a hidden geometry is given a local order") {
  constexpr Var kSide = 400;
  const std::vector<Var> plain = numbers_up_to(kSide * kSide, false);
  CHECK_FALSE(local_order(grid_of(plain, kSide)));
  CHECK_FALSE(local_order(generate::random_ksat({50'000, 100'000, 3})));

  const Formula hidden = grid_of(numbers_up_to(kSide * kSide, true), kSide);
  const std::vector<Var> order = local_order(hidden).value_or(std::vector<Var>());
  REQUIRE(order.size() == hidden.variable_count());
  CHECK_FALSE(local_order(permuted(hidden, order)));
}

TEST_CASE("a reordered machine speaks in the formula's own numbers") {
  const Formula formula = generate::random_ksat({60, 400, 3});
  const Options options;
  const Deadline deadline;
  const auto machine = make_reordered_machine({formula, options, deadline}, numbers_up_to(60, true),
                                              make_coupled_machine);
  for (int call = 0; call < 20; ++call) {
    machine->advance({kUnlimited, 5});
    REQUIRE(machine->best().score == formula.evaluate(machine->best().values));
  }
  // A random state violates 50 clauses.
  CHECK(formula.evaluate(machine->current()).cost < 30);
}

}  // namespace oscsat::coupled
