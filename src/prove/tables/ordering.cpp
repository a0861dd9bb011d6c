// Eliminating a site joins its neighbours to each other. Taking the site with the smallest table
// next is fast, and shows whether there is any hope. Taking the one that adds the fewest edges
// (min-fill, weighted by domains) usually gives far smaller tables, and its ties are broken at
// random, since repeated tries differ by large factors.
#include "prove/tables/ordering.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <utility>

#include "formula/saturating.hpp"
#include "support/random.hpp"

namespace oscsat {
namespace {

/// The sorted neighbours of each site.
using SiteGraph = std::vector<std::vector<Site>>;

/// Nothing if a clique or the density shows that some site must keep more than `width` neighbours.
std::optional<SiteGraph> site_graph(const CostNetwork& network, std::size_t width, Work& work) {
  std::vector<std::vector<const Nogood*>> uses(network.site_count());
  for (const Nogood& nogood : network.nogoods()) {
    if (nogood.conditions.size() - 1 > width) return std::nullopt;
    for (const auto& condition : nogood.conditions) uses[condition.site].push_back(&nogood);
    work += (15 + 3 * nogood.conditions.size()) * nogood.conditions.size();
  }
  SiteGraph graph(network.site_count());
  std::vector<Site> seen_by(graph.size(), network.site_count());
  for (Site site = 0; site < graph.size(); ++site) {
    seen_by[site] = site;
    for (const Nogood* nogood : uses[site]) {
      for (const auto& other : nogood->conditions) {
        if (std::exchange(seen_by[other.site], site) != site) graph[other.site].push_back(site);
      }
    }
  }
  std::size_t ends = 0;
  for (const std::vector<Site>& neighbours : graph) ends += neighbours.size();
  work += 15 * ends;
  if (ends > 2 * width * graph.size()) return std::nullopt;
  return graph;
}

class GreedyOrder {
 public:
  /// Without `random`, the size of the table decides alone.
  GreedyOrder(const CostNetwork& network, SiteGraph graph, Random* random, Work& work)
      : network_(network),
        graph_(std::move(graph)),
        random_(random),
        work_(work),
        keys_(graph_.size()),
        marks_(graph_.size()) {}

  std::optional<EliminationOrder> run(std::uint64_t most_rows, Work allowance) && {
    for (Site site = 0; site < graph_.size() && work_ < allowance; ++site) rate(site);
    EliminationOrder order;
    while (order.sites.size() < graph_.size()) {
      if (work_ >= allowance) return std::nullopt;
      const auto [key, site] = queue_.top();
      queue_.pop();
      if (key != keys_[site]) continue;
      order.rows = saturating_sum(order.rows, rows_of(site));
      if (order.rows > most_rows) return std::nullopt;
      order.sites.push_back(site);
      eliminate(site);
    }
    return order;
  }

 private:
  /// Lower goes first.
  using Key = std::uint64_t;
  using Entry = std::pair<Key, Site>;

  static constexpr Key kEliminated = kUnlimited;
  /// The low bits of a key break ties.
  static constexpr unsigned kTieBits = 12;
  /// Sites with more neighbours are beyond any table, and only their number is compared.
  static constexpr std::size_t kMostRated = 40;
  static constexpr Key kUnrated = Key{1} << 62;
  static constexpr Work kQueueWork = 90;

  [[nodiscard]] std::uint64_t rows_of(Site site) const {
    const std::uint64_t rest = network_.table_size(graph_[site]);
    return rest > kUnlimited / network_.domain(site) ? kUnlimited : rest * network_.domain(site);
  }

  Key fill_of(Site site) {
    const std::vector<Site>& neighbours = graph_[site];
    Key missing = 0;
    Key earlier = 0;
    for (const Site next : neighbours) {
      Key joined = 0;
      if (graph_[next].size() <= 4 * kMostRated) {
        for (const Site other : graph_[next]) joined += marks_[other];
        work_ += graph_[next].size();
      } else {
        for (const Site other : neighbours) {
          if (std::ranges::binary_search(graph_[next], other)) joined += marks_[other];
        }
        work_ += 20 * neighbours.size();
      }
      missing += (earlier - joined) * network_.domain(next);
      earlier += marks_[next] = network_.domain(next);
    }
    for (const Site next : neighbours) marks_[next] = 0;
    work_ += 10 * neighbours.size();
    return missing;
  }

  void rate(Site site) {
    if (graph_[site].size() > kMostRated) {
      enqueue(site, kUnrated + graph_[site].size());
    } else if (random_ == nullptr) {
      enqueue(site, std::min(network_.table_size(graph_[site]), kUnrated));
    } else {
      // A little noise on the fill itself lets tries differ where there are no exact ties.
      const Key fill = fill_of(site) << kTieBits;
      enqueue(site, fill + (fill >> 3 >> kTieBits | 1) * random_->below(1 << kTieBits));
    }
  }

  void enqueue(Site site, Key key) {
    keys_[site] = key;
    queue_.emplace(key, site);
    work_ += kQueueWork;
  }

  void eliminate(Site site) {
    keys_[site] = kEliminated;
    const std::vector<Site> neighbours = std::move(graph_[site]);
    for (const Site next : neighbours) {
      std::vector<Site>& list = graph_[next];
      list.erase(std::ranges::lower_bound(list, site));
      for (const Site other : neighbours) {
        const auto place = std::ranges::lower_bound(list, other);
        if (other == next || (place != list.end() && *place == other)) continue;
        list.insert(place, other);
        work_ += 20 + list.size() / 16;
      }
      work_ += 12 * neighbours.size() + list.size() / 16;
    }
    for (const Site next : neighbours) rate(next);
  }

  const CostNetwork& network_;
  SiteGraph graph_;
  Random* random_;
  Work& work_;
  /// The current key of each site. Entries of the queue with another are stale.
  std::vector<Key> keys_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  /// The domains of the neighbours that `fill_of` has passed.
  std::vector<std::uint32_t> marks_;
};

/// Min-fill is not expected to beat the first order by more than this power of two.
constexpr unsigned kMostSavedBits = 8;
/// Further tries may take one unit of work for this many rows of the best order so far.
constexpr std::uint64_t kRowsPerWork = 2;
constexpr int kMostTries = 24;

}  // namespace

OrderSearch find_elimination_order(const CostNetwork& network, std::uint64_t most_rows,
                                   Work allowance) {
  OrderSearch search;
  const std::size_t width =
      most_rows == kUnlimited ? network.site_count() : std::bit_width(most_rows);
  const std::optional<SiteGraph> graph = site_graph(network, width, search.work);
  if (!graph) return search;
  const std::uint64_t hopeful =
      most_rows > kUnlimited >> kMostSavedBits ? kUnlimited : most_rows << kMostSavedBits;
  search.best = GreedyOrder(network, *graph, nullptr, search.work).run(hopeful, allowance);
  Random random(0);
  for (int tries = 0; search.best && tries < kMostTries; ++tries) {
    if (search.work >= std::min(allowance, search.best->rows / kRowsPerWork)) break;
    std::optional<EliminationOrder> order =
        GreedyOrder(network, *graph, &random, search.work).run(search.best->rows, allowance);
    if (order) search.best = std::move(order);
    // The first try gains the most.
    if (search.best->rows >> kMostSavedBits / 2 > most_rows) break;
  }
  if (search.best && search.best->rows > most_rows) search.best.reset();
  return search;
}

}  // namespace oscsat
