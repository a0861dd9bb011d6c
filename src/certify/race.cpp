#include "certify/race.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formula/size.hpp"
#include "support/tuning.hpp"

namespace oscsat::certify {
namespace {

constexpr Work kShortestTurn = kMillisecond;
constexpr Work kLongestTurn = 30 * kMillisecond;
/// What a turn costs besides, and what preprocessing and encoding cost before the first.
constexpr Work kTurnWork = kShortestTurn / 10;
constexpr Work kSetupForEachLiteral = 300;
/// A proof may grow by so much, or double, before the steps that show its bound are fixed.
constexpr std::uint64_t kIdleBytes = 100'000;

}  // namespace

Race::Race(const Formula& formula, const Vocabulary& vocabulary, const Deadline& deadline,
           std::uint64_t memory, Sinks sinks)
    : formula_(formula),
      vocabulary_(vocabulary),
      deadline_(deadline),
      memory_(memory),
      sinks_(std::move(sinks)) {
  const Work setup = kTurnWork + kSetupForEachLiteral * size_of(formula);
  entrants_.push_back({make_core_method, tuned().certify_by_cores,
                       formula.constraints().empty() ? kTurnWork : setup});
  entrants_.push_back({make_linear_method, tuned().certify_by_relaxation, kTurnWork});
  entrants_.push_back({make_learning_method, tuned().certify_by_learning, kTurnWork});
  entrants_.push_back(
      {make_parts_method, vocabulary.part.empty() ? tuned().certify_by_parts : 0, setup});
  for (Entrant& entrant : entrants_) entrant.running = entrant.share > 0;
}

bool Race::is_able() const { return std::ranges::any_of(entrants_, &Entrant::running); }

Cost Race::bound() const { return std::ranges::max_element(entrants_, {}, &Entrant::bound)->bound; }

std::uint64_t Race::memory() const {
  std::uint64_t bytes = 0;
  for (const Entrant& entrant : entrants_) bytes += entrant.method ? entrant.method->memory() : 0;
  return bytes;
}

Finding Race::take_turn(Cost cutoff, const Assignment* best) {
  const auto chosen = std::ranges::min_element(entrants_, {}, [](const Entrant& each) {
    return each.running ? static_cast<double>(each.work) / each.share : HUGE_VAL;
  });
  Entrant& entrant = *chosen;
  const std::uint64_t memory = memory_ / kEntrants;
  entrant.running = false;
  if (!entrant.method) {
    const auto sink = [this, index = chosen - entrants_.begin()](std::string_view piece) {
      entrants_[index].bytes += piece.size();
      sinks_(index, piece);
    };
    entrant.method = entrant.make({formula_, vocabulary_, deadline_, sink, memory});
    if (!entrant.method) return {};
  }
  const bool is_news = std::exchange(entrant.cutoff, cutoff) > cutoff;
  Finding found = entrant.method->advance(
      cutoff, is_news ? best : nullptr, std::clamp(entrant.work / 4, kShortestTurn, kLongestTurn));
  entrant.running = entrant.method->memory() <= memory && !entrant.method->is_spent();
  found.work += kTurnWork;
  entrant.work += found.work;
  if (found.lower_bound > entrant.bound) {
    entrant.bound = found.lower_bound;
    entrant.bytes_at_rise = entrant.bytes;
    entrant.bytes_shown.reset();
  } else if (entrant.bound > 0 && entrant.bytes > 2 * entrant.bytes_at_rise + kIdleBytes) {
    show_bound(entrant);
  }
  return found;
}

void Race::show_bound(Entrant& entrant) {
  if (entrant.bytes_shown) return;
  entrant.method->show_bound();
  entrant.bytes_shown = entrant.bytes;
}

Race::Winner Race::finish() {
  const auto best = std::ranges::max_element(entrants_, {}, &Entrant::bound);
  show_bound(*best);
  const Winner winner{static_cast<std::size_t>(best - entrants_.begin()),
                      best->bytes_shown.value_or(0)};
  for (Entrant& entrant : entrants_) entrant.method.reset();
  return winner;
}

}  // namespace oscsat::certify
