// Foreseeing memory, so that a solve does without a part rather than be killed.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "formula/size.hpp"
#include "oscsat/formula.hpp"
#include "oscsat/options.hpp"

namespace oscsat {

std::uint64_t bytes_of(const Formula& formula);
/// What the machine, the address space and the container allow, less a tenth.
std::uint64_t system_memory();

/// The bytes that are not yet spoken for.
class Memory {
 public:
  /// The limit in the options or, for a large formula, what the system allows; less the formula.
  /// Throws Error if that leaves nothing.
  Memory(const Formula& formula, const Options& options);

  /// Nothing if no limit is set and the formula is small. Whatever can grow without end must then
  /// ask `system_memory` itself.
  [[nodiscard]] std::optional<std::uint64_t> left() const { return left_; }
  [[nodiscard]] bool has(std::uint64_t bytes) const { return !left_ || bytes <= *left_; }
  /// One of so many equal parts.
  [[nodiscard]] Memory part(unsigned count) const {
    Memory part = *this;
    if (left_) *part.left_ /= count;
    return part;
  }
  /// Sets `bytes` aside if there are so many, and says so.
  bool take(std::uint64_t bytes);
  /// The same, but throws Error with `purpose` in its message.
  void require(std::uint64_t bytes, std::string_view purpose);

 private:
  std::optional<std::uint64_t> left_;
};

}  // namespace oscsat
