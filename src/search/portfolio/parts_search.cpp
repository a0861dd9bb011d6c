// Apart, each part keeps its own best state, whereas the whole is at its best only when all parts
// are at once. Small parts are eliminated outright. The others get turns in passes that double in
// length, and while they are many, a portfolio lasts for one turn only, which saves its memory.
#include "search/portfolio/parts_search.hpp"

#include <algorithm>
#include <deque>
#include <memory>
#include <optional>
#include <utility>

#include "preprocess/parts.hpp"
#include "prove/tables/elimination.hpp"
#include "search/portfolio/parallel_portfolio.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

struct Part {
  Part(Reduced given, const Incumbent& whole)
      : reduced(std::move(given)), incumbent(reduced.formula, whole) {}

  Reduced reduced;
  Incumbent incumbent;
  std::optional<Assignment> hint;
  std::unique_ptr<ParallelPortfolio> portfolio;
};

class PartsSearch {
 public:
  PartsSearch(Incumbent& whole, std::vector<Reduced> parts, const Memory& memory,
              const Briefing& briefing)
      : whole_(whole), memory_(memory), briefing_(briefing) {
    const Assignment* const hint = briefing.hint;
    for (Reduced& reduced : parts) {
      Part& part = parts_.emplace_back(std::move(reduced), whole);
      if (hint != nullptr || part.reduced.variables.empty()) {
        part.hint = hint != nullptr ? part.reduced.project(*hint) : Assignment();
        const Score score = part.reduced.formula.evaluate(*part.hint);
        if (score.feasible()) part.incumbent.offer(*part.hint, score.cost, whole.found_by());
      }
      open_.push_back(&part);
    }
  }

  void run(const std::function<bool()>& interrupted) {
    if (is_switched_on(Component::kElimination, whole_.options())) {
      for (Part* part : open_) {
        if (part->incumbent.proven()) continue;
        eliminate(*part);
        if (!go_on(*part)) return combine();
      }
    }
    for (Work scale = 1;;
         scale = std::min(2 * scale, kUnlimited / kMaxLiterals / tuned().part_turn_per_literal)) {
      combine();
      if (!whole_.carry_on() || interrupted()) return;
      std::erase_if(open_, [](const Part* part) { return part->incumbent.proven(); });
      for (Part* part : open_) {
        if (!whole_.has_answer() && part->incumbent.has_answer()) continue;
        if (!take_turn(*part, scale)) return combine();
      }
    }
  }

 private:
  void eliminate(Part& part) {
    const Formula& formula = part.reduced.formula;
    const Work allowance = std::min(tuned().part_elimination_longest,
                                    tuned().part_elimination_per_literal * formula.literal_count());
    const Finding found =
        eliminate_buckets(formula, whole_.budget().allowed(allowance),
                          std::min(kEliminationBytes, memory_.left().value_or(kUnlimited)));
    part.incumbent.hand_in(found, Component::kElimination);
  }

  bool take_turn(Part& part, Work scale) {
    Budget& budget = whole_.budget();
    const bool lasting = open_.size() <= tuned().lasting_parts;
    Work length = scale * tuned().part_turn_per_literal * part.reduced.formula.literal_count();
    if (lasting) length = std::min(length, tuned().part_turn_longest);
    if (!part.portfolio) {
      part.portfolio = std::make_unique<ParallelPortfolio>(
          part.incumbent, memory_.part(lasting ? static_cast<unsigned>(open_.size()) : 1),
          Briefing{briefing_.table, part.hint ? &*part.hint : nullptr, briefing_.tidy});
    }
    bool going = true;
    for (const Work end = budget.work() + length;
         going && budget.work() < end && !part.incumbent.proven();) {
      const Cost before = part.incumbent.cost();
      part.portfolio->take_turn(end - budget.work());
      if (part.incumbent.cost() < before && whole_.has_answer()) budget.note_progress();
      going = go_on(part);
    }
    if (!lasting || part.incumbent.proven()) part.portfolio.reset();
    return going;
  }

  /// Putting the parts together takes a pass over them all, so it waits until that has been earned.
  bool go_on(const Part& part) {
    if (part.incumbent.refuted() || whole_.budget().work() >= next_combination_) combine();
    return whole_.carry_on();
  }

  void combine() {
    Cost cost = 0;
    Claim sum;
    Component finder = whole_.found_by();
    for (const Part& part : parts_) {
      if (part.incumbent.refuted()) return whole_.prove(part.incumbent.claim());
      cost = saturating_sum(cost, part.incumbent.cost());
      sum.bound += part.incumbent.lower_bound();
      sum.provers |= part.incumbent.claim().provers;
    }
    if (cost < whole_.cost()) {
      Assignment values(whole_.formula().variable_count());
      costs_.resize(parts_.size(), kInfiniteCost);
      for (std::size_t index = 0; index < parts_.size(); ++index) {
        const Incumbent& own = parts_[index].incumbent;
        parts_[index].reduced.apply(own.best(), values);
        if (std::exchange(costs_[index], own.cost()) > own.cost() &&
            own.found_by() != Component::kInitial)
          finder = own.found_by();
      }
      whole_.offer(values, cost, finder);
    }
    whole_.prove(sum);
    const Work work = 20 * parts_.size() + 3 * Work{whole_.formula().variable_count()};
    whole_.budget().charge(work);
    next_combination_ = whole_.budget().work() + 20 * work;
  }

  Incumbent& whole_;
  const Memory& memory_;
  const Briefing& briefing_;
  std::deque<Part> parts_;
  /// Those that may not be proven yet.
  std::vector<Part*> open_;
  /// The parts' costs in the whole's answer.
  std::vector<Cost> costs_;
  Work next_combination_ = 0;
};

}  // namespace

std::vector<Reduced> parts_worth_solving_apart(const Formula& formula) {
  if (!has_several_parts(formula)) return {};
  std::vector<Reduced> parts = split_into_parts(formula);
  const auto is_nearly_all = [&](const Reduced& part) {
    return 10 * part.formula.literal_count() > 9 * formula.literal_count();
  };
  if (std::any_of(parts.begin(), parts.end(), is_nearly_all)) parts.clear();
  return parts;
}

void search_parts(Incumbent& incumbent, std::vector<Reduced> parts, const Memory& memory,
                  const Briefing& briefing, const std::function<bool()>& interrupted) {
  if (incumbent.verbose()) incumbent.remark(text("split into {} independent parts", parts.size()));
  incumbent.budget().charge(30 * incumbent.formula().literal_count());
  PartsSearch(incumbent, std::move(parts), memory, briefing).run(interrupted);
}

}  // namespace oscsat
