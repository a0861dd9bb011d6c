// Kernels::scan. Included once for each target.
#if defined(OSCSAT_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OSCSAT_SCAN_INL
#undef OSCSAT_SCAN_INL
#else
#define OSCSAT_SCAN_INL
#endif

#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace oscsat::coupled::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class Cell>
std::uint64_t scan(const Cell* cells, Cell* energies, const float* draws, float temperature,
                   float most) {
  constexpr hn::ScalableTag<std::int32_t> kInts;
  constexpr hn::ScalableTag<float> kFloats;
  constexpr hn::Rebind<Cell, decltype(kInts)> kCells;
  constexpr std::size_t kLanes = hn::MaxLanes(kInts);
  if (draws != nullptr) {
    for (std::size_t first = 0; first < 64; first += kLanes) {
      auto energy = hn::Mul(hn::LoadU(kFloats, draws + first), hn::Set(kFloats, temperature));
      energy = hn::Min(hn::Max(energy, hn::Set(kFloats, -1)), hn::Set(kFloats, most));
      if constexpr (sizeof(Cell) == sizeof(std::int32_t)) {
        hn::Store(hn::ConvertTo(kInts, energy), kCells, energies + first);
      } else {
        hn::Store(hn::DemoteTo(kCells, hn::ConvertTo(kInts, energy)), kCells, energies + first);
      }
    }
  }
  std::uint64_t ready = 0;
  for (std::size_t first = 0; first < 64; first += kLanes) {
    hn::Vec<decltype(kCells)> positive;
    hn::Vec<decltype(kCells)> negative;
    hn::LoadInterleaved2(kCells, cells + 2 * first, positive, negative);
    const auto sign = hn::Neg(hn::And(positive, hn::Set(kCells, 1)));
    const auto rise = hn::Sub(hn::Xor(hn::Sub(positive, negative), sign), sign);
    std::uint8_t bytes[8] = {};  // NOLINT(modernize-avoid-c-arrays)
    hn::StoreMaskBits(kCells, hn::Lt(rise, hn::Load(kCells, energies + first)), bytes);
    ready |= (bytes[0] | std::uint64_t{bytes[1]} << 8) << first;
  }
  return ready;
}

}  // namespace oscsat::coupled::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
