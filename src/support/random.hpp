#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace oscsat {

/// One step of a linear congruential generator, for compile-time tables and inner loops. Only its
/// high bits are good.
constexpr std::uint64_t next_congruential(std::uint64_t state) {
  return state * 6364136223846793005 + 1442695040888963407;
}

/// A seeded generator (SplitMix64). The standard distributions differ between libraries; these
/// give the same numbers everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }
  /// Uniform in [0, bound).
  std::uint32_t below(std::uint32_t bound) {
    return static_cast<std::uint32_t>((next() >> 32) * bound >> 32);
  }
  /// Uniform in [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  bool coin() { return next() >> 63 != 0; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(static_cast<std::uint32_t>(left))]);
    }
  }

 private:
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
  }

  std::uint64_t state_;
};

}  // namespace oscsat
