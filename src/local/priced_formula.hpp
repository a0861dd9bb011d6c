#pragma once

#include <vector>

#include "formula/pricing.hpp"
#include "lift/circuit.hpp"

namespace oscsat {

/// A lifted formula in which all is hard, and the cost is a price on single literals.
struct PricedFormula final : Pricing {
  /// Its variables come first, and its hard clauses are all here. No clause may repeat a variable.
  PricedFormula(const Formula& lifted, const Circuit& circuit);

  [[nodiscard]] Cost price(Lit lit) const { return prices[lit.code()]; }

  Formula formula;
  /// What each literal costs while it is true. One of each variable's two is 0.
  std::vector<Cost> prices;
  /// The literals with a price, dearest first.
  std::vector<Term> penalties;

  /// The variables that are no decisions, inputs first.
  std::vector<Var> defined;
  /// For a variable whose literal does no good but to satisfy some clauses: that literal.
  std::vector<std::optional<Lit>> releasable;

 private:
  Lit new_excuse() override {
    prices.resize(prices.size() + 2);
    return {formula.variable_count(), false};
  }
  void require(std::span<const Lit> clause) override { formula.add_hard(clause); }
  void charge(Lit lit, Weight weight) override { prices[lit.code()] += weight; }
};

}  // namespace oscsat
