// Depth-first search against the elimination order, with mini-bucket tables as its bound. A node
// takes only a few lookups. Larger tables give a far smaller tree, and which size is best cannot be
// told beforehand, so the search starts again with larger ones whenever it has run for about as
// long as those will take to build, until they fill the memory.
#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "prove/branching/runner.hpp"
#include "prove/tables/mini_buckets.hpp"
#include "prove/tables/ordering.hpp"
#include "support/check.hpp"

namespace oscsat {
namespace {

class MiniBucketSearch final : public Runner {
 public:
  MiniBucketSearch(const Formula& formula, std::uint64_t most_bytes)
      : Runner(formula),
        network_(formula),
        most_bytes_(most_bytes),
        values_(network_.site_count()),
        bounds_(network_.site_count()) {
    OrderSearch search = find_elimination_order(network_, kUnlimited, kOrderingWork);
    std::vector<Site> order(network_.site_count());
    std::iota(order.begin(), order.end(), 0);
    network_.renumber(search.best ? search.best->sites : order);
    for (Site site = 0; site < bounds_.size(); ++site) bounds_[site].resize(network_.domain(site));
    tables_.emplace(network_, rows_);
    charge(2 * CostNetwork::work_for(formula) + search.work);
  }

 private:
  static constexpr Work kOrderingWork = 30 * kMillisecond;
  static constexpr std::uint64_t kFirstRows = 256;
  static constexpr std::uint64_t kGrowth = 4;
  /// Rows are counted in 32 bits.
  static constexpr std::uint64_t kLargestTable = std::uint64_t{1} << 24;
  static constexpr int kNodesPerStep = 64;

  bool step() override {
    if (values_.empty()) {
      offer(Assignment());
      return false;
    }
    if (!tables_->ready()) return build();
    if (searching_work_ > building_work_ && can_grow()) {
      rebuild(rows_ * kGrowth);
      return true;
    }
    Work work = 0;
    for (int node = 0; node < kNodesPerStep && site_ < bounds_.size(); ++node) work += branch();
    searching_work_ += work;
    charge(work);
    return site_ < bounds_.size();
  }

  /// The number of tables falls as they grow, so their memory grows more slowly than their rows.
  [[nodiscard]] bool can_grow() const {
    return rows_ < largest_rows_ && tables_->bytes() * (kGrowth - 1) < most_bytes_;
  }

  void rebuild(std::uint64_t rows) {
    rows_ = rows;
    tables_.emplace(network_, rows_);
    building_work_ = searching_work_ = 0;
  }

  bool build() {
    const Work work = tables_->build_next();
    building_work_ += work;
    charge(work);
    if (tables_->bytes() > most_bytes_ && rows_ > kFirstRows) {
      largest_rows_ = rows_ / 2;
      rebuild(largest_rows_);
    } else if (tables_->ready()) {
      raise_lower_bound(tables_->constant());
      site_ = network_.site_count() - 1;
      charge(enter(tables_->constant()));
    }
    return true;
  }

  Work enter(Cost bound) {
    std::ranges::fill(bounds_[site_], bound);
    return tables_->add_costs(site_, values_, bounds_[site_]);
  }

  /// Tries the best value that is left at the current site, or goes back.
  Work branch() {
    const auto best = std::ranges::min_element(bounds_[site_]);
    const Cost bound = std::exchange(*best, kInfiniteCost);
    const Work work = 10 + bounds_[site_].size();
    if (bound >= upper_bound()) {
      ++site_;
      return work;
    }
    values_[site_] = static_cast<SiteValue>(best - bounds_[site_].begin());
    if (site_ == 0) {
      offer(network_.assignment(values_));
      OSCSAT_CHECK(upper_bound() == bound);
      return work;
    }
    --site_;
    return work + enter(bound);
  }

  CostNetwork network_;
  std::uint64_t most_bytes_;
  std::uint64_t rows_ = kFirstRows;
  std::uint64_t largest_rows_ = kLargestTable;
  std::optional<MiniBuckets> tables_;
  Work building_work_ = 0;
  Work searching_work_ = 0;

  Site site_ = 0;
  std::vector<SiteValue> values_;
  /// For each site on the path, the bound of each value not yet tried.
  std::vector<std::vector<Cost>> bounds_;
};

}  // namespace

std::unique_ptr<Runner> make_mini_bucket_search(const Formula& formula, std::uint64_t most_bytes) {
  return std::make_unique<MiniBucketSearch>(formula, most_bytes);
}

}  // namespace oscsat
