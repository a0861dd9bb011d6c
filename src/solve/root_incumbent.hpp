// The link between the search and its caller.
#pragma once

#include <optional>

#include "preprocess/simplify.hpp"
#include "search/portfolio/table.hpp"
#include "search/state/incumbent.hpp"
#include "solve/checked_answers.hpp"

namespace oscsat {

/// What lasts for a whole solve.
struct Context {
  const Problem& problem;
  std::span<const StrategyRow> table;
  const Options& options;
  const Hooks& hooks;
  Budget& budget;
  Audit& audit;
  CheckedAnswers& answers;
};

/// The incumbent of the whole formula, which passes its answers and bounds on. Checking an answer
/// takes a pass over the caller's formula, so improvements that follow each other closely go as
/// one.
class RootIncumbent final : public Incumbent {
 public:
  /// `simplified` is where `formula` comes from, if it is simplified. A `floor` says that the
  /// formula excludes the best answers, the last of which has this bound as its cost; its bounds
  /// then say nothing of the caller's formula.
  RootIncumbent(const Context& context, const Formula& formula, const Simplified* simplified,
                const std::optional<Claim>& floor);

  /// Brings the checked answers up to date.
  void publish();
  /// The best answer in the numbering of the formula before simplification.
  [[nodiscard]] Assignment lifted_best() const { return lifted(best()); }

  [[nodiscard]] Probe* probe() const override { return context_.hooks.probe; }
  [[nodiscard]] bool verbose() const override { return context_.hooks.on_message != nullptr; }
  void remark(std::string_view message) const override;
  void report(Round round) const override;

 private:
  void on_offer(const Assignment& values, Cost cost, Component found_by, bool improves) override;
  void on_pause() override;
  [[nodiscard]] Assignment lifted(const Assignment& values) const;

  const Context& context_;
  const Simplified* simplified_;
  bool runner_up_;
  Cost offset_;
  std::optional<Solution> pending_;
  Work next_publication_ = 0;
};

}  // namespace oscsat
