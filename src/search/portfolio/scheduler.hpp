// Shares the work among strategies, in favour of those that make progress.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "search/state/budget.hpp"
#include "search/state/strategy.hpp"

namespace oscsat {

/// A strategy's claim on the work, relative to the others'.
struct Share {
  double base = 1;
  /// Added in full while the strategy advances the search faster than any other.
  double bonus = 0;
  /// The part of its set-up that it must earn before it starts.
  double deposit = 1;
  /// The part of its base that it keeps however long it makes no progress.
  double lasting = 0.25;
};

/// Each strategy runs up a debt of its work divided by its share, and the one with the least debt
/// is next. Only counted work enters, so the order of turns repeats from run to run.
class Scheduler {
 public:
  /// `make` is called at the strategy's first turn, and the first `setup` of its work runs
  /// unbroken.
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
    /// Progress and work, both fading as the search goes on.
    double recent_progress = 0;
    double recent_work = 0;
    Work last_progress = 0;
    Work spent = 0;
    Work spent_at_progress = 0;
    unsigned good_turns = 0;

    [[nodiscard]] double pace() const { return recent_progress / (recent_work + 1); }
  };

  Entry& next();
  [[nodiscard]] double share_of(const Entry& entry, Work now) const;

  std::vector<Entry> entries_;
  /// The debt of whoever had the last turn, when it began.
  double clock_ = 0;
};

}  // namespace oscsat
