#include "search/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace oscsat {

void Scheduler::add(std::string_view name, Share share, Work setup,
                    std::function<std::shared_ptr<Strategy>()> make) {
  entries_.push_back({.name = name,
                      .share = share,
                      .make = std::move(make),
                      .strategy = nullptr,
                      .setup = setup,
                      .debt = clock_ + static_cast<double>(setup) / share.base});
}

void Scheduler::remove(std::string_view name) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.name == name; });
}

Scheduler::Entry& Scheduler::next() {
  Entry* next = &entries_.front();
  for (Entry& entry : entries_) {
    if (entry.strategy && !entry.strategy->ready()) {
      // Waiting earns no credit.
      entry.debt = std::max(entry.debt, clock_);
      entry.pace = 0;
    } else if (entry.debt < next->debt) {
      next = &entry;
    }
  }
  return *next;
}

void Scheduler::take_turn(Budget& budget, Work allowance) {
  Entry& entry = next();
  clock_ = entry.debt;
  const Work start = budget.work();
  if (!entry.strategy) entry.strategy = entry.make();
  const Cost progress = entry.strategy->ready() ? entry.strategy->run(allowance) : 0;
  const Work spent = std::max<Work>(1, budget.work() - start);
  entry.spent += spent;
  entry.good_turns += progress > 0 ? 1 : 0;

  // Progress slows for all as the search goes on, so old paces fade on the others' turns too.
  for (Entry& other : entries_) other.pace *= 0.9;
  entry.pace = (entry.pace + static_cast<double>(progress) / static_cast<double>(spent)) / 2;
  entry.freshness = progress > 0 ? 1 : 0.8 * entry.freshness;
  double fastest = 0;
  for (const Entry& other : entries_) fastest = std::max(fastest, other.pace);
  const double merit = fastest > 0 ? entry.freshness * entry.pace / fastest : 0;

  const Work prepaid = std::min(entry.setup, spent);
  entry.setup -= prepaid;
  entry.debt +=
      static_cast<double>(spent - prepaid) / (entry.share.base + merit * entry.share.bonus);
}

std::vector<std::string> Scheduler::summary() const {
  Work total = 0;
  for (const Entry& entry : entries_) total += entry.spent;
  std::vector<std::string> lines;
  for (const Entry& entry : entries_) {
    if (entry.spent == 0) continue;
    lines.push_back(text("{}: {:.1f}% of the work, progress in {} turns", entry.name,
                         100 * static_cast<double>(entry.spent) / static_cast<double>(total),
                         entry.good_turns));
  }
  return lines;
}

}  // namespace oscsat
