#include "search/portfolio/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// A turn is idle if it uses less than one part in so many of its allowance.
constexpr Work kIdleTurn = 1000;

/// Unlike std::pow, it has the same last bit everywhere.
double power(double base, int exponent) {
  double product = base;
  while (--exponent > 0) product *= base;
  return product;
}

}  // namespace

void Scheduler::add(std::string_view name, Share share, Work setup,
                    std::function<std::shared_ptr<Strategy>()> make) {
  entries_.push_back({.name = name,
                      .share = share,
                      .make = std::move(make),
                      .strategy = nullptr,
                      .setup = setup,
                      .debt = clock_ + share.deposit * static_cast<double>(setup) / share.base});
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
      entry.recent_progress = 0;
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

  const double age = static_cast<double>(start) / static_cast<double>(start + spent);
  for (Entry& other : entries_) {
    other.recent_progress *= power(age, tuned().progress_fading);
    other.recent_work *= power(age, tuned().work_fading);
  }
  entry.recent_progress += static_cast<double>(progress);
  entry.recent_work += static_cast<double>(spent);
  if (progress > 0) {
    entry.last_progress = start + spent;
    entry.spent_at_progress = entry.spent;
  }

  const Work prepaid = std::min(entry.setup, spent);
  entry.setup -= prepaid;
  // A turn that found nothing to do must not come again at once.
  const Work owed = spent < allowance / kIdleTurn ? allowance : spent - prepaid;
  entry.debt += static_cast<double>(owed) / share_of(entry, start + spent);
}

double Scheduler::share_of(const Entry& entry, Work now) const {
  double fastest = 0;
  for (const Entry& other : entries_) fastest = std::max(fastest, other.pace());
  const double freshness = static_cast<double>(entry.last_progress) / static_cast<double>(now);
  const double merit =
      fastest > 0 ? power(freshness, tuned().freshness_power) * entry.pace() / fastest : 0;
  // The base fades once the work since the last progress is more than all that went before.
  const double trust = static_cast<double>(tuned().work_on_trust + entry.spent_at_progress) /
                       static_cast<double>(1 + entry.spent - entry.spent_at_progress);
  const double part = entry.strategy->outclassed() ? tuned().outclassed_part
                                                   : std::clamp(trust, entry.share.lasting, 1.0);
  return entry.share.base * part + std::max(merit, entry.strategy->promise()) * entry.share.bonus;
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
