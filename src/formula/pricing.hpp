// Soft clauses as hard clauses and prices on single literals, the form that most methods want.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// The base of whatever keeps a formula in that form. The least price over the excuses is the cost.
class Pricing {
 public:
  virtual ~Pricing() = default;

  /// What every answer pays.
  [[nodiscard]] Cost fixed_cost() const { return fixed_cost_; }

 protected:
  /// Without a weight the clause is hard.
  void take_clause(std::span<const Lit> literals, std::optional<Weight> weight) {
    if (!weight) return require(literals);
    if (*weight == 0 || literals.empty()) {
      fixed_cost_ += *weight;
    } else if (literals.size() == 1) {
      charge(~literals[0], *weight);
    } else {
      excused_.assign(literals.begin(), literals.end());
      excused_.push_back(new_excuse());
      require(excused_);
      charge(excused_.back(), *weight);
    }
  }

  /// Makes what both literals of a variable cost a fixed cost. `prices` go by literal code.
  void net(std::span<Cost> prices) {
    for (std::size_t code = 0; code < prices.size(); code += 2) {
      const Cost either_way = std::min(prices[code], prices[code + 1]);
      prices[code] -= either_way;
      prices[code + 1] -= either_way;
      fixed_cost_ += either_way;
    }
  }

 private:
  /// A literal of a new variable.
  virtual Lit new_excuse() = 0;
  virtual void require(std::span<const Lit> clause) = 0;
  /// Adds to what it costs if `lit` is true.
  virtual void charge(Lit lit, Weight weight) = 0;

  Cost fixed_cost_ = 0;
  std::vector<Lit> excused_;
};

}  // namespace oscsat
