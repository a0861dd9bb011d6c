// The tuned numbers that steer the search, which tuned_numbers.inc lists. They belong to the thread
// that solves, so that solves side by side may differ, and no constructor need pass them on.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "support/work.hpp"

namespace oscsat {

struct TunedValues {
  using U32 = std::uint32_t;
  using U64 = std::uint64_t;
#define TUNED(type, name, value, least, most, meaning) type name = static_cast<type>(value);
#include "support/tuned_numbers.inc"
#undef TUNED
};

/// Those of this thread.
inline TunedValues& tuned() {
  static constinit thread_local TunedValues tuning;
  return tuning;
}

/// Makes `tuning` that of this thread while it lasts.
class TuningScope {
 public:
  explicit TuningScope(const TunedValues& tuning) : outer_(std::exchange(tuned(), tuning)) {}
  TuningScope(const TuningScope&) = delete;
  TuningScope& operator=(const TuningScope&) = delete;
  ~TuningScope() { tuned() = outer_; }

 private:
  TunedValues outer_;
};

struct TunedNumber {
  std::string_view name;
  double value;
  double least;
  double most;
  std::string_view meaning;
  /// False if the type cannot hold the number.
  bool (*set)(TunedValues&, double);
};

std::span<const TunedNumber> tuned_numbers();

/// The defaults with these changes. Throws UsageError for an unknown name or a value out of range.
TunedValues tuning_with(const std::map<std::string, double>& changes);

}  // namespace oscsat
