// The search runs on a simplified formula, and starts over whenever a much simpler one is to be
// had.
#include "solve/search.hpp"

#include <utility>

#include "formula/normalise.hpp"
#include "lift/numbering.hpp"
#include "preprocess/simplify.hpp"
#include "preprocess/simplify_soft.hpp"
#include "search/portfolio/parallel_portfolio.hpp"
#include "search/portfolio/parts_search.hpp"
#include "search/strategies/stated_view.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// Whether an answer of this cost makes nearly all the soft weight hard.
bool worth_hardening(const Formula& formula, Cost cost) {
  Cost light = 0;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.weight(id) <= cost) light += formula.weight(id);
  }
  return light < formula.soft_weight() / 1000;
}

class Search {
 public:
  Search(const Context& context, const Formula& formula, const Memory& memory,
         const std::optional<Claim>& floor, std::optional<Assignment> start)
      : context_(context),
        formula_(formula),
        memory_(memory),
        floor_(floor),
        start_(std::move(start)),
        may_simplify_(context.options.simplify && context.options.model == Model::kCoupled &&
                      context.hooks.probe == nullptr && formula.constraints().empty() &&
                      memory.has(6 * bytes_of(formula))) {}

  Ending run() {
    const bool constrained = may_simplify_ && formula_.hard_count() > 0;
    // Simplifying a large formula takes longer than most first answers do, and a few hard clauses
    // leave little to simplify.
    const bool may_wait = constrained && !context_.problem.statement();
    const bool large = may_wait && formula_.literal_count() > tuned().simplify_at_once &&
                       context_.answers.solutions().empty() && is_tidy(formula_);
    const bool postponed = large || (may_wait && is_mostly_soft(formula_));
    if (constrained && !postponed) simplify_below_start();
    for (;;) {
      const std::optional<Simplified> simplified = std::exchange(next_, std::nullopt);
      const Formula& formula = simplified ? simplified->formula : formula_;
      Memory memory = memory_;
      if (simplified) memory.take(bytes_of(formula));
      RootIncumbent incumbent(context_, formula, simplified ? &*simplified : nullptr, floor_);
      const Briefing briefing = briefing_for(simplified ? &*simplified : nullptr, large);
      if (start_ && simplified) project_start(*simplified);
      if (simplified && !floor_ && incumbent.verbose()) {
        incumbent.remark(text("simplified to {} variables and {} clauses", formula.variable_count(),
                              formula.clause_count()));
      }
      try {
        work_on(incumbent, memory, briefing);
      } catch (const std::exception&) {
        incumbent.publish();
        throw;
      }
      incumbent.publish();
      if (const std::optional<StopReason> reason = incumbent.outcome())
        return {*reason, incumbent.claim()};
      if (incumbent.has_answer()) start_ = incumbent.lifted_best();
      if (!next_) simplify_below_start();
    }
  }

 private:
  [[nodiscard]] Briefing briefing_for(const Simplified* simplified, bool known_tidy) const {
    // The strategies that take sums have a tidy view of them.
    const bool tidy = simplified != nullptr || known_tidy || !formula_.constraints().empty();
    Briefing briefing{context_.table, nullptr, tidy};
    if (const Statement* statement = context_.problem.statement(); statement && tidy && !floor_)
      briefing.stated = std::make_shared<StatedView>(*statement, simplified);
    return briefing;
  }

  /// Whether to see if the caller's formula can be made simpler. A new start loses all that was
  /// done towards a first answer, so without one that waits longer.
  [[nodiscard]] bool is_time_to_look(const Incumbent& incumbent) const {
    constexpr Work kLongerWait = 4;
    const Work wait =
        tuned().look_wait_least + tuned().look_wait_per_literal * formula_.literal_count();
    const Work work = context_.budget.work();
    if (formula_.hard_count() == 0) {
      return incumbent.has_answer() && work >= wait &&
             context_.budget.used().value_or(0) <= tuned().look_latest;
    }
    return incumbent.has_answer() || work >= kLongerWait * wait;
  }

  void simplify_below_start() {
    const Score known = start_ ? formula_.evaluate(*start_) : Score{0, kMaxCost};
    next_ =
        simplify(formula_, known.feasible() ? known.cost : kMaxCost, context_.budget.deadline());
    if (!next_ || next_->formula.literal_count() > tuned().simplify_at_once) return;
    Work work = 0;
    if (const auto order = encoder_order(next_->formula, context_.budget.deadline(), work)) {
      reorder(*next_, *order);
      if (context_.hooks.on_message && !floor_)
        context_.hooks.on_message("renumbered the variables by their roles");
    }
    context_.budget.charge(work);
  }

  /// Simplification may lose answers, but none that it is given.
  void project_start(const Simplified& simplified) {
    const Score before = formula_.evaluate(*start_);
    start_ = simplified.project(*start_);
    if (!before.feasible()) return;
    const Score after = simplified.formula.evaluate(*start_);
    if (!after.feasible() || saturating_sum(after.cost, simplified.offset) > before.cost)
      context_.audit.distrust(Component::kSimplifier, "it lost an answer");
  }

  /// It looks each time that the cost has fallen to half of `checked`.
  [[nodiscard]] bool has_much_to_harden(const Incumbent& incumbent, Cost& checked) const {
    if (!may_simplify_ || incumbent.cost() > checked / 2 || incumbent.cost() == checked)
      return false;
    checked = incumbent.cost();
    return worth_hardening(incumbent.formula(), checked);
  }

  void work_on(Incumbent& incumbent, const Memory& memory, Briefing briefing) {
    const Formula& formula = incumbent.formula();
    const bool simplified = &formula != &formula_;
    if (formula.variable_count() == 0) start_ = Assignment();
    if (start_) {
      const Score score = formula.evaluate(*start_);
      // An answer keeps its first finder, so this credits only what has changed.
      if (score.feasible()) incumbent.offer(*start_, score.cost, Component::kSimplifier);
    }
    if (!incumbent.carry_on()) return;
    if (context_.options.model == Model::kPaper) return search_as_published(incumbent, memory);

    Cost checked = simplified ? incumbent.cost() : kInfiniteCost;
    const auto hardens = [&] { return has_much_to_harden(incumbent, checked); };
    if (start_) briefing.hint = &*start_;
    // Stated constraints belong to the whole formula.
    std::vector<Reduced> parts;
    if (simplified && !briefing.stated) parts = parts_worth_solving_apart(formula);
    if (parts.empty()) {
      ParallelPortfolio portfolio(incumbent, memory, briefing);
      bool looked = !may_simplify_ || simplified;
      while (parts.empty() && !next_ && portfolio.take_turn() && !hardens()) {
        if (looked || !is_time_to_look(incumbent)) continue;
        // On a large formula, a new start costs seconds.
        if (formula.hard_count() > 0 && (!briefing.tidy || is_worth_simplifying(formula))) break;
        looked = true;
        next_ = simplify_soft(formula_, incumbent.deadline());
        if (!next_) parts = parts_worth_solving_apart(formula);
      }
      portfolio.summarise();
    }
    if (parts.empty()) return;
    if (incumbent.has_answer()) briefing.hint = &start_.emplace(incumbent.best());
    search_parts(incumbent, std::move(parts), memory, briefing, hardens);
  }

  const Context& context_;
  const Formula& formula_;
  const Memory& memory_;
  std::optional<Claim> floor_;
  std::optional<Assignment> start_;
  bool may_simplify_;
  /// What to search next, if not the formula as it is.
  std::optional<Simplified> next_;
};

}  // namespace

Ending search(const Context& context, const Formula& formula, const Memory& memory,
              const std::optional<Claim>& floor, std::optional<Assignment> start) {
  return Search(context, formula, memory, floor, std::move(start)).run();
}

}  // namespace oscsat
