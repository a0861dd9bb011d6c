// What lets loops of a fixed length keep their vectors in registers. Included once for each target.
#if defined(OSCSAT_UNROLLED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OSCSAT_UNROLLED_INL
#undef OSCSAT_UNROLLED_INL
#else
#define OSCSAT_UNROLLED_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

HWY_BEFORE_NAMESPACE();
namespace oscsat::coupled::HWY_NAMESPACE {

/// A few vectors, all zero at first. The constructor of a std::array would not be compiled for the
/// target, which GCC refuses on ARM.
template <class Vector, std::size_t kCount>
class Vectors {
 public:
  HWY_INLINE Vectors() {
    for (Vector& item : items_)
      item = hwy::HWY_NAMESPACE::Zero(hwy::HWY_NAMESPACE::DFromV<Vector>());
  }
  HWY_INLINE Vector& operator[](std::size_t index) { return items_[index]; }
  HWY_INLINE const Vector& operator[](std::size_t index) const { return items_[index]; }

 private:
  Vector items_[kCount > 0 ? kCount : 1];  // NOLINT(modernize-avoid-c-arrays)
};

/// Short clauses get loops of a fixed length, but only on the targets that current CPUs use. On the
/// others this gives 0, which stands for any length.
constexpr std::size_t unrolled(std::size_t length) {
  return HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_SSSE3 ? 0 : length;
}

}  // namespace oscsat::coupled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
