#pragma once

#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "formula/encode.hpp"

namespace oscsat {

/// Writes gates as hard clauses. Any input may be a constant.
class GateWriter {
 public:
  static constexpr Lit kOne{kMaxVariables, false};
  static constexpr Lit kZero = ~kOne;

  explicit GateWriter(EncodedFormula& target) : target_(target) {}

  Lit new_output();
  /// Adds the clause of `others` and `output`. All clauses of an output must be added before those
  /// of the gates that read it, and must leave it exactly one value.
  void force(Lit output, std::initializer_list<Lit> others);
  /// Adds a clause that defines nothing: a hard one, or a soft one if there is a weight.
  void require(std::span<const Lit> literals, std::optional<Weight> weight = std::nullopt);
  /// Puts a sum aside, to be encoded after all else.
  void postpone(Constraint sum) { target_.sums.push_back(std::move(sum)); }

  Lit either(Lit left, Lit right);
  Lit both(Lit left, Lit right) { return ~either(~left, ~right); }
  /// Always a new variable. No input may be a constant.
  Lit all_of(std::span<const Lit> inputs);
  /// `high` if `condition`, else `low`, where `low` implies `high`.
  Lit monotone_choice(Lit condition, Lit high, Lit low);
  Lit parity(Lit first, Lit second, Lit third);
  Lit majority(Lit first, Lit second, Lit third);

 private:
  /// Sets `clause_` to the literals that are not constant. False if one is true.
  bool collect(std::span<const Lit> literals);

  EncodedFormula& target_;
  std::vector<Lit> clause_;
};

}  // namespace oscsat
