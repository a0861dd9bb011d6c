// The full level of preprocessing, which removes variables and clauses. docs/preprocessing.md
// describes the rules.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>

#include "oscsat/formula.hpp"
#include "preprocess/simplified.hpp"
#include "support/deadline.hpp"

namespace oscsat {

/// In the order of their turns. Unit propagation is not among them, since it always runs.
enum class Rule : std::uint8_t {
  kLowDegree,
  kRepeats,
  kHardening,
  kDominance,
  kEquivalences,
  kSubsumption,
  kFailedLiterals,
  kSubsumedLabels,
  kVariableElimination,
  kLabelElimination,
  kBlockedClauses,
};
inline constexpr unsigned kRuleCount = static_cast<unsigned>(Rule::kBlockedClauses) + 1;

/// A set of rules.
class Rules {
 public:
  constexpr Rules(std::initializer_list<Rule> rules) {
    for (const Rule rule : rules) bits_ |= bit(rule);
  }
  static constexpr Rules all() { return Rules((1U << kRuleCount) - 1); }

  [[nodiscard]] constexpr Rules without(Rule rule) const { return Rules(bits_ & ~bit(rule)); }
  [[nodiscard]] constexpr bool contains(Rule rule) const { return (bits_ & bit(rule)) != 0; }

 private:
  explicit constexpr Rules(std::uint32_t bits) : bits_(bits) {}
  static constexpr std::uint32_t bit(Rule rule) { return 1U << static_cast<unsigned>(rule); }

  std::uint32_t bits_ = 0;
};

/// Gets each hard clause that a rule makes, before any that builds on it.
using ClauseLog = std::function<void(std::span<const Lit>)>;

/// Their clauses follow by unit propagation, if there is an answer and no upper bound. They leave
/// soft units alone, except to settle or drop them.
inline constexpr Rules kImpliedRules{Rule::kSubsumption, Rule::kFailedLiterals,
                                     Rule::kVariableElimination, Rule::kBlockedClauses};

/// Applies the rules until they find nothing more or have spent their effort, which is counted and
/// grows linearly with the formula. The optimum stays the same if it is within `upper_bound`. The
/// formula must have no linear constraints. Returns nothing if the deadline passes.
std::optional<Simplified> preprocess(const Formula& formula, Cost upper_bound,
                                     const Deadline& deadline, Rules rules = Rules::all(),
                                     ClauseLog log = {});

}  // namespace oscsat
