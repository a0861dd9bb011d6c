#include "search/strategies/preprocessed.hpp"

#include <utility>

#include "preprocess/preprocess.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class PreprocessedView final : public ExactView {
 public:
  PreprocessedView(const Formula& original, Simplified simplified)
      : original_(original), simplified_(std::move(simplified)) {}

  [[nodiscard]] const Formula& formula() const override { return simplified_.formula; }
  [[nodiscard]] Candidate from_original(const Assignment& values) const override {
    return scored(simplified_.project(values), formula());
  }
  [[nodiscard]] Candidate to_original(const Assignment& values) const override {
    return scored(simplified_.lift(values), original_);
  }
  [[nodiscard]] Cost offset() const override { return simplified_.offset; }

 private:
  const Formula& original_;
  Simplified simplified_;
};

}  // namespace

std::shared_ptr<Strategy> on_preprocessed_view(Workspace& workspace, ViewedStrategy::Maker make) {
  Incumbent& incumbent = workspace.incumbent;
  const Formula& formula = incumbent.formula();
  const bool wanted =
      incumbent.options().simplify && formula.literal_count() <= tuned().preprocess_literals;
  if (wanted && !workspace.preprocessed) {
    if (std::optional<Simplified> simplified =
            preprocess(formula, std::min(incumbent.cost(), kMaxCost), incumbent.deadline())) {
      incumbent.budget().charge(simplified->work);
      workspace.preprocessed = std::make_shared<PreprocessedView>(formula, std::move(*simplified));
    }
  }
  if (!workspace.preprocessed) return make(incumbent);
  return std::make_shared<ViewedStrategy>(incumbent, workspace.preprocessed, std::move(make));
}

}  // namespace oscsat
