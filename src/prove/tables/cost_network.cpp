// A hard clause is a choice of exactly one literal if binary clauses forbid every pair. Literals
// that occur nowhere else need no such clauses: one that is true beside another can be made false
// at no cost. A choice among k literals then takes k rows of a table instead of 2^k.
#include "prove/tables/cost_network.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "formula/exclusive_groups.hpp"
#include "formula/normalise.hpp"
#include "formula/saturating.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

constexpr Site kNoSite = std::numeric_limits<Site>::max();
constexpr std::size_t kLargestDomain = std::numeric_limits<ValueSet>::digits;

constexpr ValueSet all_values(std::size_t domain) {
  return ~ValueSet{0} >> (kLargestDomain - domain);
}

/// `uses` counts the occurrences of each literal.
bool is_choice(std::span<const Lit> clause, const ConflictGraph& graph,
               std::span<const std::uint32_t> uses) {
  std::vector<Lit> shared(clause.begin(), clause.end());
  if (!normalise_clause(shared) || shared.size() < clause.size()) return false;
  std::erase_if(shared, [&](Lit lit) { return uses[lit.code()] == 1; });
  return is_exclusive(graph, shared);
}

}  // namespace

CostNetwork::CostNetwork(const Formula& formula)
    : meanings_(formula.variable_count(), {kNoSite, 0}) {
  OSCSAT_CHECK(formula.constraints().empty());
  add_sites(formula);
  // The nogoods point into this, so it must never move.
  conditions_.reserve(formula.literal_count());
  nogoods_.reserve(formula.clause_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const Cost cost = formula.is_hard(id) ? kInfiniteCost : formula.weight(id);
    if (cost > 0) add_nogood(formula.clause(id), cost);
  }
}

Work CostNetwork::work_for(const Formula& formula) {
  return 30 * (formula.literal_count() + formula.variable_count());
}

void CostNetwork::add_sites(const Formula& formula) {
  std::vector<ClauseId> candidates;
  const auto size_of = [&](ClauseId id) { return formula.clause(id).size(); };
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.is_hard(id) && size_of(id) > 1 && size_of(id) <= kLargestDomain) {
      candidates.push_back(id);
    }
  }
  if (!candidates.empty()) {
    std::ranges::stable_sort(candidates, std::greater(), size_of);
    const ConflictGraph graph(formula);
    std::vector<std::uint32_t> uses(2 * std::size_t{formula.variable_count()});
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      for (const Lit lit : formula.clause(id)) ++uses[lit.code()];
    }
    const auto is_free = [&](Lit lit) { return meanings_[lit.var()].site == kNoSite; };
    for (const ClauseId id : candidates) {
      const std::span<const Lit> clause = formula.clause(id);
      if (!std::ranges::all_of(clause, is_free) || !is_choice(clause, graph, uses)) continue;
      for (std::size_t index = 0; index < clause.size(); ++index) {
        const ValueSet flip = clause[index].negated() ? all_values(clause.size()) : 0;
        meanings_[clause[index].var()] = {site_count(), (ValueSet{1} << index) ^ flip};
      }
      domains_.push_back(static_cast<std::uint32_t>(clause.size()));
    }
  }
  for (Meaning& meaning : meanings_) {
    if (meaning.site != kNoSite) continue;
    meaning = {site_count(), 0b10};
    domains_.push_back(2);
  }
}

void CostNetwork::add_nogood(std::span<const Lit> clause, Cost cost) {
  const std::size_t start = conditions_.size();
  for (const Lit lit : clause) {
    const auto [site, values] = meanings_[lit.var()];
    conditions_.push_back({site, lit.negated() ? values : values ^ all_values(domain(site))});
  }
  const std::span<Nogood::Condition> own = std::span(conditions_).subspan(start);
  std::ranges::sort(own, {}, &Nogood::Condition::site);
  std::size_t count = 0;
  bool possible = true;
  for (const Nogood::Condition condition : own) {
    if (count == 0 || own[count - 1].site != condition.site) own[count++] = condition;
    own[count - 1].values &= condition.values;
    possible &= own[count - 1].values != 0;
  }
  conditions_.resize(start + (possible ? count : 0));
  if (count == 0) {
    constant_ = saturating_sum(constant_, cost);
  } else if (possible) {
    nogoods_.push_back({own.first(count), cost});
  }
}

std::uint64_t CostNetwork::table_size(std::span<const Site> sites) const {
  std::uint64_t size = 1;
  for (const Site site : sites) {
    if (size > kUnlimited / kLargestDomain) return kUnlimited;
    size *= domain(site);
  }
  return size;
}

void CostNetwork::renumber(std::span<const Site> order) {
  OSCSAT_CHECK(order.size() == site_count());
  std::vector<Site> numbers(order.size());
  const std::vector<std::uint32_t> old_domains = domains_;
  for (Site number = 0; number < order.size(); ++number) {
    numbers[order[number]] = number;
    domains_[number] = old_domains[order[number]];
  }
  for (Meaning& meaning : meanings_) meaning.site = numbers[meaning.site];
  for (Nogood::Condition& condition : conditions_) condition.site = numbers[condition.site];
  bucket_starts_.assign(order.size() + 1, 0);
  for (const Nogood& nogood : nogoods_) {
    const auto own =
        std::span(conditions_)
            .subspan(nogood.conditions.data() - conditions_.data(), nogood.conditions.size());
    std::ranges::sort(own, {}, &Nogood::Condition::site);
    ++bucket_starts_[own.front().site];
  }
  std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
  const std::vector<Nogood> unsorted = nogoods_;
  for (const Nogood& nogood : unsorted) {
    nogoods_[--bucket_starts_[nogood.conditions.front().site]] = nogood;
  }
}

Assignment CostNetwork::assignment(std::span<const SiteValue> values) const {
  Assignment result(static_cast<Var>(meanings_.size()));
  for (Var var = 0; var < result.size(); ++var) {
    result.set(var, (meanings_[var].values >> values[meanings_[var].site] & 1) != 0);
  }
  return result;
}

}  // namespace oscsat
