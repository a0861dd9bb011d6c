#include "preprocess/clause_store.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "formula/normalise.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

/// For each literal of a clause that is added, removed or written out.
constexpr Work kAddingWork = 22;
constexpr Work kRemovingWork = 8;
constexpr Work kWritingWork = 12;
/// Removed clauses are never collected, so the rules stop when the store has grown by this factor.
constexpr std::size_t kMostGrowth = 3;
/// Growth that is too small to matter.
constexpr std::size_t kFreeLiterals = 1 << 16;
/// Twice this many literals no longer fit the last cache. Each fourfold then adds the base cost.
constexpr std::size_t kCachedLiterals = 1 << 19;
constexpr std::uint16_t kAllRules = std::numeric_limits<std::uint16_t>::max();

}  // namespace

ClauseStore::ClauseStore(const Formula& formula, Cost upper_bound, const Deadline& deadline)
    : lists_(2 * std::size_t{formula.variable_count()}),
      values_(formula.variable_count()),
      unseen_(formula.variable_count()),
      upper_bound_(upper_bound),
      deadline_(deadline),
      most_literals_(std::min(kMostGrowth * formula.literal_count() + kFreeLiterals, kMaxLiterals)),
      slowdown_(1 + std::bit_width(formula.literal_count() / kCachedLiterals) / 2) {
  OSCSAT_CHECK(formula.constraints().empty());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) ++lists_[lit.code()].capacity;
  }
  std::size_t start = 0;
  for (List& list : lists_) list.start = std::exchange(start, start + list.capacity);
  // Room that is never written takes no memory, and saves a copy if it is.
  entries_.reserve(2 * start);
  entries_.resize(start);
  literals_.reserve(2 * start);
  clauses_.reserve(2 * std::size_t{formula.clause_count()});
  charge(kAddingWork * lists_.size());

  turn_end_ = kUnlimited;
  std::vector<Lit> literals;
  for (ClauseId id = 0; id < formula.clause_count() && !conflict_; ++id) {
    if (must_stop() && late_) return;
    literals.assign(formula.clause(id).begin(), formula.clause(id).end());
    const Cost weight = formula.is_hard(id) ? kInfiniteCost : formula.weight(id);
    if (weight > 0 && normalise_clause(literals)) add(literals, weight);
  }
  propagate();
}

std::uint32_t ClauseStore::signature(std::span<const Lit> literals) {
  std::uint32_t bits = 0;
  for (const Lit lit : literals) bits |= 1U << (lit.var() * 0x9e3779b1U >> 27);
  return bits;
}

std::span<const ClauseStore::Occurrence> ClauseStore::occurrences(Lit lit) {
  List& list = lists_[lit.code()];
  const std::span<Occurrence> entries(entries_.data() + list.start, list.size);
  charge(kClauseWork + list.size);
  if (list.size != list.live) {
    charge(3 * Work{list.size});
    const auto end = std::remove_if(entries.begin(), entries.end(),
                                    [&](Occurrence entry) { return is_removed(entry.id); });
    list.size = static_cast<std::uint32_t>(end - entries.begin());
    OSCSAT_CHECK(list.size == list.live);
  }
  return entries.first(list.size);
}

void ClauseStore::touch(Var var) {
  if ((turn_ & ~unseen_[var]) != 0) queue_.push_back(var);
  unseen_[var] = kAllRules;
}

void ClauseStore::enlist(Lit lit, Occurrence occurrence) {
  List& list = lists_[lit.code()];
  if (list.size == list.capacity && 2 * list.live <= list.size) occurrences(lit);
  if (list.size == list.capacity) {
    const std::size_t start = entries_.size();
    list.capacity = 2 * list.size + 2;
    entries_.resize(start + list.capacity);
    std::copy_n(entries_.data() + list.start, list.size, entries_.data() + start);
    list.start = start;
    charge(kAddingWork + 4 * Work{list.capacity});
  }
  entries_[list.start + list.size++] = occurrence;
  ++list.live;
}

void ClauseStore::add(std::span<const Lit> literals, Cost weight) {
  OSCSAT_CHECK(weight > 0 && std::ranges::is_sorted(literals));
  const bool hard = weight == kInfiniteCost;
  ++changes_;
  charge(kAddingWork * (1 + literals.size()));
  if (hard && literals.size() == 1) return assign(literals.front());
  if (hard && log_) log_(literals);
  OSCSAT_CHECK(hard || has_room_for(weight));
  total_weight_ += hard ? 0 : weight;
  if (literals.empty()) {
    conflict_ |= hard;
    result_.offset += hard ? 0 : weight;
    return;
  }
  const Occurrence occurrence{id_count(), signature(literals)};
  clauses_.push_back({static_cast<std::uint32_t>(literals_.size()),
                      static_cast<std::uint32_t>(literals.size()), weight});
  for (const Lit lit : literals) {
    literals_.push_back(lit);
    enlist(lit, occurrence);
    lists_[lit.code()].soft += static_cast<ClauseId>(!hard);
    touch(lit.var());
  }
}

void ClauseStore::remove(ClauseId id) {
  OSCSAT_CHECK(!is_removed(id));
  const bool hard = is_hard(id);
  for (const Lit lit : literals_of(id)) {
    --lists_[lit.code()].live;
    lists_[lit.code()].soft -= static_cast<ClauseId>(!hard);
    touch(lit.var());
  }
  total_weight_ -= hard ? 0 : weight(id);
  clauses_[id].weight = 0;
  ++changes_;
  charge(kClauseWork + kRemovingWork * size(id));
}

void ClauseStore::set_weight(ClauseId id, Cost weight) {
  OSCSAT_CHECK(!is_hard(id) && !is_removed(id));
  if (weight == 0) return remove(id);
  const bool hard = weight == kInfiniteCost;
  total_weight_ -= std::exchange(clauses_[id].weight, weight);
  total_weight_ += hard ? 0 : weight;
  for (const Lit lit : clause(id)) lists_[lit.code()].soft -= static_cast<ClauseId>(hard);
  settle(id);
}

void ClauseStore::strengthen(ClauseId id, Lit lit) {
  List& list = lists_[lit.code()];
  const std::span<Occurrence> entries(entries_.data() + list.start, list.size);
  *std::ranges::find(entries, id, &Occurrence::id) = entries.back();
  charge(list.size);
  --list.size;
  --list.live;
  list.soft -= static_cast<ClauseId>(!is_hard(id));
  touch(lit.var());
  const std::span<Lit> literals = literals_of(id);
  clauses_[id].size = static_cast<std::uint32_t>(
      std::remove(literals.begin(), literals.end(), lit) - literals.begin());
  if (is_hard(id) && log_) log_(literals_of(id));
  settle(id);
}

void ClauseStore::settle(ClauseId id) {
  ++changes_;
  if (size(id) > 1 || (size(id) == 1 && !is_hard(id))) {
    for (const Lit lit : clause(id)) touch(lit.var());
    return;
  }
  const Cost old_weight = weight(id);
  remove(id);
  add(literals_of(id), old_weight);
}

void ClauseStore::eliminate(Var var) {
  stack().push_step(var);
  for (const Lit lit : {Lit(var, false), Lit(var, true)}) {
    for (const Occurrence entry : occurrences(lit)) {
      stack().push_clause(clause(entry.id), weight(entry.id));
      charge(kWritingWork * size(entry.id));
      remove(entry.id);
    }
  }
}

void ClauseStore::assign(Lit lit) {
  conflict_ |= is_false(lit);
  if (values_[lit.var()] != Value::kOpen) return;
  values_[lit.var()] = lit.negated() ? Value::kFalse : Value::kTrue;
  pending_.push_back(lit);
  if (log_) log_({&lit, 1});
  ++changes_;
}

void ClauseStore::falsify(Lit lit, std::vector<ClauseId>& shortened) {
  for (const Occurrence entry : occurrences(lit)) {
    const ClauseId id = entry.id;
    charge(kClauseWork);
    if (false_counts_[id]++ == 0) shortened.push_back(id);
    if (false_counts_[id] + 1 != size(id) || !is_hard(id)) continue;
    const std::span<const Lit> literals = clause(id);
    const auto last = std::ranges::find_if(literals, [&](Lit other) { return !is_false(other); });
    assign(last == literals.end() ? lit : *last);
  }
}

// False literals are counted first and dropped at the end, so that a long clause is rewritten once.
void ClauseStore::propagate() {
  if (pending_.empty()) return;
  false_counts_.resize(clauses_.size());
  std::vector<ClauseId> shortened;
  while (!pending_.empty() && !conflict_) {
    const Lit lit = pending_.back();
    pending_.pop_back();
    for (const Occurrence entry : occurrences(lit)) remove(entry.id);
    falsify(~lit, shortened);
  }
  if (conflict_) return;
  for (const ClauseId id : shortened) {
    false_counts_[id] = 0;
    if (is_removed(id)) continue;
    std::uint32_t kept = 0;
    const std::span<Lit> literals = literals_of(id);
    for (const Lit lit : literals) {
      if (is_false(lit)) {
        List& list = lists_[lit.code()];
        list.size = 0;
        --list.live;
        list.soft -= static_cast<ClauseId>(!is_hard(id));
      } else {
        literals[kept++] = lit;
      }
    }
    clauses_[id].size = kept;
    settle(id);
  }
  OSCSAT_CHECK(pending_.empty());
}

void ClauseStore::begin_turn(unsigned rule, Work allowance) {
  turn_ = static_cast<std::uint16_t>(1U << rule);
  queue_.clear();
  taken_ = 0;
  for (Var var = 0; var < variable_count(); ++var) {
    if ((unseen_[var] & turn_) != 0) queue_.push_back(var);
  }
  charge(variable_count() / 2 + queue_.size());
  turn_end_ = saturating_sum(work(), allowance);
}

std::optional<Var> ClauseStore::next_variable() {
  OSCSAT_CHECK(conflict_ || pending_.empty());
  while (taken_ < queue_.size() && !must_stop()) {
    const Var var = queue_[taken_++];
    unseen_[var] &= static_cast<std::uint16_t>(~turn_);
    charge(kClauseWork / 2);
    if (count(Lit(var, false)) + count(Lit(var, true)) > 0) return var;
  }
  return std::nullopt;
}

bool ClauseStore::must_stop() {
  if (work() >= next_poll_) {
    next_poll_ = work() + kMillisecond;
    late_ = deadline_.passed();
  }
  return work() >= turn_end_ || finished();
}

bool ClauseStore::finished() const {
  return conflict_ || late_ || literals_.size() > most_literals_;
}

bool ClauseStore::counts_agree() const {
  std::vector<std::pair<ClauseId, ClauseId>> counts(lists_.size());
  Cost total = result_.offset;
  for (ClauseId id = 0; id < id_count(); ++id) {
    if (is_removed(id)) continue;
    total += is_hard(id) ? 0 : weight(id);
    for (const Lit lit : std::span(literals_).subspan(clauses_[id].start, size(id))) {
      ++counts[lit.code()].first;
      counts[lit.code()].second += static_cast<ClauseId>(!is_hard(id));
    }
  }
  const auto counts_of = [](const List& list) { return std::pair(list.live, list.soft); };
  return total == total_weight_ && std::ranges::equal(lists_, counts, {}, counts_of);
}

Simplified ClauseStore::finish() && {
  Formula& formula = result_.formula;
  result_.images.assign(variable_count(), ~Simplified::kTrue);
  if (conflict_) {
    formula.add_hard(std::span<const Lit>{});
    return std::move(result_);
  }
  OSCSAT_CHECK(counts_agree());
  entries_ = std::vector<Occurrence>();
  Var kept = 0;
  std::size_t literal_count = 0;
  for (Var var = 0; var < variable_count(); ++var) {
    const ClauseId uses = count(Lit(var, false)) + count(Lit(var, true));
    literal_count += uses;
    if (uses > 0) result_.images[var] = Lit(kept++, false);
    if (values_[var] == Value::kTrue) result_.images[var] = Simplified::kTrue;
  }
  formula.reserve(std::min(clauses_.size(), literal_count), literal_count);
  for (ClauseId id = 0; id < id_count(); ++id) {
    if (is_removed(id)) continue;
    const std::span<Lit> literals = literals_of(id);
    for (Lit& lit : literals) lit = Lit(result_.images[lit.var()].var(), lit.negated());
    if (is_hard(id)) formula.add_hard(literals);
    // A sum may be too heavy for one clause.
    for (Cost left = is_hard(id) ? 0 : weight(id); left > 0; left -= std::min(left, kMaxWeight)) {
      formula.add_soft(literals, std::min(left, kMaxWeight));
    }
  }
  charge(kWritingWork * (literal_count + variable_count()));
  return std::move(result_);
}

}  // namespace oscsat
