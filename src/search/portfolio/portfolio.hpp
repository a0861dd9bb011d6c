#pragma once

#include <vector>

#include "search/portfolio/table.hpp"
#include "search/state/memory.hpp"

namespace oscsat {

/// What a portfolio is told beside its formula. All that it points to must outlive the portfolio.
struct Briefing {
  /// The strategies to choose from. The first row is the oscillators'.
  std::span<const StrategyRow> table = strategy_table();
  /// An assignment to start from, if any. It need not satisfy the hard clauses.
  const Assignment* hint = nullptr;
  /// Whether no clause is empty or repeats a variable, as after `simplify`.
  bool tidy = false;
  /// The sums that the formula has or encodes, if they are known. If it has them, only the
  /// strategies that take them run.
  std::shared_ptr<const StatedView> stated = nullptr;
};

/// The coupled oscillators and, as far as the options and the memory allow, the other strategies of
/// the table, taking turns on one formula.
class Portfolio {
 public:
  /// Which of how many portfolios it is that work side by side.
  struct Role {
    unsigned index = 0;
    unsigned count = 1;
  };

  /// The incumbent must outlive it.
  Portfolio(Incumbent& incumbent, Memory memory, const Briefing& briefing, Role role);
  /// About what all its strategies take together.
  static std::uint64_t memory_for(const Formula& formula);

  /// Gives one strategy a turn, of about `most` work or less. Returns whether the search goes on.
  bool take_turn(Work most);
  /// Remarks on each strategy's share of the work.
  void summarise() const;

 private:
  [[nodiscard]] bool suits(const StrategyRow& row) const;
  void allot(std::span<const StrategyRow> table, Memory& memory);
  [[nodiscard]] bool runs(Component component) const;
  void head_start(Work most);
  void enlist(Stage stage);

  Incumbent& incumbent_;
  const Formula& formula_;

  bool tidy_;
  Role role_;
  std::vector<const StrategyRow*> rows_;
  Workspace workspace_;
  Scheduler scheduler_;
  bool started_ = false;
  bool answered_ = false;
};

}  // namespace oscsat
