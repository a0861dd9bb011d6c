#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "lift/lift.hpp"
#include "lift/sums.hpp"
#include "search/state/view.hpp"
#include "search/strategies/workspace.hpp"

namespace oscsat {

class LiftedView final : public HeuristicView {
 public:
  /// All but `sums` must outlive it.
  LiftedView(const Formula& original, const Circuit& circuit, const std::vector<RecoveredSum>& sums)
      : lifted_(original, circuit, sums) {}

  [[nodiscard]] const Formula& formula() const override { return lifted_.formula(); }
  [[nodiscard]] const Circuit& circuit() const { return lifted_.circuit(); }
  [[nodiscard]] Candidate from_original(const Assignment& values) const override {
    return lifted_.contract(values);
  }
  [[nodiscard]] Candidate to_original(const Assignment& values) const override {
    return lifted_.expand(values);
  }

 private:
  Lifted lifted_;
};

/// Lifts the incumbent's formula in stages, so that the slow recovery of coefficients holds up no
/// one.
class Lifter {
 public:
  /// It must outlive the lifter, and the lifter its views.
  explicit Lifter(Incumbent& incumbent) : incumbent_(incumbent) {}

  /// The best view so far, after as much further work as is due.
  const std::shared_ptr<const LiftedView>& view();
  /// That of the latest view.
  [[nodiscard]] const Circuit& circuit() const { return view_->circuit(); }

 private:
  enum class Stage : std::uint8_t { kGates, kAwaitingAnswer, kCoefficients, kDone };

  void begin_pass(Coefficients coefficients);
  void publish();

  Incumbent& incumbent_;
  Stage stage_ = Stage::kGates;
  Circuit circuit_;
  std::optional<SumRecovery> recovery_;
  std::shared_ptr<const LiftedView> view_;
  std::size_t published_sums_ = 0;
  Work published_work_ = 0;
  bool had_answer_ = false;
  Work charged_ = 0;
};

/// A strategy that `make` builds, and builds again, for the latest view of the workspace's lifter,
/// or for the constraints as they were stated.
std::shared_ptr<Strategy> on_lifted_view(
    Workspace& workspace,
    std::function<std::unique_ptr<Strategy>(Incumbent&, const Circuit&)> make);

}  // namespace oscsat
