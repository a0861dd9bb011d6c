#include "oscsat/solve.hpp"

namespace oscsat {

std::string_view name_of(Status status) {
  switch (status) {
    case Status::kUnknown:
      return "unknown";
    case Status::kSatisfiable:
      return "satisfiable";
    case Status::kOptimum:
      return "optimum";
    case Status::kUnsatisfiable:
      return "unsatisfiable";
  }
  return {};
}

std::string_view name_of(StopReason reason) {
  switch (reason) {
    case StopReason::kProven:
      return "proven";
    case StopReason::kTarget:
      return "target";
    case StopReason::kTimeLimit:
      return "time-limit";
    case StopReason::kStepLimit:
      return "step-limit";
    case StopReason::kStalled:
      return "stalled";
    case StopReason::kCancelled:
      return "cancelled";
    case StopReason::kFailed:
      return "failed";
  }
  return {};
}

}  // namespace oscsat
