#include "prove/cores/at_most_one.hpp"

#include <algorithm>
#include <cstdint>

#include "formula/implications.hpp"

namespace oscsat {
namespace {

class GroupFinder {
 public:
  GroupFinder(const Formula& formula, std::span<Cost> weights)
      : graph_(formula),
        weights_(weights),
        marks_(2 * std::size_t{formula.variable_count()}),
        most_visits_(10'000 + 10 * formula.literal_count()) {}

  std::vector<ExclusiveGroup> run() && {
    std::vector<Lit> seeds;
    for (std::uint32_t code = 0; code < marks_.size(); ++code) {
      if (weights_[code] > 0) seeds.push_back(Lit::from_code(code));
    }
    // Those with few rivals have few groups to choose from, so they choose first.
    std::stable_sort(seeds.begin(), seeds.end(), [&](Lit left, Lit right) {
      return graph_.of(left).size() < graph_.of(right).size();
    });
    std::vector<ExclusiveGroup> groups;
    for (const Lit seed : seeds) {
      while (weights_[seed.code()] > 0 && visits_ < most_visits_) {
        ExclusiveGroup group = grow(seed);
        if (group.literals.size() < 2) break;
        for (const Lit lit : group.literals) weights_[lit.code()] -= group.weight;
        groups.push_back(std::move(group));
      }
    }
    return groups;
  }

 private:
  ExclusiveGroup grow(Lit seed) {
    ExclusiveGroup group{{}, weights_[seed.code()]};
    std::vector<Lit> candidates;
    for (const Lit implied : graph_.of(seed)) {
      if (weights_[(~implied).code()] > 0) candidates.push_back(~implied);
    }
    for (Lit member = seed;;) {
      group.literals.push_back(member);
      group.weight = std::min(group.weight, weights_[member.code()]);
      ++stamp_;
      for (const Lit implied : graph_.of(member)) marks_[(~implied).code()] = stamp_;
      visits_ += graph_.of(member).size();
      std::erase_if(candidates,
                    [&](Lit lit) { return lit == member || marks_[lit.code()] != stamp_; });
      if (candidates.empty()) return group;
      member = *std::max_element(candidates.begin(), candidates.end(), [&](Lit left, Lit right) {
        return weights_[left.code()] < weights_[right.code()];
      });
    }
  }

  Implications graph_;
  std::span<Cost> weights_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t stamp_ = 0;
  std::uint64_t visits_ = 0;
  std::uint64_t most_visits_;
};

}  // namespace

std::vector<ExclusiveGroup> find_exclusive_groups(const Formula& formula, std::span<Cost> weights) {
  return GroupFinder(formula, weights).run();
}

}  // namespace oscsat
