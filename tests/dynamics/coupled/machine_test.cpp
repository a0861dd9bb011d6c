#include "harness/catch.hpp"

#include "dynamics/coupled/simd/kernels.hpp"
#include "dynamics/machine.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"
#include "oscsat/error.hpp"
#include "tools/generate/families.hpp"

namespace oscsat {
namespace {

struct Trail {
  std::vector<Score> scores;
  Assignment best;
  Assignment last;
  Work work = 0;

  bool operator==(const Trail&) const = default;
};

/// Runs a machine for `steps`, or until it reaches `target`, and checks each score that it claims.
Trail follow(const Formula& formula, const Options& options, std::uint64_t steps, Cost target = 0) {
  const Deadline deadline;
  const auto machine =
      make_coupled_machine({formula, options, deadline, options.seed, options.threads, target});
  Trail trail;
  do {
    const Effort spent = machine->advance({kUnlimited, steps});
    REQUIRE(spent.steps >= 1);
    REQUIRE(spent.steps <= steps);
    REQUIRE(machine->best().score == formula.evaluate(machine->best().values));
    steps -= spent.steps;
    trail.work += spent.work;
    trail.scores.push_back(machine->best().score);
  } while (steps > 0 && trail.scores.back() > Score{0, target});
  trail.best = machine->best().values;
  trail.last = machine->current();
  return trail;
}

Options with_kernel(Kernel kernel) {
  Options options;
  options.coupled.kernel = kernel;
  return options;
}

/// With a clause of each length up to `longest`, an empty one and a tautology.
Formula soft_formula(Var variables, std::uint32_t longest, std::uint32_t heaviest,
                     std::uint64_t seed) {
  Formula formula = random_formula({variables, 0, 7 * variables, 1, longest, heaviest}, seed);
  formula.add_soft(std::span<const Lit>{}, heaviest);
  formula.add_soft({1, -1}, heaviest);
  return formula;
}

/// Soft clauses, with a threshold gate, a group of which exactly one is true, and two parities.
Formula gated_formula(Var variables, std::uint64_t seed) {
  Formula formula = tidied(random_formula({variables, 2, 3 * variables, 1, 3, 9}, seed));
  Random random(seed);
  const auto some = [&](std::size_t count, std::uint32_t largest) {
    std::vector<Term> terms;
    for (Var var = 0; var < variables; ++var)
      terms.push_back({Lit(var, random.coin()), 1 + random.below(largest)});
    random.shuffle(terms);
    terms.resize(count);
    return terms;
  };
  formula.add_constraint({some(8, 1000), 1500});
  std::vector<Term> group = some(5, 1);
  formula.add_constraint({group, 1});
  for (Term& term : group) term.lit = ~term.lit;
  formula.add_constraint({group, 4});
  formula.add_constraint({some(6, 1), 1, std::nullopt, Comparison::kSameParity});
  formula.add_constraint({some(4, 1), 0, 7, Comparison::kSameParity});
  return formula;
}

TEST_CASE("the packed kernel reaches the optimum under sums, groups and parities") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Formula formula = gated_formula(12, seed);
    const std::optional<Cost> optimum = brute_force(formula);
    const Score found = follow(formula, {}, 300, optimum.value_or(0)).scores.back();
    CHECK(found.feasible() == optimum.has_value());
    if (optimum) CHECK(found.cost == *optimum);
  }
}

TEST_CASE("a gate that counts moves two oscillators at once") {
  // Exactly 30 of 120 are true, and prices of 1 to 120 decide which.
  Formula formula;
  Constraint enough{{}, 30};
  Constraint few{{}, 90};
  for (Var var = 0; var < 120; ++var) {
    formula.add_soft(std::array{Lit(var, true)}, 1 + var * 7 % 120);
    enough.terms.push_back({Lit(var, false)});
    few.terms.push_back({Lit(var, true)});
  }
  formula.add_constraint(enough);
  formula.add_constraint(few);
  CHECK(follow(formula, {}, 500, 465).scores.back() == Score{0, 465});
}

TEST_CASE("a hard clause that good answers satisfy costs the machine little work") {
  const Formula soft = generate::planted_ksat({200, 840, 3});
  Formula partial = soft;
  partial.add_hard(soft.clause(0));
  Options options;
  Work before = 0;
  Work after = 0;
  for (options.seed = 1; options.seed <= 30; ++options.seed) {
    before += follow(soft, options, 100'000).work;
    after += follow(partial, options, 100'000).work;
  }
  CHECK(after < 2 * before);
}

TEST_CASE("the focused kernel mends the last few clauses of a large formula") {
  const Formula formula = generate::random_ksat({6000, 24'600, 3});
  CHECK(follow(formula, {}, 3000).scores.back() == Score{});
  CHECK(follow(formula, with_kernel(Kernel::kEvent), 300).scores.back() > Score{});
}

TEST_CASE("the focused kernel keeps true scores on quirky formulas") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Formula formula = seed % 2 == 0 ? quirky_formula(seed) : soft_formula(30, 6, 1, seed);
    if (formula.variable_count() > 0) follow(formula, with_kernel(Kernel::kFocused), 70);
  }
}

TEST_CASE("the coupled kernels reach the optimum of quirky formulas") {
  const Kernel kernel = GENERATE(Kernel::kAuto, Kernel::kPacked, Kernel::kEvent, Kernel::kAnalog);
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(kernel, seed);
    const Formula formula = quirky_formula(seed);
    if (formula.variable_count() == 0) continue;
    const std::optional<Cost> optimum = brute_force(formula);
    const Score found =
        follow(formula, with_kernel(kernel), optimum ? 5000 : 100, optimum.value_or(0))
            .scores.back();
    // The gain of a packed gate has six bits, so a soft clause can outweigh a hard one.
    if (kernel != Kernel::kPacked || !optimum) CHECK(found.feasible() == optimum.has_value());
    if (optimum && found != Score{0, *optimum}) ++missed;
  }
  // Weights near 2^63 leave the kernels too few bits to feel weights near 1.
  CHECK(missed <= (kernel == Kernel::kPacked ? 8 : 4));
}

TEST_CASE("the packed kernel reaches the optimum at any clause length and weight") {
  const std::uint32_t longest = GENERATE(1, 2, 3, 4, 7);
  const std::uint32_t heaviest = GENERATE(1, 9, 1000, 1'000'000);
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    CAPTURE(longest, heaviest, seed);
    const Formula formula = soft_formula(10, longest, heaviest, seed);
    const Cost optimum = brute_force(formula).value();
    CHECK(follow(formula, with_kernel(Kernel::kPacked), 200, optimum).scores.back().cost ==
          optimum);
  }
}

TEST_CASE("the packed kernel widens its planes only where they fit") {
  Options options = with_kernel(Kernel::kPacked);
  const Var variables = GENERATE(4095, 4096);
  const Formula formula = generate::random_ksat({variables, 4 * variables, 3});
  const Trail narrow = follow(formula, options, 4);
  options.coupled.wide = true;
  CHECK((follow(formula, options, 4) == narrow) == (variables == 4096));
}

TEST_CASE("the pairwise kernels reach the optimum at any weight") {
  Options options = with_kernel(GENERATE(Kernel::kSwitched, Kernel::kPopulation, Kernel::kDense));
  options.simplify = GENERATE(false, true);
  const std::uint32_t heaviest = GENERATE(1, 9, 20'000, 4'000'000'000);
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    CAPTURE(options.coupled.kernel, options.simplify, heaviest, seed);
    const Formula formula = soft_formula(seed == 0 ? 1 : 12, 2, heaviest, seed);
    const Cost optimum = brute_force(formula).value();
    CHECK(follow(formula, options, 2000, optimum).scores.back().cost == optimum);
  }
}

TEST_CASE("on a lattice, merged phases beat independent phases and square waves") {
  const Formula formula = generate::spin_glass({48, 2});
  const auto cost_with = [&](Kernel kernel, bool merge, std::uint64_t steps) {
    Options options = with_kernel(kernel);
    options.coupled.merge = merge;
    return follow(formula, options, steps).scores.back().cost;
  };
  const Cost merged = cost_with(Kernel::kSwitched, true, 230);
  CHECK(merged < cost_with(Kernel::kSwitched, false, 500));
  CHECK(merged < cost_with(Kernel::kPopulation, false, 500));
  CHECK(cost_with(Kernel::kAuto, true, 700) <= merged + 1);
}

TEST_CASE("a population and a matrix cool as well as the event kernel") {
  const Formula formula = generate::max_cut({400, 4000, 9});
  const Cost event = follow(formula, with_kernel(Kernel::kEvent), 500).scores.back().cost;
  const Options options = with_kernel(GENERATE(Kernel::kPopulation, Kernel::kDense));
  CHECK(follow(formula, options, 500).scores.back().cost < event + event / 100);
}

TEST_CASE("on a large graph a population of one gains on the event kernel") {
  const Formula formula = generate::max_cut({75'000, 190'000});
  const auto cost_with = [&](Kernel kernel) {
    Options options = with_kernel(kernel);
    options.coupled.run_steps = 12;
    return follow(formula, options, 12).scores.back().cost;
  };
  CHECK(cost_with(Kernel::kAuto) < cost_with(Kernel::kEvent));
}

TEST_CASE("the coupled kernels solve what guessing cannot") {
  const Kernel kernel =
      GENERATE(Kernel::kPacked, Kernel::kEvent, Kernel::kAnalog, Kernel::kFocused);
  const std::uint32_t length = GENERATE(3, 4);
  CAPTURE(kernel, length);
  const Formula formula = generate::planted_ksat({100, length == 3 ? 380U : 800U, length});
  CHECK(follow(formula, with_kernel(kernel), 50'000).scores.back() == Score{});
}

TEST_CASE("every SIMD target gives the bits of the scalar twin") {
  std::vector<std::pair<Kernel, Formula>> cases;
  for (const std::uint32_t length : {2, 3, 4, 6}) {
    // These need 3, 4, 5 and more digits for their pulls.
    for (const ClauseId density : {1, 3, 7, 20}) {
      cases.emplace_back(Kernel::kPacked,
                         generate::random_ksat({30, 10 * density << length, length}));
    }
    cases.emplace_back(Kernel::kPacked, soft_formula(300, length, 500, length));
    const Formula partial = random_formula({70, 40, 400, 1, length, 50}, length);
    cases.emplace_back(Kernel::kPacked, partial);
    cases.emplace_back(Kernel::kPacked, gated_formula(40, length));
    cases.emplace_back(Kernel::kEvent, partial);
    cases.emplace_back(Kernel::kAnalog, partial);
  }
  for (const Kernel kernel : {Kernel::kSwitched, Kernel::kPopulation, Kernel::kDense}) {
    cases.emplace_back(kernel, soft_formula(70, 2, 5, 1));
    cases.emplace_back(kernel, soft_formula(70, 2, 4'000'000'000, 2));
  }
  REQUIRE(coupled::available_targets().back() == SimdTarget::kScalar);
#ifdef __aarch64__
  REQUIRE(coupled::available_targets().front() == SimdTarget::kNeon);
#endif
  const bool wide = GENERATE(false, true);
  for (const auto& [kernel, formula] : cases) {
    if (wide && kernel != Kernel::kPacked) continue;
    Options options = with_kernel(kernel);
    options.coupled.wide = wide;
    options.coupled.simd = SimdTarget::kScalar;
    // Those of a whole first run, after which replicas are merged.
    const std::uint64_t steps = kernel >= Kernel::kSwitched ? 40 : 10;
    const Trail twin = follow(formula, options, steps);
    for (const SimdTarget target : coupled::available_targets()) {
      if (target == SimdTarget::kScalar) continue;
      CAPTURE(kernel, wide, target, formula.clause_count());
      options.coupled.simd = target;
      CHECK(follow(formula, options, steps) == twin);
    }
  }
}

TEST_CASE("a huge degree overflows no kernel into a wrong score") {
  Formula formula;
  for (int copy = 0; copy < 70'000; ++copy)
    formula.add_soft({copy % 8 == 0 ? -1 : 1, 2 + copy % 3});
  for (const int var : {2, 3, 4}) formula.add_soft({-var});
  for (const Kernel kernel : {Kernel::kPacked, Kernel::kEvent, Kernel::kAnalog}) {
    CAPTURE(kernel);
    CHECK(follow(formula, with_kernel(kernel), 12, 3).scores.back().cost == 3);
  }
}

TEST_CASE("runs on several threads repeat", "[threads]") {
  Options options;
  options.threads = GENERATE(2, 3);
  const Formula small = generate::random_ksat({200, 1200, 3});
  CHECK(follow(small, options, 300) == follow(small, options, 300));

  const Formula lattice = generate::spin_glass({26, 2});
  CHECK(follow(lattice, options, 300) == follow(lattice, options, 300));

  // Large enough for the threads to share one replica.
  const Formula large = random_formula({30'000, 0, 60'000, 1, 4, 5}, 1);
  const Trail shared = follow(large, options, 12);
  CHECK(follow(large, options, 12) == shared);
  const Cost alone = follow(large, {}, 12).scores.back().cost;
  CHECK(shared.scores.back().cost < alone + alone / 10);
}

TEST_CASE("a machine goes on from a suggestion") {
  const Formula formula = generate::random_ksat({1000, 6000, 3});
  const Trail long_run = follow(formula, with_kernel(Kernel::kEvent), 600);
  Options options = with_kernel(GENERATE(Kernel::kPacked, Kernel::kEvent));
  const Deadline deadline;
  const auto machine = make_coupled_machine({formula, options, deadline});
  machine->suggest(long_run.best);
  machine->advance({kUnlimited, 1});
  CHECK(machine->best().score < follow(formula, options, 2).scores.back());
}

TEST_CASE("under a memory limit a machine keeps fewer replicas, or does without wiring") {
  const Formula formula = generate::random_ksat({200, 1200, 3});
  Options options;
  options.memory_limit = 70'000;
  options.threads = 4;
  CHECK(follow(formula, options, 50) == follow(formula, with_kernel(Kernel::kEvent), 50));
  options.memory_limit = 1000;
  // Guessing violates 150.
  CHECK(follow(formula, options, 2000).scores.back() < Score{0, 30});
  options.coupled.kernel = Kernel::kEvent;
  CHECK_THROWS_WITH(follow(formula, options, 1), ContainsSubstring("memory limit"));
}

TEST_CASE("parameters that no kernel can follow are refused") {
  Formula formula;
  formula.add_hard({1, 2});

  CHECK_THROWS_AS(follow(formula, with_kernel(Kernel::kSwitched), 1), UsageError);
  CHECK_THROWS_AS(follow(soft_formula(9, 3, 1, 1), with_kernel(Kernel::kDense), 1), UsageError);
  Options options = with_kernel(Kernel::kEvent);
  options.coupled.gate_gain = 1;
  CHECK_THROWS_AS(follow(formula, options, 1), UsageError);
  options = {};
  options.coupled.inertia = -1;
  CHECK_THROWS_WITH(follow(formula, options, 1), ContainsSubstring("inertia"));
}

}  // namespace
}  // namespace oscsat
