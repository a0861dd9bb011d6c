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
                      .trusted = tuned().work_on_trust + setup,
                      .debt = clock_ + tuned().setup_deposit * static_cast<double>(setup) /
                                           (share.trial + share.lasting)});
}

void Scheduler::credit(std::string_view name, Work now) {
  for (Entry& entry : entries_) {
    if (entry.name == name) entry.note_progress(now);
  }
}

void Scheduler::Entry::note_progress(Work now) {
  last_progress = now;
  spent_at_progress = spent;
  record += static_cast<double>(now);
  ++good_turns;
}

/// One lucky turn in next to no work must not outweigh all others.
double Scheduler::Entry::yield(Work now) const {
  const Work doubt = now / tuned().yield_doubt;
  return record / static_cast<double>(1 + spent + doubt);
}

void Scheduler::remove(std::string_view name) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.name == name; });
}

Scheduler::Entry* Scheduler::next() {
  Entry* next = nullptr;
  for (Entry& entry : entries_) {
    if (entry.strategy && !entry.strategy->ready()) {
      // Waiting earns no credit.
      entry.debt = std::max(entry.debt, clock_);
      entry.recent_progress = 0;
    } else if (next == nullptr || entry.debt < next->debt) {
      next = &entry;
    }
  }
  return next;
}

void Scheduler::take_turn(Budget& budget, Work allowance) {
  Entry* const chosen = next();
  if (chosen == nullptr) return budget.charge(allowance);
  Entry& entry = *chosen;
  clock_ = entry.debt;
  const Work start = budget.work();
  if (!entry.strategy) entry.strategy = entry.make();
  const Cost progress = entry.strategy->ready() ? entry.strategy->run(allowance) : 0;
  const Work spent = std::max<Work>(1, budget.work() - start);
  entry.spent += spent;

  const double age = static_cast<double>(start) / static_cast<double>(start + spent);
  for (Entry& other : entries_) {
    other.recent_progress *= power(age, tuned().progress_fading);
    other.recent_work *= power(age, tuned().work_fading);
  }
  entry.recent_progress += static_cast<double>(progress);
  entry.recent_work += static_cast<double>(spent);
  if (progress > 0) entry.note_progress(start + spent);

  const Work prepaid = std::min(entry.setup, spent);
  entry.setup -= prepaid;
  // A turn that found nothing to do must not come again at once.
  const Work owed = spent < allowance / kIdleTurn ? allowance : spent - prepaid;
  entry.debt += static_cast<double>(owed) / share_of(entry, start + spent);
}

// Beyond its trial, a share is earned in three ways: by a record of gains, which lasts through
// a drought; by the fastest pace of late; and by the promise of a gain that comes all at once.
double Scheduler::share_of(const Entry& entry, Work now) const {
  double fastest = 0;
  double yields = 0;
  Work last_progress = 0;
  for (const Entry& other : entries_) {
    fastest = std::max(fastest, other.pace());
    yields += other.yield(now);
    last_progress = std::max(last_progress, other.last_progress);
  }
  // A trial fades once the work since the last progress is more than all that went before.
  const double trust = static_cast<double>(entry.trusted + entry.spent_at_progress) /
                       static_cast<double>(1 + entry.spent - entry.spent_at_progress);
  const bool outclassed = entry.strategy->outclassed();
  const double trial =
      outclassed ? tuned().outclassed_part : std::clamp(trust, tuned().lasting_part, 1.0);
  const double record =
      yields > 0 && !outclassed
          ? entry.yield(now) / yields * std::max(tuned().lasting_part, hope(last_progress, now))
          : 0;
  const double freshness = static_cast<double>(entry.last_progress) / static_cast<double>(now);
  const double pace =
      fastest > 0 ? power(freshness, tuned().freshness_power) * entry.pace() / fastest : 0;
  return entry.share.lasting + entry.share.trial * trial + tuned().record_share * record +
         std::max(tuned().pace_share * pace, tuned().promise_share * entry.strategy->promise());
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
