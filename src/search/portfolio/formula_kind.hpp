#pragma once

#include <cstdint>

#include "oscsat/formula.hpp"

namespace oscsat {

/// What decides how the work is divided before anyone has made progress.
enum class FormulaKind : std::uint8_t {
  /// No hard clauses. The oscillators are rarely beaten.
  kSoft,
  /// Hard clauses on the variables that the soft ones care about, as in covering and packing.
  kDirect,
  /// Most variables are in no soft clause: circuits and counters, whose long chains of implications
  /// single flips cannot follow.
  kEncoded,
  /// Mostly the encoding of constraints that the caller stated. No formula shows that by itself.
  kStated,
};

FormulaKind kind_of(const Formula& formula);

}  // namespace oscsat
