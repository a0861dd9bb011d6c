// A round picks a penalty that the present answer pays, frees some groups of decisions around it,
// and lets unit propagation settle what the others imply. What is left is searched in one of two
// ways:
// - descent: the penalty is forbidden, and the cost is limited and lowered until nothing is left;
// - flips: each open penalty in turn is forbidden, and everything else is decided as before, which
//   yields the nearest answer whatever it costs (Nadel's Polosat, FMCAD 2020).
// As in annealing, a round may end a little dearer than it began. No choice of neighbourhood, size
// and method suits all formulas, so each is learned from what it gains for its work.

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "formula/encode.hpp"
#include "local/bandit.hpp"
#include "local/neighbourhood.hpp"
#include "local/priced_formula.hpp"
#include "search/state/reheating.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/makers.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// What stays fixed outside the neighbourhood.
enum class Fixing : std::uint8_t { kAllDecisions, kTrueDecisions, kPenalties };
enum class Method : std::uint8_t { kDescent, kDescentGoalsFirst, kFlips, kFlipsGoalsFirst };
constexpr std::size_t kFixingCount = 3;
constexpr std::size_t kMethodCount = 4;
/// The shares of the groups that flips may free.
constexpr std::array kFlipSizes{1.0, 0.33, 0.11, 0.04, 0.012};

class LiftedSearch final : public Strategy {
 public:
  LiftedSearch(Incumbent& incumbent, const Circuit& circuit)
      : incumbent_(incumbent),
        priced_(incumbent.formula(), circuit),
        occurrences_(priced_.formula),
        solver_(priced_.formula),
        groups_(find_groups(incumbent.formula(), circuit, solver_)),
        random_(incumbent.options().seed + 3),
        values_(priced_.formula.variable_count()),
        picker_(priced_.formula, occurrences_, groups_, values_, solver_, random_),
        reheating_(tuned().rounds_first_cycle),
        longest_round_(tuned().turn_longest / 4 + 100 * size_of(priced_.formula)),
        work_(40 * priced_.formula.literal_count()) {
    sizes_.fill(tuned().descent_first_size);
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    const Work end = work() + allowance;
    do {
      round_end_ = solver_.work() + longest_round_;
      if (!incumbent_.has_answer()) {
        find_first();
      } else if (incumbent_.cost() < record_ || reheating_.ended(work(), incumbent_.budget())) {
        adopt(incumbent_.best());
      } else {
        play_round();
      }
      incumbent_.budget().charge(work() - std::exchange(charged_, work()));
    } while (incumbent_.carry_on() && work() < end && ready());
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return !finished_; }
  /// CaDiCaL is the better at a long search.
  [[nodiscard]] bool outclassed() const override {
    return !incumbent_.has_answer() && solver_.conflicts() > tuned().long_search_conflicts;
  }

 private:
  [[nodiscard]] Work work() const { return work_ + solver_.work() + picker_.work; }
  [[nodiscard]] bool is_round_over() const {
    return solver_.work() >= round_end_ || incumbent_.deadline().passed();
  }
  [[nodiscard]] Lit present(Var var) const { return {var, !values_[var]}; }

  /// Each variable is decided as it is, but a penalty is avoided.
  void prefer_present(std::span<const Var> variables) {
    for (const Var var : variables) {
      const Lit lit = present(var);
      solver_.prefer(
          priced_.price(lit) > 0 && (optimistic_ || groups_.group_of[var] == Groups::kNone) ? ~lit
                                                                                            : lit);
    }
    work_ += 4 * variables.size();
  }

  void open(std::span<const std::uint32_t> groups, bool goals_first) {
    order_.clear();
    if (goals_first) {
      for (const Term& penalty : priced_.penalties) {
        if (!values_.satisfies(penalty.lit) && !solver_.is_fixed(penalty.lit.var()))
          order_.push_back(penalty.lit.var());
      }
      // Roughly the dearest first.
      for (std::size_t place = 1; place < order_.size(); ++place) {
        std::swap(order_[place],
                  order_[place - random_.below(static_cast<std::uint32_t>(place / 2 + 2))]);
      }
    }
    const std::size_t first = order_.size();
    for (const std::uint32_t group : groups)
      order_.insert(order_.end(), groups_.members[group].begin(), groups_.members[group].end());
    for (std::size_t place = first + 1; place < order_.size(); ++place) {
      std::swap(order_[place],
                order_[first + random_.below(static_cast<std::uint32_t>(place - first + 1))]);
    }
    std::stable_partition(order_.begin() + static_cast<std::ptrdiff_t>(first), order_.end(),
                          [&](Var var) { return values_[var]; });
    work_ += 12 * order_.size() + priced_.defined.size();
    order_.insert(order_.end(), priced_.defined.begin(), priced_.defined.end());
    solver_.open(order_, priced_.penalties);
    releasable_.clear();
    for (const Var var : priced_.defined) {
      if (priced_.releasable[var] && !solver_.is_fixed(var))
        releasable_.push_back(*priced_.releasable[var]);
    }
    work_ += 2 * priced_.defined.size();
    optimistic_ = goals_first;
    prefer_present(solver_.opened());
  }

  std::vector<std::uint32_t> all_groups() const {
    std::vector<std::uint32_t> all(groups_.members.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  void flip(Var var) {
    cost_ -= priced_.price(present(var));
    values_.flip(var);
    cost_ += priced_.price(present(var));
  }

  /// Takes the solver's model if it costs no more than `most`. One-sided gates may be true in it
  /// for no reason, and penalties with them.
  bool take_model(Cost most) {
    flipped_.clear();
    bool moved = false;
    for (const Var var : solver_.opened()) {
      if (solver_.is_true(present(var))) continue;
      flipped_.push_back(var);
      moved |= groups_.group_of[var] != Groups::kNone;
      flip(var);
    }
    for (const Lit lit : releasable_) {
      if (!values_.satisfies(lit)) continue;
      values_.flip(lit.var());
      const std::span<const ClauseId> clauses = occurrences_.of(lit);
      const bool needless = std::all_of(clauses.begin(), clauses.end(), [&](ClauseId id) {
        return priced_.formula.satisfied(id, values_);
      });
      values_.flip(lit.var());
      work_ += 20;
      if (!needless) continue;
      flipped_.push_back(lit.var());
      flip(lit.var());
    }
    work_ += 3 * solver_.opened().size() + 2 * releasable_.size() + 10 * flipped_.size();
    if (cost_ > most) {
      for (const Var var : flipped_) flip(var);
      return false;
    }
    moved_ |= moved;
    OSCSAT_CHECK(priced_.formula.evaluate(values_).feasible());
    if (cost_ < record_) {
      record_ = cost_;
      record_holder_ = values_;
    }
    return true;
  }

  void hand_in_record() {
    if (record_ >= incumbent_.cost()) return;
    const Formula& formula = incumbent_.formula();
    const Assignment answer = resized(record_holder_, formula.variable_count());
    record_ = formula.evaluate(answer).cost;
    work_ += 2 * formula.literal_count();
    incumbent_.offer(answer, record_, Component::kLiftedSearch);
  }

  void recount() {
    cost_ = priced_.fixed_cost();
    for (const Term& penalty : priced_.penalties)
      cost_ += values_.satisfies(penalty.lit) ? penalty.coefficient : 0;
  }

  void find_first() {
    // A model has only the open variables. Stated constraints may fix others from the start.
    for (Var var = 0; var < values_.size(); ++var) {
      if (solver_.is_fixed(var)) values_.set(var, solver_.is_true(Lit(var, false)));
    }
    open(all_groups(), false);
    solver_.save_phases(true);
    recount();
    first_conflicts_ =
        std::min(first_conflicts_ + first_conflicts_ / 2, tuned().long_search_conflicts);
    const Verdict verdict =
        solver_.solve(std::nullopt, first_conflicts_, solver_.work() + 10 * longest_round_);
    if (verdict == Verdict::kSatisfiable) take_model(kInfiniteCost);
    finished_ = verdict == Verdict::kUnsatisfiable;
    solver_.reset();
    hand_in_record();
  }

  /// The solver works out the variables that the incumbent's formula lacks.
  void adopt(const Assignment& answer) {
    for (Var var = 0; var < answer.size(); ++var) solver_.fix(Lit(var, !answer[var]));
    for (Var var = 0; var < values_.size(); ++var)
      values_.set(var, solver_.is_true(Lit(var, false)));
    recount();
    open({}, false);
    finished_ = solver_.solve(std::nullopt, kUnlimited) != Verdict::kSatisfiable;
    if (!finished_) take_model(kInfiniteCost);
    solver_.reset();
    record_ = incumbent_.cost();
    if (!reheating_.ended(work(), incumbent_.budget())) return;
    list_paid();
    reheating_.begin(
        paid_.empty() ? 0 : static_cast<double>(priced_.price(paid_[paid_.size() * 2 / 3])), work(),
        incumbent_.budget());
  }

  /// Dearest first.
  void list_paid() {
    paid_.clear();
    for (const Term& penalty : priced_.penalties) {
      if (values_.satisfies(penalty.lit) && !solver_.is_fixed(penalty.lit.var()))
        paid_.push_back(penalty.lit);
    }
    work_ += 3 * priced_.penalties.size();
  }

  /// Returns the groups that stay open.
  std::vector<std::uint32_t> fix_outside(Fixing fixing, Relation relation, Lit wanted,
                                         double size) {
    if (fixing == Fixing::kPenalties) {
      for (const Term& penalty : priced_.penalties) {
        if (!values_.satisfies(penalty.lit) && random_.uniform() >= size) solver_.fix(~penalty.lit);
      }
      return all_groups();
    }
    const auto count = static_cast<std::uint32_t>(groups_.members.size());
    std::vector<std::uint32_t> open =
        picker_.pick(relation, wanted, 2 + static_cast<std::size_t>(size * count));
    for (std::uint32_t group = 0; group < count; ++group) {
      if (picker_.is_picked(group)) continue;
      const std::vector<Var>& members = groups_.members[group];
      const std::size_t value = groups_.value_of(group, values_);
      if (value < members.size()) {
        solver_.fix(Lit(members[value], false));
      } else if (fixing == Fixing::kTrueDecisions) {
        open.push_back(group);
        continue;
      }
      for (const Var var : members) solver_.fix(present(var));
    }
    work_ += 10 * Work{count};
    return open;
  }

  Cost tolerated() {
    return saturating_sum(
        cost_, Reheating::tolerance(reheating_.temperature(work(), incumbent_.budget()), random_));
  }

  /// Returns whether the search was complete.
  bool descend(Lit wanted) {
    solver_.save_phases(true);
    const std::uint64_t end = solver_.conflicts() + tuned().descent_conflicts +
                              tuned().descent_more_conflicts * reheating_.cycles();
    if (!solver_.fix(wanted)) return true;
    for (Cost most = tolerated(); solver_.limit_cost(most - priced_.fixed_cost());
         most = cost_ - 1) {
      const Verdict verdict =
          solver_.solve(std::nullopt, end - std::min(end, solver_.conflicts()), round_end_);
      if (verdict != Verdict::kSatisfiable) return verdict == Verdict::kUnsatisfiable;
      take_model(most);
      if (cost_ == priced_.fixed_cost()) break;
      if (is_round_over()) return false;
      // Leaving the model must not overwrite the preferences.
      solver_.save_phases(false);
      solver_.limit_cost(most - priced_.fixed_cost());
      solver_.save_phases(true);
      prefer_present(solver_.opened());
    }
    return true;
  }

  void try_flips(Lit wanted) {
    solver_.save_phases(false);
    list_paid();
    random_.shuffle(paid_);
    paid_.resize(std::min(paid_.size(), tuned().flips_in_a_round));
    paid_.insert(paid_.begin(), ~wanted);
    for (const Lit penalty : paid_) {
      if (!values_.satisfies(penalty) ||
          solver_.solve(~penalty, tuned().flip_conflicts, round_end_) != Verdict::kSatisfiable)
        continue;
      if (take_model(tolerated())) prefer_present(flipped_);
      if (is_round_over()) return;
    }
  }

  void play_round() {
    const Work start = work();
    list_paid();
    finished_ = paid_.empty() || groups_.members.empty();
    if (finished_) return;
    const auto count = static_cast<std::uint32_t>(paid_.size());
    const Lit wanted = ~paid_[std::min(random_.below(count), random_.below(count))];
    const std::size_t fixing = fixings_.choose(random_);
    const bool related = static_cast<Fixing>(fixing) != Fixing::kPenalties;
    const std::size_t relation = related ? relations_.choose(random_) : 0;
    const std::size_t method = methods_.choose(random_);
    const bool flips = static_cast<Method>(method) >= Method::kFlips;
    const std::size_t flip_size = flips ? flip_sizes_.choose(random_) : 0;
    const std::size_t arm = (fixing * kRelationCount + relation) * kMethodCount + method;
    double& size = sizes_[arm];
    if (flips) size = kFlipSizes[flip_size];

    const Cost before = cost_;
    const Cost record = record_;
    moved_ = false;
    open(fix_outside(static_cast<Fixing>(fixing), static_cast<Relation>(relation), wanted, size),
         method % 2 == 1);
    if (flips) {
      try_flips(wanted);
    } else {
      size = std::clamp(
          size * (descend(wanted) ? tuned().descent_growth : tuned().descent_shrinkage), 1e-4, 1.0);
    }
    solver_.reset();

    double gain = moved_ ? tuned().reward_for_moving : 0;
    if (cost_ < before) gain = record_ < record ? tuned().reward_for_record : 1;
    const Work spent = work() - start;
    fixings_.reward(fixing, gain, spent);
    methods_.reward(method, gain, spent);
    if (related) relations_.reward(relation, gain, spent);
    if (flips) flip_sizes_.reward(flip_size, gain, spent);
    hand_in_record();
  }

  Incumbent& incumbent_;
  PricedFormula priced_;
  Occurrences occurrences_;
  cdcl::Solver solver_;
  Groups groups_;
  Random random_;
  /// The present answer, and the best that this search has had or been given.
  Assignment values_;
  Cost cost_ = kInfiniteCost;
  Assignment record_holder_;
  Cost record_ = kInfiniteCost;
  NeighbourhoodPicker picker_;
  Reheating reheating_;

  Bandit<kFixingCount> fixings_;
  Bandit<kRelationCount> relations_;
  Bandit<kMethodCount> methods_;
  Bandit<kFlipSizes.size()> flip_sizes_;
  /// For each way to descend, the share of the groups that it can just about finish.
  std::array<double, kFixingCount * kRelationCount * kMethodCount> sizes_{};

  std::vector<Var> order_;
  std::vector<Lit> paid_;
  std::vector<Lit> releasable_;
  std::vector<Var> flipped_;
  bool optimistic_ = false;
  bool moved_ = false;
  bool finished_ = false;
  std::uint64_t first_conflicts_ = 100;
  /// Conflicts on long sums are dear, so a round also ends when the solver's work reaches a limit.
  Work longest_round_;
  Work round_end_ = 0;
  Work work_;
  Work charged_ = 0;
};

}  // namespace

std::shared_ptr<Strategy> make_lifted_search(Workspace& workspace) {
  return on_lifted_view(workspace, [](Incumbent& incumbent, const Circuit& circuit) {
    return std::make_unique<LiftedSearch>(incumbent, circuit);
  });
}

}  // namespace oscsat
