// Highway includes this file again for each target, so it must be a translation unit of its own.
#include "dynamics/coupled/simd/kernels.hpp"

#include <array>

#include "dynamics/coupled/analog/step.hpp"
#include "dynamics/coupled/names.hpp"
#include "dynamics/coupled/packed/state.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"

#ifndef HWY_DISABLED_TARGETS
// Vectors of unknown length cannot be members of arrays, and SSE4 adds nothing that is used here.
#define HWY_DISABLED_TARGETS (HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_BROKEN_EMU128 1
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dynamics/coupled/simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "dynamics/coupled/simd/analog-inl.hpp"
#include "dynamics/coupled/simd/packed-inl.hpp"
#include "dynamics/coupled/simd/scan-inl.hpp"

namespace oscsat::coupled::HWY_NAMESPACE {

constexpr Kernels kKernels{scan<std::int16_t>, scan<std::int32_t>, packed_sweep, packed_count,
                           analog_step};

}  // namespace oscsat::coupled::HWY_NAMESPACE

#if HWY_ONCE
namespace oscsat::coupled {
namespace {

constexpr std::array kBestFirst{SimdTarget::kAvx512, SimdTarget::kAvx2, SimdTarget::kSsse3,
                                SimdTarget::kNeon, SimdTarget::kScalar};

// Highway's own dispatch lives in a library that Debian ships only as a shared object, which would
// rule out a static program.
const Kernels* find_kernels(SimdTarget target) {
#if HWY_ARCH_X86
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("fma");
  if (target == SimdTarget::kAvx512 && avx2 && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    return HWY_CHOOSE_AVX3(kKernels);
  }
  if (target == SimdTarget::kAvx2 && avx2) return HWY_CHOOSE_AVX2(kKernels);
  if (target == SimdTarget::kSsse3 && __builtin_cpu_supports("ssse3")) {
    return HWY_CHOOSE_SSSE3(kKernels);
  }
#endif
  if (target == SimdTarget::kNeon) return HWY_CHOOSE_NEON(kKernels);
  return target == SimdTarget::kScalar ? HWY_CHOOSE_FALLBACK(kKernels) : nullptr;
}

}  // namespace

const Kernels& kernels_for(SimdTarget target) {
  for (const SimdTarget candidate : kBestFirst) {
    if (target != SimdTarget::kBest && target != candidate) continue;
    if (const Kernels* kernels = find_kernels(candidate)) return *kernels;
  }
  throw UsageError(text("this CPU cannot run the {} kernels", name_of(target)));
}

std::vector<SimdTarget> available_targets() {
  std::vector<SimdTarget> targets;
  for (const SimdTarget target : kBestFirst) {
    if (find_kernels(target) != nullptr) targets.push_back(target);
  }
  return targets;
}

}  // namespace oscsat::coupled
#endif
