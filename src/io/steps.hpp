// The steps of a cutting-planes proof, in the syntax of VeriPB 3.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oscsat/objective.hpp"

namespace oscsat {

/// A constraint that the checker has.
enum class Step : std::uint64_t {};

/// How the checker knows a formula whose soft clauses are all units.
struct Vocabulary {
  /// For each variable, the name of its positive literal, which may start with `~`. Later
  /// variables are new to the checker.
  std::vector<std::string> names;
  /// The cost is `fixed_cost` and the sum of these, which name no variable twice.
  std::vector<Term> prices;
  Cost fixed_cost = 0;
  /// The checker's objective is the cost plus this.
  Decimal::Units offset = 0;
  /// Not empty for a part of a formula. It sets the part's steps and new variables apart, and all
  /// that they claim holds only if the part costs less than was supposed.
  std::string part;

  void spell(Lit lit, std::string& letters) const;
  void spell(Step step, std::string& letters) const;
  /// The variable that is true just if the part costs less than was supposed.
  [[nodiscard]] std::string supposition() const { return "_" + part + "b"; }
  [[nodiscard]] std::string objective_at(Cost cost) const;
};

/// Arithmetic on constraints. Each operation applies to the sum so far.
class Recipe {
 public:
  using Factor = Decimal::Units;

  explicit Recipe(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {}

  /// A factor of 0 adds nothing.
  Recipe& add(Step step, Factor factor = 1);
  /// "The literal is 0 or more."
  Recipe& add(Lit lit, Factor factor);
  Recipe& add(const Recipe& other);
  /// The negation of the claim in a proof by contradiction.
  Recipe& add_assumption();
  Recipe& multiply(Factor factor);
  /// Rounds up.
  Recipe& divide(Factor divisor);
  Recipe& saturate();
  Recipe& weaken(Var var);

  [[nodiscard]] bool empty() const { return letters_.empty(); }

 private:
  friend class Steps;

  Recipe& add_word(std::string_view word, Factor factor);

  const Vocabulary* vocabulary_;
  std::string letters_;
};

/// A term of any sign and size.
struct WideTerm {
  Lit lit;
  Recipe::Factor coefficient;
};

/// The two directions of "a literal is true just if a sum is reached".
struct Definition {
  /// "If it is true, the sum is reached."
  Step promise;
  /// "If the sum is reached, it is true."
  Step forced;
};

/// Every constraint gets a label, so the writer need not know how many the checker has. It trusts
/// its callers: only the checker finds a false step.
class Steps {
 public:
  /// The vocabulary must outlive it.
  Steps(const Vocabulary& vocabulary, std::function<void(std::string_view)> sink)
      : vocabulary_(vocabulary), sink_(std::move(sink)) {}

  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] Recipe recipe() const { return Recipe(vocabulary_); }

  /// A constraint of the file: "the terms add up to `degree` or more".
  Step given(std::span<const Term> terms, Weight degree);
  /// These follow by unit propagation from their negations.
  Step implied(std::span<const Lit> clause);
  Step implied(std::span<const Term> terms, Weight degree);
  /// It can be met, without harm to the others, by making `witness` true.
  Step defined(std::span<const Term> terms, Weight degree, Lit witness);
  /// Makes the new `name` true just if the terms add up to `degree`, which they can reach.
  Definition define(Lit name, std::span<const Term> terms, Weight degree);
  /// The recipe must not be empty.
  Step derived(const Recipe& recipe);
  /// The recipe, with the negation of the claim, gives a conflict under unit propagation.
  Step by_contradiction(std::span<const WideTerm> terms, Recipe::Factor degree,
                        const Recipe& recipe);
  /// The same for "the cost is `bound` or more".
  Step cost_at_least(Cost bound, const Recipe& recipe);
  /// "The cost is below `cutoff`." The proof must end with an answer that costs no more. For a part
  /// it is what was supposed, which must be no weaker.
  Step cost_below(Cost cutoff);
  void forget(Step step);

  /// These two go around the steps for a part, which must end in a conflict. `cutoff` must be above
  /// its fixed cost, and the result is "its cost is `cutoff` or more".
  void suppose_cost_below(Cost cutoff);
  Recipe reject_supposition(Cost cutoff);

  /// Hands all that is written to the sink, which otherwise gets it in large pieces.
  void flush();

 private:
  static constexpr Step kSupposed{0};
  static constexpr Step kOtherwise{1};
  static constexpr Step kRejected{2};

  Step begin(std::string_view rule, std::optional<Step> label = std::nullopt);
  void write(std::span<const Term> terms, Weight degree);
  void write(std::span<const WideTerm> terms);
  /// The term that meets a claim where the supposition is false.
  void write_excuse(Recipe::Factor degree);
  void end(std::string_view last = {});

  const Vocabulary& vocabulary_;
  std::function<void(std::string_view)> sink_;
  std::string letters_;
  std::string forgotten_;
  std::uint64_t count_ = static_cast<std::uint64_t>(kRejected);
  std::optional<std::pair<Cost, Step>> cutoff_;
};

}  // namespace oscsat
