#include "search/strategies/relaxation.hpp"

#include <utility>

#include "formula/penalties.hpp"
#include "prove/linear/linear_bound.hpp"
#include "search/strategies/oscillators.hpp"
#include "search/strategies/preprocessed.hpp"

namespace oscsat {
namespace {

Assignment resized(const Assignment& values, Var size) {
  Assignment other(size);
  for (Var var = 0; var < std::min(size, values.size()); ++var) other.set(var, values[var]);
  return other;
}

class LinearProof final : public Strategy {
 public:
  LinearProof(Incumbent& incumbent, Component credit, std::uint64_t memory,
              RoundingSink on_rounding)
      : incumbent_(incumbent),
        credit_(credit),
        memory_(memory),
        on_rounding_(std::move(on_rounding)) {
    if (!incumbent.formula().constraints().empty())
      hardened_ = with_hard_constraints(incumbent.formula());
    bound_.emplace(formula(), incumbent.deadline());
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    const Work end = bound_->work() + allowance;
    do {
      if (incumbent_.cost() < std::exchange(guided_at_, incumbent_.cost())) {
        bound_->guide(resized(incumbent_.best(), formula().variable_count()));
      }
      if (const std::optional<Candidate> model =
              bound_->advance(incumbent_.cost(), end - bound_->work())) {
        const Assignment values = resized(model->values, incumbent_.formula().variable_count());
        incumbent_.offer(values, incumbent_.formula().evaluate(values).cost, credit_);
      }
      incumbent_.budget().charge(bound_->work() - std::exchange(charged_, bound_->work()));
      if (bound_->lower_bound() == kInfiniteCost) {
        incumbent_.refute();
      } else {
        incumbent_.raise_bound(std::min(bound_->lower_bound(), incumbent_.cost()));
      }
    } while (incumbent_.carry_on() && bound_->work() < end && !bound_->exhausted());

    if (on_rounding_ && bound_->rounded()) std::exchange(on_rounding_, nullptr)(*bound_->rounded());
    promise_ = bound_->promise();
    if (promise_ > kPromiseToWaitFor) incumbent_.budget().note_progress();
    if (bound_->exhausted() || bound_->memory() > memory_) bound_.reset();
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return bound_.has_value(); }
  [[nodiscard]] double promise() const override { return promise_; }

 private:
  /// A search without a limit does not stall while a proof is this likely.
  static constexpr double kPromiseToWaitFor = 0.8;

  [[nodiscard]] const Formula& formula() const {
    return hardened_ ? *hardened_ : incumbent_.formula();
  }

  Incumbent& incumbent_;
  Component credit_;
  std::uint64_t memory_;
  RoundingSink on_rounding_;
  std::optional<Formula> hardened_;
  std::optional<LinearBound> bound_;
  Cost guided_at_ = kInfiniteCost;
  double promise_ = 0;
  Work charged_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> make_branch_and_cut(Incumbent& incumbent, Component credit,
                                              std::uint64_t memory, RoundingSink on_rounding) {
  return std::make_unique<LinearProof>(incumbent, credit, memory, std::move(on_rounding));
}

std::shared_ptr<Strategy> make_linear_bound(Workspace& workspace) {
  const std::uint64_t memory =
      LinearBound::memory_for(workspace.incumbent.formula()) + workspace.room_to_grow() / 2;
  return on_preprocessed_view(workspace, [&workspace, memory](Incumbent& incumbent) {
    return make_branch_and_cut(
        incumbent, Component::kLinearBound, memory, [&workspace](const Assignment& rounded) {
          workspace.oscillators->machine().suggest(
              workspace.preprocessed ? workspace.preprocessed->to_original(rounded).values
                                     : rounded);
        });
  });
}

}  // namespace oscsat
