// Included once for each target.
#if defined(OSCSAT_UNROLLED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OSCSAT_UNROLLED_INL
#undef OSCSAT_UNROLLED_INL
#else
#define OSCSAT_UNROLLED_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

namespace oscsat::coupled::HWY_NAMESPACE {

/// Short clauses get loops of a fixed length, but only on the targets that current CPUs use. On the
/// others this gives 0, which stands for any length.
constexpr std::size_t unrolled(std::size_t length) {
  return HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_SSSE3 ? 0 : length;
}

}  // namespace oscsat::coupled::HWY_NAMESPACE

#endif
