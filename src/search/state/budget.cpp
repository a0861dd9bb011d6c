#include "search/state/budget.hpp"

#include <algorithm>

#include "formula/size.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr double kLongestOpenEndedSeconds = 59;
constexpr double kSecondsBetweenReports = 0.03;

/// The search ends early enough to check its answer within the limit, and to let the SAT solver
/// finish growing its tables and be freed, neither of which can be interrupted.
std::optional<double> seconds_to_search(const Formula& formula, const Options& options) {
  if (open_ended(options)) return kLongestOpenEndedSeconds;
  if (!options.time_limit) return std::nullopt;
  const double seconds_per_literal = formula.hard_count() > 0 && options.use_sat ? 50e-9 : 3e-9;
  const double closing = seconds_per_literal * static_cast<double>(formula.literal_count());
  return *options.time_limit - std::min(closing, *options.time_limit / 20);
}

}  // namespace

bool open_ended(const Options& options) {
  return !options.time_limit && !options.steps && !options.prove && !options.endless;
}

Budget::Budget(const Formula& formula, const Options& options, const Hooks& hooks,
               const Deadline& clock)
    : hooks_(&hooks),
      seconds_(seconds_to_search(formula, options)),
      deadline_(clock, seconds_, hooks.cancel),
      step_limit_(options.steps.value_or(kUnlimited)),
      guessed_work_per_step_(100 + size_of(formula)) {
  if (open_ended(options)) stall_in_time_for(formula);
}

void Budget::stall_in_time_for(const Formula& formula) {
  patience_ =
      std::min(std::max(tuned().patience_per_literal * size_of(formula), tuned().patience_least),
               tuned().patience_most);
}

void Budget::carry_over(Work work, std::uint64_t steps) {
  work_ += work;
  other_steps_ += steps;
}

Budget Budget::for_another_thread() const {
  Budget copy = *this;
  copy.hooks_ = nullptr;
  copy.stall_no_sooner_than(kUnlimited);
  return copy;
}

std::uint64_t Budget::steps() const {
  return std::min(oscillators_.steps + other_steps_, step_limit_);
}

std::optional<double> Budget::used() const {
  if (step_limit_ != kUnlimited) {
    return step_limit_ == 0 ? 1 : static_cast<double>(steps()) / static_cast<double>(step_limit_);
  }
  if (patience_ || !seconds_) return std::nullopt;
  return *seconds_ > 0 ? deadline_.elapsed() / *seconds_ : 1;
}

Work Budget::work_per_step() const {
  if (oscillators_.steps == 0) return guessed_work_per_step_;
  return std::max<Work>(1, oscillators_.work / oscillators_.steps);
}

void Budget::charge_steps(const Effort& effort) {
  work_ += effort.work;
  oscillators_ += effort;
}

void Budget::charge(Work work) {
  const Work rate = work_per_step();
  work_ += work;
  unconverted_ += work;
  other_steps_ += unconverted_ / rate;
  unconverted_ %= rate;
}

Effort Budget::steps_allowed(Work work) const {
  return {work, step_limit_ == kUnlimited ? kUnlimited : step_limit_ - steps()};
}

Work Budget::allowed(Work work) const {
  const std::uint64_t left = step_limit_ - steps();
  return left > work / work_per_step() ? work : left * work_per_step();
}

// An answer that took long to find earns a longer wait, since runs double in length.
bool Budget::stalled() const {
  return patience_ && last_progress_ && work_ >= earliest_stall_ &&
         work_ - *last_progress_ >= std::max(*patience_, *last_progress_ / 2 * 3);
}

std::optional<StopReason> Budget::exhausted() const {
  if (deadline_.cancelled()) return StopReason::kCancelled;
  if (steps() == step_limit_) return StopReason::kStepLimit;
  if (stalled()) return StopReason::kStalled;
  if (deadline_.passed()) return StopReason::kTimeLimit;
  return std::nullopt;
}

void Budget::report() {
  if (hooks_ == nullptr || !hooks_->on_progress) return;
  const double now = deadline_.elapsed();
  if (now < next_report_) return;
  next_report_ = now + std::clamp(now, kSecondsBetweenReports / 4, kSecondsBetweenReports);
  hooks_->on_progress({now, steps()});
}

}  // namespace oscsat
