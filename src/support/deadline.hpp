#pragma once

#include <chrono>
#include <optional>
#include <stop_token>
#include <utility>

namespace oscsat {

/// A clock that starts when it is made, and the two outside reasons to stop: time and cancellation.
/// Long loops poll `passed()` every few milliseconds. Any thread may call it.
class Deadline {
 public:
  Deadline() = default;
  Deadline(std::optional<double> seconds, std::stop_token cancel)
      : seconds_(seconds), cancel_(std::move(cancel)) {}

  /// The same clock, with other reasons to stop.
  Deadline(const Deadline& clock, std::optional<double> seconds, std::stop_token cancel)
      : start_(clock.start_), seconds_(seconds), cancel_(std::move(cancel)) {}

  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  [[nodiscard]] bool cancelled() const { return cancel_.stop_requested(); }
  [[nodiscard]] bool passed() const { return cancelled() || (seconds_ && elapsed() >= *seconds_); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> seconds_;
  std::stop_token cancel_;
};

}  // namespace oscsat
