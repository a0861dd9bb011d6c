#include "search/shares.hpp"

#include <algorithm>
#include <vector>

namespace oscsat {
namespace {

/// Without hard clauses the oscillators are rarely beaten.
constexpr Shares kSoftShares{.oscillators = {100, 0},
                             .oscillator_regions = {0.7, 3},
                             .chains = {},
                             .sat_repair = {},
                             .sat_search = {},
                             .greedy_pass = {0, 0},
                             .sat_regions = {0.7, 3},
                             .proof = {2.5, 60}};

/// Hard clauses on the variables that the soft ones care about, as in covering and packing.
constexpr Shares kDirectShares{.oscillators = {24, 24},
                               .oscillator_regions = {0.3, 3},
                               .chains = {2, 8},
                               .sat_repair = {16, 0, 0.5},
                               .sat_search = {0.4, 8},
                               .greedy_pass = {0, 0},
                               .sat_regions = {0.5, 6},
                               .proof = {1.5, 20}};

/// Circuits and counters, whose long chains of implications the oscillators cannot follow.
constexpr Shares kEncodedShares{.oscillators = {3, 20},
                                .oscillator_regions = {0.2, 10},
                                .chains = {5, 20},
                                .sat_repair = {8, 0, 0.5},
                                .sat_search = {3, 20, 0.3},
                                .greedy_pass = {3, 0, 0.2},
                                .sat_regions = {0.7, 20, 0.3},
                                .proof = {3, 20, 0.7}};

/// Whether most variables are in no soft clause.
bool is_encoded(const Formula& formula) {
  std::vector<bool> priced(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id)) continue;
    for (const Lit lit : formula.clause(id)) priced[lit.var()] = true;
  }
  return 2 * std::count(priced.begin(), priced.end(), true) < formula.variable_count();
}

}  // namespace

Shares shares_for(const Formula& formula, bool prove) {
  Shares shares = kSoftShares;
  if (formula.hard_count() > 0) shares = is_encoded(formula) ? kEncodedShares : kDirectShares;
  if (prove) shares.proof.base = 3 * (shares.oscillators.base + shares.chains.base);
  return shares;
}

}  // namespace oscsat
