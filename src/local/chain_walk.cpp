#include "local/chain_walk.hpp"

#include <algorithm>
#include <cmath>

#include "formula/saturating.hpp"
#include "formula/typical_weight.hpp"
#include "support/check.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr std::uint32_t kNowhere = kMaxClauses;

template <class Predicate>
Formula clauses_where(const Formula& formula, const Predicate& wanted) {
  Formula chosen;
  chosen.declare_variables(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (!formula.clause(id).empty() && wanted(id)) chosen.add_like(formula, id, formula.clause(id));
  }
  return chosen;
}

}  // namespace

ChainWalk::ChainWalk(const Formula& formula, std::uint64_t seed)
    : conflicts_(formula),
      hard_(clauses_where(
          formula,
          [&](ClauseId id) { return formula.is_hard(id) && formula.clause(id).size() != 2; })),
      soft_(clauses_where(formula, [&](ClauseId id) { return formula.weight(id) > 0; })),
      typical_weight_(typical_weight_of(soft_.clauses)),
      auxiliary_(formula.variable_count()),
      has_auxiliary_(hard_.clauses.clause_count()),
      random_(seed),
      work_(30 * formula.literal_count()),
      place_in_violated_(soft_.clauses.clause_count(), kNowhere),
      truth_(2 * std::size_t{formula.variable_count()}),
      tally_(formula.variable_count()) {
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (!soft_.occurrences.of_either(var).empty()) continue;
    auxiliary_[var] = 1;
    for (const ClauseId id : hard_.occurrences.of_either(var)) has_auxiliary_[id] = 1;
  }
}

void ChainWalk::reset(const Assignment& values, Cost cost) {
  values_ = values;
  cost_ = cost;
  for (std::uint32_t code = 0; code < truth_.size(); ++code) {
    truth_[code] = values.satisfies(Lit::from_code(code)) ? 1 : 0;
  }
  for (Counted* counted : {&hard_, &soft_}) {
    for (ClauseId id = 0; id < counted->clauses.clause_count(); ++id) {
      counted->support[id] = 0;
      for (const Lit lit : counted->clauses.clause(id)) counted->support[id] += truth_[lit.code()];
    }
    work_ += 3 * counted->clauses.literal_count();
  }
  for (ClauseId id = 0; id < soft_.support.size(); ++id) set_violated(id, soft_.support[id] == 0);
}

void ChainWalk::set_violated(ClauseId id, bool violated) {
  std::uint32_t& place = place_in_violated_[id];
  if (violated == (place != kNowhere)) return;
  if (violated) {
    place = static_cast<std::uint32_t>(violated_.size());
    violated_.push_back(id);
  } else {
    violated_[place] = violated_.back();
    place_in_violated_[violated_.back()] = place;
    violated_.pop_back();
    place = kNowhere;
  }
}

void ChainWalk::step(Cost tolerance) {
  constexpr double kMemory = 0.999;
  const Work start = work_;
  const bool trust_pays = successes_[1] * efforts_[0] > successes_[0] * efforts_[1];
  trusting_ = trust_pays != (random_.below(8) == 0);
  const Cost before = cost_;
  const bool moved = move(pick_start(), tolerance);
  const std::size_t kind = trusting_ ? 1 : 0;
  successes_[kind] = kMemory * successes_[kind] + (cost_ < before ? 1 : moved ? 0.1 : 1e-6);
  efforts_[kind] = kMemory * efforts_[kind] + static_cast<double>(work_ - start);
}

bool ChainWalk::mend(std::span<const Lit> clause) {
  work_ += 10 + clause.size();
  if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return is_true(lit); })) return true;
  trusting_ = random_.coin();
  // The cheapest repair may lead to the same dead end every time.
  const std::optional<Lit> first =
      random_.below(4) == 0 ? clause[random_.below(static_cast<std::uint32_t>(clause.size()))]
                            : pick_repair(clause);
  return first && move(*first, kInfiniteCost);
}

bool ChainWalk::move(Lit first, Cost tolerance) {
  trial_cost_ = cost_;
  make_true(first);
  // A chain may pass through dearer states, as one that evicts before it places anew.
  const Cost most = saturating_sum(cost_, tolerance);
  const Cost credit = cost_ > trial_cost_ ? cost_ - trial_cost_ : trial_cost_ - cost_;
  const bool kept = complete(saturating_sum(most, credit)) && trial_cost_ <= most;
  if (kept) {
    commit();
  } else {
    undo();
  }
  chain_.clear();
  suspects_.clear();
  followed_ = 0;
  work_ += 80;
  return kept;
}

/// Most moves begin by satisfying a violated clause; the others stir what is satisfied.
Lit ChainWalk::pick_start() {
  const bool focused = !violated_.empty() && random_.below(8) != 0;
  const ClauseId id = focused
                          ? violated_[random_.below(static_cast<std::uint32_t>(violated_.size()))]
                          : random_.below(soft_.clauses.clause_count());
  const std::span<const Lit> clause = soft_.clauses.clause(id);
  const Lit lit = clause[random_.below(static_cast<std::uint32_t>(clause.size()))];
  return is_true(lit) ? ~lit : lit;
}

void ChainWalk::make_true(Lit lit) {
  chain_.push_back(lit);
  std::swap(truth_[lit.code()], truth_[(~lit).code()]);
  for (const ClauseId id : soft_.occurrences.of(lit)) {
    if (soft_.support[id]++ == 0) trial_cost_ -= soft_.clauses.weight(id);
  }
  for (const ClauseId id : soft_.occurrences.of(~lit)) {
    if (--soft_.support[id] == 0) trial_cost_ += soft_.clauses.weight(id);
  }
  work_ += 60 + 8 * soft_.occurrences.of_either(lit.var()).size();
}

/// Flips until the hard clauses hold. Gives up at a dead end, or at a cost above `most`.
bool ChainWalk::complete(Cost most) {
  for (;;) {
    while (followed_ < chain_.size()) {
      if (!follow(chain_[followed_++], most)) return false;
    }
    if (suspects_.empty()) return true;
    const ClauseId id = suspects_.back();
    suspects_.pop_back();
    const std::span<const Lit> clause = hard_.clauses.clause(id);
    work_ += 40 + clause.size();
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return is_true(lit); })) continue;
    const std::optional<Lit> repair = pick_repair(clause);
    if (!repair) return false;
    make_true(*repair);
    if (trial_cost_ > most) return false;
  }
}

bool ChainWalk::follow(Lit lit, Cost most) {
  for (const ClauseId id : hard_.occurrences.of(~lit)) {
    if (--hard_.support[id] == 0) suspects_.push_back(id);
  }
  work_ += 20 + 6 * hard_.occurrences.of(~lit).size();
  std::size_t seen = 0;
  bool alive = chain_.size() < tuned().chain_longest;
  for (const Lit excluded : conflicts_.of(lit)) {
    const Lit implied = ~excluded;
    ++seen;
    if (is_true(implied)) continue;
    alive = alive && !flipped(implied.var());
    if (alive) make_true(implied);
    alive = alive && trial_cost_ <= most;
    if (!alive) break;
  }
  work_ += seen;
  return alive;
}

/// The literal with the lowest price for each broken clause that it would repair, give or take.
std::optional<Lit> ChainWalk::pick_repair(std::span<const Lit> clause) {
  for (const Lit lit : clause) tally_[lit.var()] = 1;
  for (const ClauseId id :
       std::span(suspects_).last(std::min(suspects_.size(), tuned().chain_suspects))) {
    const std::span<const Lit> other = hard_.clauses.clause(id);
    work_ += 10 + 2 * other.size();
    if (std::any_of(other.begin(), other.end(), [&](Lit lit) { return is_true(lit); })) continue;
    for (const Lit lit : other) ++tally_[lit.var()];
  }
  std::optional<Lit> best;
  double lowest = 0;
  for (const Lit lit : clause) {
    const std::optional<double> price = flipped(lit.var()) ? std::nullopt : price_of(lit);
    if (!price) continue;
    const double noise = random_.uniform();
    const double score = (*price + (std::abs(*price) + typical_weight_ / 64) * noise * noise) /
                         std::max<double>(1, tally_[lit.var()]);
    if (best && score >= lowest) continue;
    best = lit;
    lowest = score;
  }
  return best;
}

/// What making `lit` true would cost, with a guess for each hard clause that it would break.
/// Nothing if it contradicts the chain.
std::optional<double> ChainWalk::price_of(Lit lit) {
  work_ += 25 + conflicts_.of(lit).size() + 4 * hard_.occurrences.of(~lit).size() +
           2 * soft_.occurrences.of_either(lit.var()).size();
  const double discounted = trusting_ ? 0.02 : 1;
  double breaks = 0;
  for (const Lit excluded : conflicts_.of(lit)) {
    const Lit implied = ~excluded;
    if (is_true(implied)) continue;
    if (flipped(implied.var())) return std::nullopt;
    breaks += auxiliary_[implied.var()] != 0 ? discounted : 1;
  }
  for (const ClauseId id : hard_.occurrences.of(~lit)) {
    if (hard_.support[id] == 1) breaks += has_auxiliary_[id] != 0 ? discounted : 1;
  }
  if (trusting_ && auxiliary_[lit.var()] != 0) return typical_weight_ * (breaks * discounted - 1);
  double price = typical_weight_ * breaks;
  for (const ClauseId id : soft_.occurrences.of(lit)) {
    if (soft_.support[id] == 0) price -= static_cast<double>(soft_.clauses.weight(id));
  }
  for (const ClauseId id : soft_.occurrences.of(~lit)) {
    if (soft_.support[id] == 1) price += static_cast<double>(soft_.clauses.weight(id));
  }
  return price;
}

void ChainWalk::commit() {
  cost_ = trial_cost_;
  for (const Lit lit : chain_) {
    values_.flip(lit.var());
    for (const ClauseId id : hard_.occurrences.of(lit)) ++hard_.support[id];
    for (const ClauseId id : soft_.occurrences.of_either(lit.var())) {
      set_violated(id, soft_.support[id] == 0);
    }
    work_ += 2 * hard_.occurrences.of(lit).size();
  }
  OSCSAT_CHECK(violated_.size() == soft_.clauses.violated(values_).size());
}

void ChainWalk::undo() {
  for (const Lit lit : std::span(chain_).first(followed_)) {
    for (const ClauseId id : hard_.occurrences.of(~lit)) ++hard_.support[id];
  }
  for (const Lit lit : chain_) {
    std::swap(truth_[lit.code()], truth_[(~lit).code()]);
    for (const ClauseId id : soft_.occurrences.of(~lit)) ++soft_.support[id];
    for (const ClauseId id : soft_.occurrences.of(lit)) --soft_.support[id];
  }
}

}  // namespace oscsat
