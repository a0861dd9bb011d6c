// A formula seen as a cost function network: variables with small domains, and costs on their
// combinations.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oscsat/formula.hpp"
#include "support/work.hpp"

namespace oscsat {

/// A variable of a network.
using Site = std::uint32_t;
using SiteValue = std::uint8_t;
/// A bit for each value of a domain.
using ValueSet = std::uint64_t;

/// What a clause becomes: a cost that is paid if each of some sites takes one of some values.
struct Nogood {
  struct Condition {
    Site site;
    ValueSet values;
  };

  /// Ordered by site, and never empty.
  std::span<const Condition> conditions;
  /// kInfiniteCost for a hard clause.
  Cost cost;
};

/// A group of literals of which exactly one can be taken to be true is one site, with a value for
/// each. Every other variable is a site with two values. The optimum is that of the formula.
class CostNetwork {
 public:
  /// The formula must have no linear constraints.
  explicit CostNetwork(const Formula& formula);
  CostNetwork(const CostNetwork&) = delete;
  CostNetwork& operator=(const CostNetwork&) = delete;

  /// About what it takes to build one.
  static Work work_for(const Formula& formula);

  [[nodiscard]] Site site_count() const { return static_cast<Site>(domains_.size()); }
  [[nodiscard]] std::uint32_t domain(Site site) const { return domains_[site]; }
  /// Ordered by their first site after `renumber`.
  [[nodiscard]] std::span<const Nogood> nogoods() const { return nogoods_; }
  /// Those whose first site is `site`. Valid after `renumber`.
  [[nodiscard]] std::span<const Nogood> bucket(Site site) const {
    return nogoods().subspan(bucket_starts_[site], bucket_starts_[site + 1] - bucket_starts_[site]);
  }
  /// What every assignment pays.
  [[nodiscard]] Cost constant() const { return constant_; }
  /// The number of combinations of values, or kUnlimited if that is less.
  [[nodiscard]] std::uint64_t table_size(std::span<const Site> sites) const;

  /// Gives the site `order[i]` the number i.
  void renumber(std::span<const Site> order);
  [[nodiscard]] Assignment assignment(std::span<const SiteValue> values) const;

 private:
  /// A variable is true exactly where its site takes one of the values.
  using Meaning = Nogood::Condition;

  void add_sites(const Formula& formula);
  void add_nogood(std::span<const Lit> clause, Cost cost);

  std::vector<std::uint32_t> domains_;
  std::vector<Meaning> meanings_;
  std::vector<Nogood::Condition> conditions_;
  std::vector<Nogood> nogoods_;
  std::vector<std::size_t> bucket_starts_;
  Cost constant_ = 0;
};

}  // namespace oscsat
