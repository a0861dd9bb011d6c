// A neighbour of the last node is cheap to solve, as its basis is nearly right, and deep nodes hold
// the solutions. But only the lowest nodes raise the bound, and they alone are sure to need a
// visit. So the search goes depth first while it is in the lower part of the gap, and then jumps.
#include "prove/linear/frontier.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "formula/saturating.hpp"

namespace oscsat::lp {
namespace {

constexpr double kPlungeShareOfGap = 0.5;
/// Past this many bytes the search stays depth first, which opens no more nodes than it closes.
constexpr std::uint64_t kFrontierBytes = 16 << 20;

bool is_later(const Node& a, const Node& b) {
  return std::tie(a.bound, a.objective, a.path) > std::tie(b.bound, b.objective, b.path);
}

std::uint64_t bytes_of(const Node& node) {
  const std::uint64_t basis =
      node.start
          ? node.start->columns.capacity() + sizeof(std::uint32_t) * node.start->binding.capacity()
          : 0;
  return 2 * sizeof(Node) + sizeof(Lit) * node.path.size() + basis;
}

}  // namespace

void Frontier::push(Node node) {
  if (memory_ > kFrontierBytes / 2) node.start.reset();
  memory_ += bytes_of(node);
  recent_.push_back(std::move(node));
}

Node Frontier::pop(double cutoff) {
  double lowest = heap_.empty() ? cutoff : heap_.front().objective;
  for (const Node& node : recent_) lowest = std::min(lowest, node.objective);
  const bool plunging = memory_ > kFrontierBytes || recent_.empty() || lowest >= cutoff ||
                        recent_.back().objective <= lowest + kPlungeShareOfGap * (cutoff - lowest);
  for (; !plunging && !recent_.empty(); recent_.pop_back()) {
    heap_.push_back(std::move(recent_.back()));
    std::push_heap(heap_.begin(), heap_.end(), is_later);
  }
  if (recent_.empty()) std::pop_heap(heap_.begin(), heap_.end(), is_later);
  std::vector<Node>& source = recent_.empty() ? heap_ : recent_;
  Node node = std::move(source.back());
  source.pop_back();
  memory_ -= bytes_of(node);
  return node;
}

Cost Frontier::bound() const {
  Cost least = heap_.empty() ? kInfiniteCost : heap_.front().bound;
  for (const Node& node : recent_) least = std::min(least, node.bound);
  return least;
}

}  // namespace oscsat::lp
