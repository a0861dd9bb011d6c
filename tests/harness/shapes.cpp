#include "harness/shapes.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <tuple>

#include "formula/saturating.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {

Weight weight_of_bits(int bits, Random& random) {
  const Weight top = Weight{1} << bits;
  return random.coin() ? 1 + random.next() % top : top - random.next() % std::min<Weight>(top, 8);
}

Formula formula_with_constraints(std::uint64_t seed) {
  Random random(seed);
  const Var variables = 4 + random.below(10);
  Formula formula = random_formula({variables, random.below(5), random.below(5), 2, 3, 9}, seed);
  formula.declare_variables(variables);
  const std::vector<int> sizes{1, 4, 10, 30, 58};
  const int cost_bits = sizes[random.below(5)];
  for (Var var = 0; var < variables; ++var) {
    formula.add_soft(std::vector{Lit(var, random.coin())}, weight_of_bits(cost_bits, random));
  }
  for (std::uint32_t left = 1 + random.below(6); left > 0; --left) {
    const int bits = sizes[random.below(5)];
    Constraint constraint;
    Weight total = 0;
    for (std::uint32_t terms = random.below(15); terms > 0; --terms) {
      const Weight coefficient = weight_of_bits(random.below(8) == 0 ? 2 : bits, random);
      constraint.terms.push_back({Lit(random.below(variables), random.coin()), coefficient});
      total += coefficient;
    }
    constraint.degree = total / 16 * (2 + random.below(9)) + random.below(3);
    if (random.below(3) == 0) constraint.weight = weight_of_bits(cost_bits, random);
    formula.add_constraint(constraint);
    if (bits <= 4 && constraint.degree <= total && random.below(3) == 0) {
      for (Term& term : constraint.terms) term.lit = ~term.lit;
      constraint.degree = total - constraint.degree;
      formula.add_constraint(constraint);
    }
  }
  return formula;
}

Formula stepped_sums(std::uint64_t seed) {
  constexpr Var kVariables = 10;
  Random random(seed);
  Formula formula = random_formula({kVariables, 2, 12, 1, 2, 9}, seed);
  formula.declare_variables(kVariables);
  const auto any_literal = [&] { return Lit(random.below(kVariables), random.coin()); };
  for (int sum = 0; sum < 3; ++sum) {
    std::vector<Term> terms(3 + random.below(5));
    const std::uint32_t largest = 1 + 2 * random.below(2);
    for (Term& term : terms) term = {any_literal(), 1 + Weight{random.below(largest)}};
    for (int step = 0; step < 4; ++step) {
      Constraint constraint{terms, 1 + Weight{random.below(5)}};
      const std::uint32_t kind = random.below(8);
      if (kind > 2) constraint.weight = 1 + random.below(20);
      if (kind < 2) constraint.terms.push_back({any_literal(), constraint.degree});
      formula.add_constraint(constraint);
    }
  }
  return formula;
}

void add_pairwise_exclusion(Formula& formula, const std::vector<Lit>& group) {
  for (std::size_t i = 0; i < group.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) formula.add_hard(std::vector{~group[i], ~group[j]});
  }
}

Formula priced_choices(std::uint64_t seed, int most_bits) {
  Random random(seed);
  Formula formula;
  std::vector<std::vector<Lit>> groups(4);
  Var next = 0;
  for (std::vector<Lit>& group : groups) {
    for (std::uint32_t left = 2 + random.below(2); left > 0; --left) {
      group.emplace_back(next++, random.below(4) == 0);
    }
    formula.add_hard(group);
    if (random.coin()) add_pairwise_exclusion(formula, group);
  }
  const int bits = random.coin() ? 3 : most_bits;
  for (int table = 0; table < 5; ++table) {
    random.shuffle(groups);
    const auto scope = std::span(groups).first(2 + random.below(2));
    for (std::uint32_t left = random.below(20); left > 0; --left) {
      std::vector<Lit> clause;
      for (const auto& group : scope) clause.push_back(~group[random.next() % group.size()]);
      if (random.below(12) == 0) formula.add_hard(clause);
      formula.add_soft(clause, weight_of_bits(bits, random));
    }
  }
  for (std::uint32_t left = random.below(4); left > 0; --left) {
    const std::vector extra{Lit(random.below(next), random.coin()),
                            Lit(random.below(next), random.coin())};
    if (random.coin()) formula.add_hard(extra);
    formula.add_soft(std::span(extra).first(1 + random.below(2)), weight_of_bits(bits, random));
  }
  return formula;
}

namespace {

constexpr Var kBlockVariables = 10;

/// Small weights make ties and near ties, where an error of 1 shows.
Weight small_weight(Random& random) { return 1 + random.below(1 + random.below(5)); }

Formula packing_block(Random& random) {
  Formula formula;
  std::vector<Lit> items;
  for (Var var = 0; var < kBlockVariables; ++var) {
    items.emplace_back(var, false);
    formula.add_soft(std::array{items.back()}, small_weight(random));
  }
  for (int group = 0; group < 7; ++group) {
    random.shuffle(items);
    add_pairwise_exclusion(formula, {items.begin(), items.begin() + 2 + random.below(3)});
  }
  return formula;
}

Formula labelled_block(Random& random) {
  constexpr Var kPlain = 6;
  const auto plain = [&] { return Lit(random.below(kPlain), random.coin()); };
  Formula formula;
  for (Var label = kPlain; label < kBlockVariables; ++label) {
    formula.add_soft(std::array{Lit(label, true)}, small_weight(random));
    for (std::uint32_t left = 1 + random.below(4); left > 0; --left) {
      std::vector clause{Lit(label, false), plain()};
      if (random.below(3) == 0) clause.push_back(plain());
      if (clause.size() == 2 && random.coin())
        clause.emplace_back(kPlain + random.below(kBlockVariables - kPlain), false);
      formula.add_hard(clause);
    }
  }
  for (int extra = 0; extra < 7; ++extra) {
    const Lit one = plain();
    const Lit other = plain();
    if (extra == 0 && one != other) add_pairwise_exclusion(formula, {one, other});
    if (extra == 0) formula.add_hard(std::array{one, other});
    if (extra == 1) formula.add_hard(std::array{one, other, plain()});
    formula.add_soft(std::array{one, other}, small_weight(random));
    if (random.coin()) formula.add_soft(std::array{one, random.coin() ? other : ~other}, 1);
    formula.add_soft(std::array{~one}, small_weight(random));
  }
  return formula;
}

/// Tables on choices without "at most one". In some, two values at once are worth their price.
Formula open_choices_block(Random& random) {
  Formula formula;
  std::vector<std::vector<Lit>> choices(4);
  for (std::vector<Lit>& choice : choices) {
    const Var first = formula.variable_count();
    for (Var var = first, end = first + 2 + random.below(2); var < end; ++var)
      choice.emplace_back(var, false);
    formula.add_hard(choice);
    for (std::uint32_t wanted = random.below(3); wanted > 0; --wanted)
      formula.add_soft(std::array{choice[wanted - 1]}, 12);
  }
  for (std::size_t next = 1; next < choices.size(); ++next) {
    for (const Lit one : choices[next - 1]) {
      for (const Lit other : choices[next])
        formula.add_soft(std::array{~one, ~other}, small_weight(random));
    }
  }
  return formula;
}

/// Its rows hold at a planted point, some of them as equations.
Formula knapsack_block(Random& random) {
  Formula formula;
  const Assignment planted = random_assignment(kBlockVariables, random);
  for (Var var = 0; var < kBlockVariables; ++var)
    formula.add_soft(std::array{Lit(var, planted[var])}, 1 + random.below(12));
  for (int row = 0; row < 3; ++row) {
    Constraint constraint{{}, 0};
    for (Var var = 0; var < kBlockVariables; ++var) {
      if (random.below(3) == 0) continue;
      constraint.terms.push_back(
          {Lit(var, planted[var] == (random.below(4) == 0)), 1 + random.below(9)});
      if (planted.satisfies(constraint.terms.back().lit))
        constraint.degree += constraint.terms.back().coefficient;
    }
    const bool equation = row == 0 && random.coin();
    if (!equation) constraint.degree -= constraint.degree / 3;
    if (row == 2 && random.coin()) constraint.weight = 1 + random.below(12);
    formula.add_constraint(constraint);
    if (!equation) continue;
    Weight total = 0;
    for (Term& term : constraint.terms) {
      term.lit = ~term.lit;
      total += term.coefficient;
    }
    formula.add_constraint({constraint.terms, total - constraint.degree});
  }
  return formula;
}

Formula block_of(Shape shape, Random& random) {
  const std::uint64_t seed = random.next();
  const std::uint32_t heaviest = 1 + random.below(4);
  switch (shape) {
    case Shape::kClauses:
      return random_formula({kBlockVariables, 6, 24, 1 + random.below(2), 3, heaviest}, seed);
    case Shape::kPairs:
      return random_formula({kBlockVariables, 0, 26, 1 + random.below(2), 2, heaviest}, seed);
    case Shape::kCovering:
      return random_covering(seed, kBlockVariables);
    case Shape::kPacking:
      return packing_block(random);
    case Shape::kCircuit:
      return random_circuit(seed, kBlockVariables);
    case Shape::kLabels:
      return labelled_block(random);
    case Shape::kTables:
      return random.coin() ? priced_choices(seed, 2) : open_choices_block(random);
    case Shape::kLadders:
      return stepped_sums(seed);
    case Shape::kKnapsacks:
      break;
  }
  return knapsack_block(random);
}

/// With small weights and, unless it `may_conflict`, answers for many values of the first `shared`
/// variables.
Formula tame_block(Shape shape, Var shared, bool may_conflict, Random& random) {
  for (;;) {
    const Formula drawn = block_of(shape, random);
    Formula block;
    block.declare_variables(std::max(drawn.variable_count(), 2 * shared));
    for (ClauseId id = 0; id < drawn.clause_count(); ++id) {
      const Weight weight = drawn.weight(id);
      drawn.is_hard(id)
          ? block.add_hard(drawn.clause(id))
          : block.add_soft(drawn.clause(id), weight > 12 ? small_weight(random) : weight);
    }
    for (const Constraint& constraint : drawn.constraints()) block.add_constraint(constraint);
    std::set<std::uint32_t> starts;
    for (int trial = 0; trial < 200; ++trial) {
      const Assignment values = random_assignment(block.variable_count(), random);
      std::uint32_t start = 0;
      for (Var var = 0; var < shared; ++var) start = 2 * start + (values[var] ? 1 : 0);
      if (block.evaluate(values).feasible()) starts.insert(start);
    }
    if (may_conflict || 2 * starts.size() >= 1U << shared) return block;
  }
}

void add_renamed(const Formula& block, std::span<const Var> names, Formula& whole) {
  const auto renamed = [&](Lit lit) { return Lit(names[lit.var()], lit.negated()); };
  for (ClauseId id = 0; id < block.clause_count(); ++id) {
    std::vector<Lit> clause;
    for (const Lit lit : block.clause(id)) clause.push_back(renamed(lit));
    whole.add_like(block, id, clause);
  }
  for (Constraint constraint : block.constraints()) {
    for (Term& term : constraint.terms) term.lit = renamed(term.lit);
    whole.add_constraint(constraint);
  }
}

}  // namespace

Solved chained(Shape shape, std::uint64_t seed) {
  Random random(kShapeCount * seed + static_cast<unsigned>(shape));
  const Var shared = 1 + random.below(3);
  const Var wanted = 30 + random.below(20);
  std::vector<Formula> blocks;
  Var count = shared;
  while (count < wanted) {
    const Formula& block = blocks.emplace_back(tame_block(shape, shared, seed % 8 == 7, random));
    count += block.variable_count() - shared;
  }
  std::vector<Var> names(count);
  std::iota(names.begin(), names.end(), 0);
  random.shuffle(names);

  // For each value of the last block's shared variables, the best of all so far.
  Solved solved;
  solved.formula.declare_variables(count);
  std::vector<std::pair<Cost, Assignment>> best(1U << shared, {0, Assignment(count)});
  std::span<const Var> rest = names;
  for (const Formula& block : blocks) {
    add_renamed(block, rest, solved.formula);
    const Var size = block.variable_count();
    std::vector<std::pair<Cost, Assignment>> next(best.size(), {kInfiniteCost, Assignment(count)});
    Assignment values(size);
    for (std::uint32_t bits = 0; bits < 1U << size; ++bits) {
      for (Var var = 0; var < size; ++var) values.set(var, (bits >> var & 1) != 0);
      const Score score = block.evaluate(values);
      const auto& before = best[bits % best.size()];
      auto& after = next[bits >> (size - shared)];
      if (!score.feasible() || saturating_sum(before.first, score.cost) >= after.first) continue;
      after = {before.first + score.cost, before.second};
      for (Var var = 0; var < size; ++var) after.second.set(rest[var], values[var]);
    }
    best = std::move(next);
    rest = rest.subspan(size - shared);
  }
  std::tie(solved.optimum, solved.best) =
      std::ranges::min(best, {}, &std::pair<Cost, Assignment>::first);
  return solved;
}

}  // namespace oscsat
