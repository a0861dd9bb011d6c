#include <algorithm>
#include <functional>
#include <utility>

#include "formula/encode.hpp"
#include "formula/penalties.hpp"
#include "prove/linear/sandboxed_bound.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/makers.hpp"
#include "search/strategies/oscillators.hpp"
#include "search/strategies/preprocessed.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class LinearProof final : public Strategy {
 public:
  LinearProof(Incumbent& incumbent, Component credit, std::uint64_t memory,
              std::function<void(const Assignment&)> on_rounding = nullptr)
      : incumbent_(incumbent),
        credit_(credit),
        memory_(memory),
        on_rounding_(std::move(on_rounding)) {
    if (!incumbent.formula().constraints().empty())
      hardened_ = with_hard_constraints(incumbent.formula());
    bound_.emplace(formula(), incumbent.deadline());
  }

  Cost run(Work allowance) override {
    Budget& budget = incumbent_.budget();
    const Cost before = incumbent_.cost();
    const Work end = budget.work() + allowance;
    try {
      do {
        advance(end - budget.work());
      } while (incumbent_.carry_on() && budget.work() < end && bound_);
    } catch (const SandboxFailure& failure) {
      // What it has proven was checked in integers, and stands.
      incumbent_.audit().note(credit_, text("the LP solver {}", failure.what()));
      budget.charge(allowance);
      bound_.reset();
    }
    if (incumbent_.has_answer() &&
        (has_narrowed_the_gap() || promise_ > tuned().lp_promise_to_wait))
      budget.note_progress();
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return bound_.has_value(); }
  [[nodiscard]] double promise() const override { return promise_; }

 private:
  [[nodiscard]] const Formula& formula() const {
    return hardened_ ? *hardened_ : incumbent_.formula();
  }

  /// By a twentieth, since it last said so.
  bool has_narrowed_the_gap() {
    const Cost gap = incumbent_.cost() - std::min(incumbent_.cost(), own_bound_);
    if (own_bound_ == 0 || gap >= last_gap_ - last_gap_ / 20) return false;
    last_gap_ = gap;
    return true;
  }

  void advance(Work allowance) {
    std::optional<Assignment> guide;
    if (incumbent_.cost() < std::exchange(guided_at_, incumbent_.cost()))
      guide = resized(incumbent_.best(), formula().variable_count());
    SandboxedBound::Report report =
        bound_->advance(incumbent_.cost(), allowance, guide ? &*guide : nullptr);
    if (std::optional<Candidate>& best = report.found.best) {
      const Formula& own = incumbent_.formula();
      best = scored(resized(best->values, own.variable_count()), own);
    }
    own_bound_ = std::max(own_bound_, report.found.lower_bound);
    incumbent_.hand_in(report.found, credit_);
    if (on_rounding_ && report.rounded) on_rounding_(*report.rounded);
    promise_ = report.promise;
    if (incumbent_.proven() || report.memory > memory_) bound_.reset();
  }

  Incumbent& incumbent_;
  Component credit_;
  std::uint64_t memory_;
  std::function<void(const Assignment&)> on_rounding_;
  std::optional<Formula> hardened_;
  std::optional<SandboxedBound> bound_;
  Cost guided_at_ = kInfiniteCost;
  Cost own_bound_ = 0;
  Cost last_gap_ = kInfiniteCost;
  double promise_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_linear_bound(Workspace& workspace) {
  const std::uint64_t memory =
      LinearBound::memory_for(workspace.incumbent.formula()) + workspace.room_to_grow() / 2;
  return on_preprocessed_view(workspace, [&workspace, memory](Incumbent& incumbent) {
    return std::make_unique<LinearProof>(
        incumbent, Component::kLinearBound, memory, [&workspace](const Assignment& rounded) {
          workspace.oscillators->machine().suggest(
              workspace.preprocessed ? workspace.preprocessed->to_original(rounded).values
                                     : rounded);
        });
  });
}

std::shared_ptr<Strategy> make_linear_search(Workspace& workspace) {
  return on_lifted_view(workspace, [&workspace](Incumbent& incumbent, const Circuit& /*circuit*/) {
    const Formula& formula = incumbent.formula();
    const bool useful = !formula.constraints().empty() && LinearBound::suits(formula);
    return useful ? std::make_unique<LinearProof>(
                        incumbent, Component::kLinearSearch,
                        LinearBound::memory_for(formula) + workspace.room_to_grow() / 4)
                  : nullptr;
  });
}

}  // namespace oscsat
