// Shares the work among strategies, in favour of those that make progress.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "search/budget.hpp"
#include "search/strategy.hpp"

namespace oscsat {

/// A strategy's claim on the work, relative to the others'.
struct Share {
  double base = 1;
  /// Added in full while the strategy advances the search faster than any other.
  double bonus = 0;
};

/// Each strategy runs up a debt of its work divided by its share, and the one with the least debt
/// is next. Only counted work enters, so the order of turns repeats from run to run.
class Scheduler {
 public:
  /// `make` is called at the strategy's first turn, which waits until it has earned `setup`.
  void add(std::string_view name, Share share, Work setup,
           std::function<std::shared_ptr<Strategy>()> make);
  void remove(std::string_view name);

  /// Gives one strategy a turn. The first that was added must always be ready.
  void take_turn(Budget& budget, Work allowance);

  /// A line for each strategy that has run, with its work and its progress.
  [[nodiscard]] std::vector<std::string> summary() const;

 private:
  struct Entry {
    std::string_view name;
    Share share;
    std::function<std::shared_ptr<Strategy>()> make;
    std::shared_ptr<Strategy> strategy;
    /// Work that is already in the debt.
    Work setup = 0;
    double debt = 0;
    /// Recent progress for each unit of work.
    double pace = 0;
    /// 1 after a turn with progress, fading with each turn without.
    double freshness = 0;
    Work spent = 0;
    unsigned good_turns = 0;
  };

  Entry& next();

  std::vector<Entry> entries_;
  /// The debt of whoever had the last turn, when it began.
  double clock_ = 0;
};

}  // namespace oscsat
