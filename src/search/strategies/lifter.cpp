#include "search/strategies/lifter.hpp"

#include <utility>

#include "lift/waived_counts.hpp"
#include "search/strategies/stated_view.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr Work kLongestStretch = 100 * kMillisecond;

}  // namespace

void Lifter::begin_pass(Coefficients coefficients) {
  const Formula& formula = incumbent_.formula();
  had_answer_ = incumbent_.has_answer();
  Assignment example = had_answer_ ? incumbent_.best() : Assignment(formula.variable_count());
  circuit_.compute(formula, example);
  recovery_->begin_pass(std::move(example), coefficients);
}

void Lifter::publish() {
  if (view_ && recovery_->sums().size() == published_sums_) return;
  published_sums_ = recovery_->sums().size();
  published_work_ = recovery_->work();
  std::vector<RecoveredSum> sums = recovery_->sums();
  incumbent_.budget().charge(
      add_waived_counts(incumbent_.formula(), circuit_, incumbent_.deadline(), sums));
  view_ = std::make_shared<LiftedView>(incumbent_.formula(), circuit_, sums);
  incumbent_.budget().charge(25 * incumbent_.formula().literal_count());
  if (!incumbent_.verbose()) return;
  const Formula& lifted = view_->formula();
  const std::size_t gates = view_->circuit().gates.size();
  incumbent_.remark(text("lifted to {} decisions, {} gates and {} linear constraints",
                         lifted.variable_count() - gates, gates, lifted.constraints().size()));
}

const std::shared_ptr<const LiftedView>& Lifter::view() {
  Budget& budget = incumbent_.budget();
  if (stage_ == Stage::kGates) {
    circuit_ = recover_circuit(incumbent_.formula());
    budget.charge(circuit_.work);
    recovery_.emplace(incumbent_.formula(), circuit_, incumbent_.deadline());
    begin_pass(Coefficients::kOnes);
    recovery_->advance(kUnlimited);
    publish();
    stage_ = Stage::kAwaitingAnswer;
  } else if (stage_ == Stage::kAwaitingAnswer &&
             (incumbent_.has_answer() || budget.work() > tuned().lift_wait)) {
    if (!had_answer_ && incumbent_.has_answer()) {
      begin_pass(Coefficients::kOnes);
      recovery_->advance(kUnlimited);
    }
    begin_pass(Coefficients::kAny);
    stage_ = Stage::kCoefficients;
  } else if (stage_ == Stage::kCoefficients) {
    const Work end = recovery_->work() + kLongestStretch;
    while (stage_ != Stage::kDone &&
           recovery_->work() <
               std::min(end, budget.work() / tuned().lift_parts + recovery_->fruitful_work())) {
      if (!recovery_->advance(kMillisecond)) stage_ = Stage::kDone;
    }
    // Each new view restarts its strategies, so a pass shows its sums only when its work has
    // doubled.
    if (stage_ == Stage::kDone || recovery_->work() >= 2 * published_work_ + kLongestStretch)
      publish();
  }
  budget.charge(recovery_->work() - std::exchange(charged_, recovery_->work()));
  return view_;
}

std::shared_ptr<Strategy> on_lifted_view(
    Workspace& workspace,
    std::function<std::unique_ptr<Strategy>(Incumbent&, const Circuit&)> make) {
  if (const std::shared_ptr<const StatedView>& stated = workspace.stated) {
    return std::make_shared<ViewedStrategy>(workspace.incumbent, stated,
                                            [stated, make = std::move(make)](Incumbent& incumbent) {
                                              return make(incumbent, stated->circuit());
                                            });
  }
  if (!workspace.lifter) workspace.lifter = std::make_shared<Lifter>(workspace.incumbent);
  Lifter& lifter = *workspace.lifter;
  return std::make_shared<ViewedStrategy>(
      workspace.incumbent, [&lifter] { return lifter.view(); },
      [&lifter, make = std::move(make)](Incumbent& incumbent) {
        return make(incumbent, lifter.circuit());
      });
}

}  // namespace oscsat
