// On a large circuit every call of the SAT solver is dear, and one that decides the goals before
// all else gets further than hundreds that each demand a few. With its order fixed the solver is
// poor at real search, so it gets one short try.

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "sat/encoding.hpp"
#include "search/strategies/makers.hpp"

namespace oscsat {
namespace {

class GreedyPass final : public Strategy {
 public:
  explicit GreedyPass(Incumbent& incumbent)
      : incumbent_(incumbent),
        encoding_(std::make_unique<Encoding>(incumbent.formula(), incumbent.deadline(),
                                             DecisionOrder::kNewestFirst)) {}

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    const bool loaded = encoding_->load(allowance);
    if (loaded) descend();
    const Work work = encoding_->solver().work();
    incumbent_.budget().charge(work - std::exchange(charged_, work));
    if (loaded) encoding_.reset();
    return before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return encoding_ != nullptr; }

 private:
  void descend() {
    SatSolver& solver = encoding_->solver();
    solver.prefer(incumbent_.best());
    std::vector<Goal> goals = encoding_->goals();
    std::stable_sort(goals.begin(), goals.end(), [](const Goal& left, const Goal& right) {
      return left.weight > right.weight;
    });
    std::reverse(goals.begin(), goals.end());
    for (const Goal& goal : goals) {
      const Lit wish = solver.new_literal();
      solver.add(std::array{~wish, goal.lit});
      solver.prefer(wish);
    }
    const Work allowance =
        incumbent_.budget().allowed(Encoding::work_for(incumbent_.formula()) / 2);
    if (solver.solve({}, allowance) != Verdict::kSatisfiable) return;
    const Assignment model = solver.model();
    incumbent_.offer(model, incumbent_.formula().evaluate(model).cost, Component::kGreedyPass);
  }

  Incumbent& incumbent_;
  std::unique_ptr<Encoding> encoding_;
  Work charged_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_greedy_pass(Workspace& workspace) {
  return std::make_shared<GreedyPass>(workspace.incumbent);
}

}  // namespace oscsat
