#include "lift/subset_sums.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace oscsat {

SubsetSampler::SubsetSampler(Var size, Random& random)
    : random_(random), sorted_(size), taken_(size) {
  std::iota(sorted_.begin(), sorted_.end(), 0);
  shuffled_ = sorted_;
}

void SubsetSampler::set_weights(std::span<const double> weights) {
  weights_.assign(weights.begin(), weights.end());
  std::sort(sorted_.begin(), sorted_.end(), [&](Var left, Var right) {
    return std::pair(weights_[left], left) < std::pair(weights_[right], right);
  });
  work += 30 * weights_.size();
}

std::optional<Var> SubsetSampler::nearest(double weight, std::optional<Var> barred) const {
  auto place = std::partition_point(sorted_.begin(), sorted_.end() - 1,
                                    [&](Var var) { return weights_[var] < weight; });
  if (place != sorted_.begin() && weight - weights_[place[-1]] < weights_[*place] - weight) --place;
  return taken_[*place] == 0 && *place != barred ? std::optional(*place) : std::nullopt;
}

// It takes random positions until the sum is reached, and then looks for a better last one or two.
std::vector<Var> SubsetSampler::draw(double target, double tolerance) {
  constexpr unsigned kMostTries = 24;
  const auto size = static_cast<Var>(weights_.size());
  std::vector<Var> subset;
  const auto take = [&](Var var) {
    subset.push_back(var);
    taken_[var] = 1;
    target -= weights_[var];
  };
  take(turn_++ % size);
  for (Var place = 0; place < size && target > 0; ++place) {
    std::swap(shuffled_[place], shuffled_[place + random_.below(size - place)]);
    if (taken_[shuffled_[place]] == 0) take(shuffled_[place]);
  }
  for (unsigned dropped = 0; dropped < 2 && subset.size() > 1; ++dropped, subset.pop_back()) {
    taken_[subset.back()] = 0;
    target += weights_[subset.back()];
  }

  std::pair<std::optional<Var>, std::optional<Var>> best;
  double least = std::abs(target);
  for (unsigned tried = 0; tried < kMostTries && least > tolerance; ++tried) {
    work += 40;
    const std::optional<Var> one = tried > 0 ? std::optional(random_.below(size)) : std::nullopt;
    if (one && taken_[*one] != 0) continue;
    const double rest = target - (one ? weights_[*one] : 0);
    const std::optional<Var> other = nearest(rest, one);
    const double miss = std::abs(rest - (other ? weights_[*other] : 0));
    if (miss >= least) continue;
    least = miss;
    best = {one, other};
  }
  if (best.first) take(*best.first);
  if (best.second) take(*best.second);
  for (const Var var : subset) taken_[var] = 0;
  work += 60 + 10 * subset.size();
  return subset;
}

}  // namespace oscsat
