// Variables are set in a fixed order, busiest first. When all but the last literal of a clause are
// false, its weight becomes a price on falsifying that one; each open variable is bound to cost
// the lower of its two prices.
#include "prove/branching/exhaustive.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "formula/saturating.hpp"

namespace oscsat {
namespace {

/// One bit for each place in the order.
using Places = std::uint64_t;
/// For each place and value, as 2·place + value, what choosing it costs.
using Prices = std::array<Cost, 2 * std::size_t{kMostExhaustiveVariables}>;

class TinySearch {
 public:
  TinySearch(const Formula& formula, Cost upper_bound, Work allowance)
      : order_(formula.variable_count()), upper_bound_(upper_bound), allowance_(allowance) {
    choose_order(formula);
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      add(formula.clause(id), formula.is_hard(id) ? kInfiniteCost : formula.weight(id));
    }
    result_.work = 20 * formula.literal_count();
  }

  Finding run() && {
    if (root_bound_ < upper_bound_) descend(0, 0, root_bound_);
    result_.lower_bound = std::max(root_bound_, result_.work < allowance_ ? upper_bound_ : 0);
    return std::move(result_);
  }

 private:
  /// A clause, which puts `weight` on `choice` once the `earlier` places hold `falsifying`.
  struct Trigger {
    Places earlier;
    Places falsifying;
    Cost weight;
    std::size_t choice;
  };

  void choose_order(const Formula& formula) {
    std::array<std::size_t, kMostExhaustiveVariables> uses{};
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      for (const Lit lit : formula.clause(id)) ++uses[lit.var()];
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(),
                     [&](Var left, Var right) { return uses[left] > uses[right]; });
    for (unsigned place = 0; place < order_.size(); ++place) places_[order_[place]] = place;
  }

  void add(std::span<const Lit> clause, Cost weight) {
    Places positive = 0;
    Places negative = 0;
    for (const Lit lit : clause) {
      (lit.negated() ? negative : positive) |= Places{1} << places_[lit.var()];
    }
    if ((positive & negative) != 0) return;
    const auto last_choice = [&](Places among) {
      const std::size_t place = std::bit_width(among) - 1;
      return 2 * place + (negative >> place & 1);
    };
    const Places all = positive | negative;
    const Places earlier = all - std::bit_floor(all);
    if (all == 0) {
      root_bound_ = saturating_sum(root_bound_, weight);
    } else if (earlier == 0) {
      root_bound_ = raise(prices_[0], last_choice(all), weight, root_bound_);
    } else {
      triggers_[last_choice(earlier)].push_back(
          {earlier, negative & earlier, weight, last_choice(all)});
    }
  }

  /// Raises one price, and returns the bound that follows.
  static Cost raise(Prices& prices, std::size_t choice, Cost weight, Cost bound) {
    const Cost before = std::min(prices[choice], prices[choice ^ 1]);
    prices[choice] = saturating_sum(prices[choice], weight);
    return saturating_sum(bound, std::min(prices[choice], prices[choice ^ 1]) - before);
  }

  void descend(std::size_t place, Places values, Cost bound) {
    if (place == order_.size()) return accept(values, bound);
    const Prices& prices = prices_[place];
    const std::size_t cheaper = 2 * place + (prices[2 * place + 1] < prices[2 * place] ? 1 : 0);
    for (const std::size_t choice : {cheaper, cheaper ^ 1}) {
      Cost next_bound = saturating_sum(bound, prices[choice] - prices[cheaper]);
      if (next_bound >= upper_bound_ || result_.work >= allowance_) return;
      const Places next_values = values | (choice & 1) << place;
      Prices& next = prices_[place + 1];
      std::copy_n(prices.begin() + 2 * place, 2 * (order_.size() - place), &next[2 * place]);
      for (const Trigger& trigger : triggers_[choice]) {
        if ((next_values & trigger.earlier) != trigger.falsifying) continue;
        next_bound = raise(next, trigger.choice, trigger.weight, next_bound);
      }
      result_.work += 30 + 4 * triggers_[choice].size();
      if (next_bound < upper_bound_) descend(place + 1, next_values, next_bound);
    }
  }

  void accept(Places values, Cost cost) {
    upper_bound_ = cost;
    Assignment assignment(static_cast<Var>(order_.size()));
    for (const Var var : order_) assignment.set(var, (values >> places_[var] & 1) != 0);
    result_.best = {std::move(assignment), {0, cost}};
  }

  std::vector<Var> order_;
  std::array<unsigned, kMostExhaustiveVariables> places_{};
  /// By the choice that falsifies a clause's last literal but one.
  std::array<std::vector<Trigger>, 2 * std::size_t{kMostExhaustiveVariables}> triggers_;
  /// The prices at each depth of the search.
  std::vector<Prices> prices_{order_.size() + 1};
  Cost root_bound_ = 0;
  Cost upper_bound_;
  Work allowance_;
  Finding result_;
};

}  // namespace

Finding search_exhaustively(const Formula& formula, Cost upper_bound, Work allowance) {
  return TinySearch(formula, upper_bound, allowance).run();
}

}  // namespace oscsat
