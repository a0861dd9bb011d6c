#include "formula/encode.hpp"

#include "harness/catch.hpp"

#include "formula/encodings/encodings.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_formula.hpp"

namespace oscsat {
namespace {

/// Whether each new variable, in order, is forced to its value by a hard clause over earlier ones.
/// Then there is no other model with the same original values.
bool forces_new_variables(const Formula& encoded, const Assignment& values, Var first_new) {
  std::vector<bool> forced(encoded.variable_count());
  for (ClauseId id = 0; id < encoded.clause_count(); ++id) {
    const std::span<const Lit> clause = encoded.clause(id);
    if (clause.empty() || !encoded.is_hard(id)) continue;
    const Lit last = *std::max_element(clause.begin(), clause.end());
    const auto agrees = [&](Lit lit) { return values.satisfies(lit) == (lit == last); };
    if (std::all_of(clause.begin(), clause.end(), agrees)) forced[last.var()] = true;
  }
  return std::find(forced.begin() + first_new, forced.end(), false) == forced.end();
}

void require_same_score(const Formula& formula, const EncodedFormula& encoded,
                        const Assignment& values) {
  const Assignment extended = encoded.extend(values);
  const Score expected = formula.evaluate(values);
  const Score score = encoded.formula.evaluate(extended);
  REQUIRE(score.feasible() == expected.feasible());
  REQUIRE(score.cost == expected.cost);
  REQUIRE(resized(extended, formula.variable_count()) == values);
  REQUIRE(forces_new_variables(encoded.formula, extended, formula.variable_count()));
}

Constraint at_least(Weight degree, Var variables) {
  Constraint constraint{.terms = {}, .degree = degree};
  for (Var var = 0; var < variables; ++var) constraint.terms.push_back({Lit(var, false)});
  return constraint;
}

Formula formula_of(const Constraint& constraint) {
  Formula formula;
  formula.add_constraint(constraint);
  return formula;
}

Assignment with_true(Var count, Var variables, Random& random) {
  Assignment values(variables);
  for (Var var = 0; var < variables; ++var) {
    values.set(var, random.below(variables - var) < count);
    count -= static_cast<Var>(values[var]);
  }
  return values;
}

}  // namespace

TEST_CASE("encoded constraints have the same answers at the same costs") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const Formula formula = constrained_formula(seed, 7);
    const EncodedFormula encoded = encode_with_origins(formula);
    REQUIRE(encoded.formula.constraints().empty());
    Random random(seed);
    for (int trial = 0; trial < 8; ++trial) {
      require_same_score(formula, encoded, random_assignment(formula.variable_count(), random));
    }
    if (encoded.formula.variable_count() <= 8) {
      REQUIRE(brute_force_costs(encoded.formula) == brute_force_costs(formula));
    }
  }
}

TEST_CASE("every comparison, product and limit keeps its answers, with sums encoded or kept") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const Formula formula = stated_formula(seed, 6);
    const EncodedFormula encoded = encode_with_origins(formula);
    Formula linear;
    for (ClauseId id = 0; id < encoded.clauses_before_sums; ++id)
      linear.add_like(encoded.formula, id, encoded.formula.clause(id));
    for (const Constraint& sum : encoded.sums) linear.add_constraint(sum);
    REQUIRE(linear.variable_count() <= encoded.variables_before_sums);
    Random random(seed);
    for (int trial = 0; trial < 8; ++trial) {
      const Assignment values = random_assignment(formula.variable_count(), random);
      const Score score =
          (seed % 2 == 0 ? encoded.formula : linear).evaluate(encoded.extend(values));
      REQUIRE(score.cost == formula.evaluate(values).cost);
      REQUIRE((score.feasible() && score.cost <= formula.cost_limit()) ==
              formula.evaluate(values).feasible());
    }
    if (const Formula clauses = encode_constraints(formula); clauses.variable_count() <= 10) {
      REQUIRE(clauses.has_only_clauses());
      REQUIRE(brute_force_costs(clauses) == brute_force_costs(formula));
    }
  }
}

TEST_CASE("counts of every size are exact at their degree") {
  Random random(1);
  for (const Var variables : {2U, 3U, 6U, 11U, 40U, 600U}) {
    for (const Var degree : {1U, 2U, variables / 2, variables - 1, variables}) {
      for (const std::optional<Weight> weight : {std::optional<Weight>(), {5}}) {
        CAPTURE(variables, degree, weight.has_value());
        Constraint constraint = at_least(degree, variables);
        constraint.weight = weight;
        const Formula formula = formula_of(constraint);
        const EncodedFormula encoded = encode_with_origins(formula);
        CHECK(encoded.formula.clause_count() <= 40 * variables);
        require_same_score(formula, encoded, with_true(degree - 1, variables, random));
        require_same_score(formula, encoded, with_true(degree, variables, random));
      }
    }
  }
}

TEST_CASE("sums of huge coefficients stay small, and are exact at their degree") {
  constexpr Var kTerms = 30;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const Assignment values = random_assignment(kTerms, random);
    Constraint constraint = at_least(seed % 2, kTerms);
    for (Term& term : constraint.terms) {
      term.coefficient = random.next() % (kMaxWeight / kTerms);
      constraint.degree += values.satisfies(term.lit) ? term.coefficient : 0;
    }
    const Formula formula = formula_of(constraint);
    const EncodedFormula encoded = encode_with_origins(formula);
    CHECK(encoded.formula.clause_count() < 14 * 40 * kTerms);
    require_same_score(formula, encoded, values);
  }
}

TEST_CASE("adders compare every sum with every degree") {
  const std::vector<Term> terms{
      {Lit(0, false), 7}, {Lit(1, true), 5}, {Lit(2, false), 3}, {Lit(3, true), 17}};
  for (Weight degree = 1; degree <= 32; ++degree) {
    EncodedFormula encoded;
    encoded.formula.declare_variables(4);
    GateWriter gates(encoded);
    gates.require(std::array{write_adders(gates, terms, degree)}, 1);
    for (std::uint32_t bits = 0; bits < 16; ++bits) {
      Assignment values(4);
      for (Var var = 0; var < 4; ++var) values.set(var, (bits >> var & 1) != 0);
      require_same_score(formula_of({terms, degree, 1}), encoded, values);
    }
  }
}

TEST_CASE("clauses keep their ids, and new ones name their constraint") {
  Formula formula;
  formula.add_soft({1, -2}, 3);
  formula.add_constraint({{{Lit(0, false), 9}, {Lit(1, false), 4}}, 4});
  formula.add_constraint(at_least(0, 3));
  formula.add_constraint(at_least(2, 3));
  const EncodedFormula encoded = encode_with_origins(formula);
  CHECK(encode_constraints(formula).clause_count() == 5);
  CHECK(encoded.formula.variable_count() == 3);
  CHECK(encoded.formula.weight(0) == 3);
  CHECK_FALSE(encoded.constraint_of(0));
  CHECK(encoded.constraint_of(1) == 0U);
  CHECK(encoded.constraint_of(2) == 2U);
  CHECK(encoded.constraint_of(4) == 2U);
}

}  // namespace oscsat
