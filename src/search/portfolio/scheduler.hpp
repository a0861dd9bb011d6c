// Shares the work among strategies, by what each gains on the formula at hand.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "search/state/budget.hpp"
#include "search/state/strategy.hpp"

namespace oscsat {

/// What a strategy has before it has earned anything.
struct Share {
  /// It pays for finding out whether the strategy suits the formula, and fades if it does not.
  double trial = 1;
  double lasting = 0;
};

/// Each strategy runs up a debt of its work divided by its share, and the one with the least debt
/// is next. Only counted work enters, so the order of turns repeats from run to run.
class Scheduler {
 public:
  /// `make` is called at the strategy's first turn, and the first `setup` of its work runs
  /// unbroken.
  void add(std::string_view name, Share share, Work setup,
           std::function<std::shared_ptr<Strategy>()> make);
  /// Books progress that a strategy has made outside its turns, when the work done was `now`.
  void credit(std::string_view name, Work now);
  void remove(std::string_view name);

  /// Gives one strategy a turn. If none is ready, the allowance is spent on nothing.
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
    /// How long its trial lasts in full.
    Work trusted = 0;
    double debt = 0;
    /// Progress and work, both fading as the search goes on.
    double recent_progress = 0;
    double recent_work = 0;
    /// Its turns with progress, each counted by how late it came, since late gains are the hard
    /// ones.
    double record = 0;
    Work last_progress = 0;
    Work spent = 0;
    Work spent_at_progress = 0;
    unsigned good_turns = 0;

    [[nodiscard]] double pace() const { return recent_progress / (recent_work + 1); }
    [[nodiscard]] double yield(Work now) const;
    void note_progress(Work now);
  };

  Entry* next();
  [[nodiscard]] double share_of(const Entry& entry, Work now) const;

  std::vector<Entry> entries_;
  /// The debt of whoever had the last turn, when it began.
  double clock_ = 0;
};

}  // namespace oscsat
