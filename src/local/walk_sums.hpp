#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// The hard sums of a WeightedWalk. One that falls short weighs as much as a violated clause for
/// each mean coefficient that it lacks, so a step towards it gains. Changes to what a flip would
/// gain go to `credit(Var, std::int64_t)`.
class WalkSums {
 public:
  /// What a violated clause weighs at first, and what it gains at each local minimum.
  static constexpr std::int32_t kUnit = 64;

  /// The constraints must be hard, of the kind "at least", and repeat no variable.
  explicit WalkSums(const Formula& formula)
      : occurrences_(formula.constraints().empty() ? 0 : formula.variable_count()) {
    for (const Constraint& constraint : formula.constraints()) {
      const auto index = static_cast<std::uint32_t>(sums_.size());
      Sum& sum = sums_.emplace_back(constraint.terms, constraint.degree);
      std::ranges::stable_sort(sum.terms, std::greater(), &Term::coefficient);
      double total = 0;
      for (const Term& term : sum.terms) {
        total += static_cast<double>(term.coefficient);
        occurrences_[term.lit.var()].push_back({term.coefficient, index, term.lit.negated()});
      }
      sum.scale = kUnit * static_cast<double>(sum.terms.size()) / std::max(total, 1.0);
    }
  }

  template <class Credit>
  void reset(const Assignment& values, Credit credit) {
    violated_.clear();
    for (std::uint32_t index = 0; index < sums_.size(); ++index) {
      Sum& sum = sums_[index];
      sum.weight = 0;
      sum.value = 0;
      for (const Term& term : sum.terms)
        sum.value += values.satisfies(term.lit) ? term.coefficient : 0;
      if (sum.value < sum.degree) violate(index);
      raise(sum, values, credit);
    }
  }

  /// After a flip of `var`, whose own gain it leaves wrong.
  template <class Credit>
  void follow(Var var, const Assignment& values, Credit credit) {
    if (sums_.empty()) return;
    for (const Occurrence& occurrence : occurrences_[var]) {
      Sum& sum = sums_[occurrence.sum];
      const Weight before = sum.value;
      sum.value = values[var] != occurrence.negated ? before + occurrence.coefficient
                                                    : before - occurrence.coefficient;
      const auto [low, high] = std::minmax(before, sum.value);
      if (low < sum.degree && high >= sum.degree)
        low == before ? satisfy(sum) : violate(occurrence.sum);
      // A term gains as it did if both values are at least its coefficient from the degree.
      const Weight distance =
          low >= sum.degree ? low - sum.degree : sum.degree - std::min(high, sum.degree);
      work += 6;
      for (const Term& term : sum.terms) {
        if (term.coefficient <= distance) break;
        work += 7;
        if (term.lit.var() == var) continue;
        const bool holds = values.satisfies(term.lit);
        const std::int64_t change =
            sum.gain(term, holds, sum.value) - sum.gain(term, holds, before);
        if (change != 0) credit(term.lit.var(), sum.weight * change);
      }
    }
  }

  template <class Credit>
  void raise_violated(const Assignment& values, Credit credit) {
    for (const std::uint32_t index : violated_) raise(sums_[index], values, credit);
  }

  [[nodiscard]] std::uint32_t violated_count() const {
    return static_cast<std::uint32_t>(violated_.size());
  }
  [[nodiscard]] std::span<const Term> violated(std::uint32_t place) const {
    return sums_[violated_[place]].terms;
  }

  Work work = 0;

 private:
  /// With these, no gain overflows.
  static constexpr std::int64_t kHeaviest = 1 << 20;
  static constexpr double kLargestGain = 1 << 14;

  struct Sum {
    Sum(std::vector<Term> given, Weight least) : terms(std::move(given)), degree(least) {}

    /// Largest first.
    std::vector<Term> terms;
    Weight degree;
    Weight value = 0;
    double scale = 0;
    std::int64_t weight = 0;
    /// In `violated_`.
    std::uint32_t place = 0;

    /// By how much a flip of the term would lessen the lack of the sum at `at`.
    [[nodiscard]] std::int64_t gain(const Term& term, bool holds, Weight at) const {
      const Weight without = holds ? at - term.coefficient : at;
      if (without >= degree) return 0;
      const auto part = static_cast<std::int64_t>(std::min(term.coefficient, degree - without));
      const auto scaled =
          static_cast<std::int64_t>(std::min(static_cast<double>(part) * scale, kLargestGain)) + 1;
      return holds ? -scaled : scaled;
    }
  };
  struct Occurrence {
    Weight coefficient;
    std::uint32_t sum;
    bool negated;
  };

  template <class Credit>
  void raise(Sum& sum, const Assignment& values, Credit credit) {
    if (sum.weight == kHeaviest) return;
    ++sum.weight;
    for (const Term& term : sum.terms)
      credit(term.lit.var(), sum.gain(term, values.satisfies(term.lit), sum.value));
    work += 6 * sum.terms.size();
  }

  void violate(std::uint32_t index) {
    sums_[index].place = violated_count();
    violated_.push_back(index);
  }

  void satisfy(const Sum& sum) {
    sums_[violated_.back()].place = sum.place;
    violated_[sum.place] = violated_.back();
    violated_.pop_back();
  }

  std::vector<Sum> sums_;
  std::vector<std::vector<Occurrence>> occurrences_;
  std::vector<std::uint32_t> violated_;
};

}  // namespace oscsat
