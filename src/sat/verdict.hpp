#pragma once

#include <cstdint>

namespace oscsat {

enum class Verdict : std::uint8_t { kUnknown, kSatisfiable, kUnsatisfiable };

}  // namespace oscsat
