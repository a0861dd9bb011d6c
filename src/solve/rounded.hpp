#pragma once

#include "oscsat/solve.hpp"

namespace oscsat {

/// For an Objective with rounding, whose least cost proves no optimum. Only the caller can tell
/// whether the exact value is `on_target`.
inline void withdraw_proof(Result& result, bool on_target) {
  if (result.status == Status::kOptimum) result.status = Status::kSatisfiable;
  if (result.stop_reason == StopReason::kProven && !result.solutions.empty())
    result.stop_reason = StopReason::kStalled;
  if (on_target && result.stop_reason != StopReason::kFailed)
    result.stop_reason = StopReason::kTarget;
}

}  // namespace oscsat
