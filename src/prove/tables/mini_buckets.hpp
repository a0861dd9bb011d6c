// A lower bound for networks that are too wide to eliminate exactly.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "prove/tables/cost_network.hpp"
#include "prove/tables/table_join.hpp"

namespace oscsat {

/// Rewrites a renumbered network as a constant and, for each site, costs that depend on it and on
/// later sites. Every assignment keeps its cost, and as much as can be is moved to the constant and
/// to late sites, where a search that sets the last site first meets it early.
class MiniBuckets {
 public:
  /// No table has more than `most_rows`. The network must outlive this.
  MiniBuckets(const CostNetwork& network, std::uint64_t most_rows);

  [[nodiscard]] bool ready() const { return next_ == buckets_.size(); }
  /// Builds the tables of one more site.
  Work build_next();

  [[nodiscard]] Cost constant() const { return constant_; }
  /// Of the tables built so far.
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  /// Adds to `costs` what each value of `site` costs, given the `values` of the later sites.
  Work add_costs(Site site, std::span<const SiteValue> values, std::span<Cost> costs) const;

 private:
  struct Bucket {
    std::vector<CostTable> messages;
    std::vector<CostTable> tables;
    /// Those that are too long for any table.
    std::vector<const Nogood*> long_nogoods;
  };
  struct Group {
    std::vector<Site> scope;
    std::vector<const Nogood*> nogoods;
    std::vector<const CostTable*> messages;
  };

  Group& group_for(std::span<const Site> scope, std::vector<Group>& groups);
  std::vector<Group> partition(Site site);
  CostTable join(const Group& group);
  void match_moments(std::vector<CostTable>& tables);
  void pass_on_least(CostTable& table);

  const CostNetwork& network_;
  std::uint64_t most_rows_;
  std::vector<Bucket> buckets_;
  Site next_ = 0;
  Cost constant_;
  std::uint64_t bytes_ = 0;
  Work work_ = 0;
};

}  // namespace oscsat
