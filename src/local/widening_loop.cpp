#include "local/widening_loop.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <utility>
#include <vector>

#include "formula/reduced.hpp"
#include "support/check.hpp"
#include "support/random.hpp"

namespace oscsat {
namespace {

struct Regime {
  /// The sizes of the regions, in variables.
  Var narrowest = 0;
  Var widest = 0;
  /// Whether added gates stay for as long as there is room.
  bool insists = false;
  /// How many rounds count as one of the patience.
  std::uint64_t rounds = 1;
};

/// A run's work grows with the cube of the size, and wider regions did not repay it.
constexpr Regime kWidening{.narrowest = 8, .widest = 32};
/// For a last violated clause that only moves along a chain of implications. Pushing it to the
/// chain's end takes thousands of gates, so the rounds are tiny.
constexpr Regime kInsisting{.narrowest = 4, .widest = 4, .insists = true, .rounds = 30};
/// Every round looks at all added gates.
constexpr ClauseId kMostAddedGates = 2000;

class WideningLoop {
 public:
  WideningLoop(const Formula& formula, const Regime& regime, Candidate start, std::uint64_t seed)
      : formula_(formula),
        regime_(regime),
        occurrences_(formula),
        reducer_(formula, occurrences_),
        random_(seed),
        state_(std::move(start)),
        is_free_(formula.variable_count()),
        suspects_(formula.violated(state_.values)),
        is_suspect_(formula.clause_count()) {
    for (const ClauseId id : suspects_) is_suspect_[id] = true;
  }

  [[nodiscard]] const Candidate& state() const { return state_; }

  /// Returns nothing if no clause can be mended, or if `solver` does.
  std::optional<Round> take_round(const RegionSolver& solver, const Score& best) {
    if (size_ == regime_.narrowest && !choose_centre()) return std::nullopt;
    const Reduced region = reducer_.reduce(state_.values, grow_region());
    const Formula gates = with_added_gates(region);
    for (const Var var : region.variables) is_free_[var] = false;
    const std::optional<RegionAnswer> answer = solver(gates);
    if (!answer) return std::nullopt;

    Round round{gates.variable_count(), gates.clause_count(), state_.score, {}, answer->steps};
    const Assignment old = region.project(state_.values);
    const auto order = gates.evaluate(answer->values) <=> gates.evaluate(old);
    if (regime_.insists ? std::is_lt(order) : std::is_lteq(order))
      adopt(region, old, answer->values);
    if (std::is_lt(order) || formula_.satisfied(centre_, state_.values)) {
      size_ = regime_.narrowest;
    } else if (size_ < regime_.widest) {
      size_ *= 2;
    } else {
      revise_gates(best);
      size_ = regime_.narrowest;
    }
    round.after = state_.score;
    return round;
  }

 private:
  /// A violated clause with a literal, and a hard one if a few draws find one.
  bool choose_centre() {
    constexpr int kDraws = 8;
    for (int draws = 0; !suspects_.empty();) {
      ClauseId& id = suspects_[random_.below(static_cast<ClauseId>(suspects_.size()))];
      if (formula_.clause(id).empty() || formula_.satisfied(id, state_.values)) {
        is_suspect_[id] = false;
        id = suspects_.back();
        suspects_.pop_back();
      } else if (state_.score.feasible() || formula_.is_hard(id) || ++draws == kDraws) {
        centre_ = id;
        return true;
      }
    }
    return false;
  }

  /// The region grows along the clauses that no fixed variable satisfies, since only those can
  /// hold a free one back. Where they lead no further, it follows any.
  std::vector<Var> grow_region() {
    constexpr std::size_t kTriesForAVariable = 40;
    std::vector<Var> free;
    const auto add_from = [&](std::span<const Lit> clause) {
      const Var var = clause[random_.below(static_cast<std::uint32_t>(clause.size()))].var();
      if (!is_free_[var]) free.push_back(var);
      is_free_[var] = true;
    };
    const auto holds = [&](Lit lit) {
      return !is_free_[lit.var()] && state_.values.satisfies(lit);
    };
    for (Var draw = 0; draw < size_ / 2; ++draw) add_from(formula_.clause(centre_));
    const std::size_t patient = kTriesForAVariable * size_;
    for (std::size_t tries = 0; free.size() < size_ && tries < 2 * patient; ++tries) {
      const std::span<const ClauseId> around =
          occurrences_.of_either(free[random_.below(static_cast<Var>(free.size()))]);
      const std::span<const Lit> clause =
          formula_.clause(around[random_.below(static_cast<ClauseId>(around.size()))]);
      if (tries >= patient || std::ranges::none_of(clause, holds)) add_from(clause);
    }
    std::sort(free.begin(), free.end());
    return free;
  }

  [[nodiscard]] Formula with_added_gates(const Reduced& region) const {
    Formula gates = region.formula;
    std::vector<Lit> rest;
    for (const ClauseId id : added_) {
      rest.clear();
      bool satisfied = false;
      for (const Lit lit : formula_.clause(id)) {
        if (is_free_[lit.var()]) {
          const auto place = std::ranges::lower_bound(region.variables, lit.var());
          rest.emplace_back(static_cast<Var>(place - region.variables.begin()), lit.negated());
        } else {
          satisfied = satisfied || state_.values.satisfies(lit);
        }
      }
      if (!satisfied && !rest.empty() && formula_.weight(id) <= kMaxCost - gates.soft_weight()) {
        gates.add_like(formula_, id, rest);
      }
    }
    return gates;
  }

  /// Unless it insists, the oldest go faster than new ones come while the state is above the best.
  void revise_gates(const Score& best) {
    const ClauseId room =
        regime_.insists ? kMostAddedGates : std::min(formula_.clause_count(), kMostAddedGates / 2);
    const std::size_t leaving = state_.score > best && !regime_.insists ? 2 : added_.size() / room;
    for (std::size_t gone = 0; gone < leaving && !added_.empty(); ++gone) added_.pop_front();
    added_.push_back(centre_);
  }

  void adopt(const Reduced& region, const Assignment& old, const Assignment& values) {
    region.apply(values, state_.values);
    state_.score =
        shifted(state_.score, region.formula.evaluate(old), region.formula.evaluate(values));
    OSCSAT_CHECK(state_.score == formula_.evaluate(state_.values));
    for (Var index = 0; index < values.size(); ++index) {
      if (values[index] == old[index]) continue;
      for (const ClauseId id : occurrences_.of(Lit(region.variables[index], values[index]))) {
        if (is_suspect_[id] || formula_.satisfied(id, state_.values)) continue;
        is_suspect_[id] = true;
        suspects_.push_back(id);
      }
    }
  }

  const Formula& formula_;
  Regime regime_;
  Occurrences occurrences_;
  Reducer reducer_;
  Random random_;
  Candidate state_;
  std::vector<bool> is_free_;
  /// All violated clauses, and some that have been mended since.
  std::vector<ClauseId> suspects_;
  std::vector<bool> is_suspect_;
  /// A clause for each added gate, oldest first.
  std::deque<ClauseId> added_;
  ClauseId centre_ = 0;
  Var size_ = regime_.narrowest;
};

}  // namespace

Candidate widening_loop(const Formula& formula, Candidate start, std::uint32_t patience,
                        std::uint64_t seed, const RegionSolver& solver,
                        const std::function<void(const Round&, const Candidate&)>& on_gain) {
  Candidate best = std::move(start);
  const auto follow = [&](const Regime& regime) {
    WideningLoop loop(formula, regime, best, seed);
    for (std::uint64_t idle = 0; idle++ < patience * regime.rounds;) {
      std::optional<Round> round = loop.take_round(solver, best.score);
      if (!round) return;
      if (round->after >= best.score) continue;
      round->before = best.score;
      best = loop.state();
      idle = 0;
      if (on_gain) on_gain(*round, best);
    }
  };
  follow(kWidening);
  if (formula.violated(best.values).size() == 1) follow(kInsisting);
  return best;
}

std::uint32_t periods_for_region(Var variables) {
  const Var size = std::bit_ceil(std::max(variables, kInsisting.narrowest));
  return size * size / 2;
}

}  // namespace oscsat
