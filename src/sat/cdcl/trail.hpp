#pragma once

#include <cstdint>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat::cdcl {

/// Why a literal is true, or what is in conflict.
struct Reason {
  enum class Kind : std::uint8_t { kNone, kBinary, kClause, kSum };

  Kind kind = Kind::kNone;
  /// The code of the other, false literal; the clause's place; or the sum's number.
  std::uint32_t index = 0;

  explicit operator bool() const { return kind != Kind::kNone; }
};

/// The literals that are true, in order.
struct Trail {
  struct Entry {
    std::uint32_t position = 0;
    std::uint32_t level = 0;
    Reason reason;
  };

  explicit Trail(Var variables) : values(2 * std::size_t{variables}), entries(variables) {
    literals.reserve(variables);
  }

  [[nodiscard]] bool is_true(Lit lit) const { return values[lit.code()] > 0; }
  [[nodiscard]] bool is_false(Lit lit) const { return values[lit.code()] < 0; }
  [[nodiscard]] bool is_open(Lit lit) const { return values[lit.code()] == 0; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(literals.size()); }
  [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(decisions.size()); }

  void push(Lit lit, Reason reason) {
    values[lit.code()] = 1;
    values[(~lit).code()] = -1;
    entries[lit.var()] = {size(), level(), reason};
    literals.push_back(lit);
  }

  /// For each literal: 1 if true, −1 if false. Bytes would alias everything in the inner loops.
  std::vector<std::int16_t> values;
  std::vector<Entry> entries;
  std::vector<Lit> literals;
  /// The position at which each level above 0 begins.
  std::vector<std::uint32_t> decisions;
};

}  // namespace oscsat::cdcl
