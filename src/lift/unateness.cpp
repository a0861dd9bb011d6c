#include "lift/unateness.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace oscsat {
namespace {

class UnatenessTest {
 public:
  UnatenessTest(Cone& cone, Random& random)
      : cone_(cone),
        random_(random),
        lanes_(cone.size()),
        found_{std::vector<bool>(cone.size()), std::vector<unsigned>(cone.size()), {}} {}

  std::optional<Unateness> run(const std::vector<bool>& example) && {
    constexpr unsigned kRounds = 12;
    const std::vector<bool> structural = cone_.structural_signs();
    try_as_ends(example);
    try_as_ends(structural);
    try_as_ends(found_.negated);
    if (ends_[0].empty() || ends_[1].empty()) return std::nullopt;
    for (unsigned round = 0; round < kRounds; ++round) {
      auto [failing, holding] = random_edge();
      if (!note_flips(failing, false) || !note_flips(holding, true)) return std::nullopt;
      found_.edges.push_back(std::move(holding));
      std::vector<bool> worst = found_.negated;
      for (Var leaf = 0; leaf < cone_.size(); ++leaf) {
        if (found_.influence[leaf] == 0) worst[leaf] = random_.coin();
      }
      try_as_ends(worst);
    }
    return std::move(found_);
  }

 private:
  void load(const std::vector<bool>& values) {
    for (Var leaf = 0; leaf < cone_.size(); ++leaf) lanes_[leaf] = values[leaf] ? ~Lanes{0} : 0;
    cone_.work += 2 * cone_.size();
  }

  /// Tries the assignment and its complement.
  void try_as_ends(std::vector<bool> values) {
    load(values);
    for (Lanes& lane : lanes_) lane ^= 2;
    const Lanes holds = cone_.holds(lanes_);
    ends_[holds & 1] = values;
    values.flip();
    ends_[holds >> 1 & 1] = values;
  }

  /// Neighbours on a random path between the ends, of which the first fails and the second holds.
  std::array<std::vector<bool>, 2> random_edge() {
    std::vector<Var> path;
    for (Var leaf = 0; leaf < cone_.size(); ++leaf) {
      if (ends_[0][leaf] != ends_[1][leaf]) path.push_back(leaf);
    }
    random_.shuffle(path);
    std::vector<bool> failing = ends_[0];
    std::span<const Var> left = path;
    while (left.size() > 1) {
      const std::size_t stride = (left.size() + kLanes - 1) / kLanes;
      load(failing);
      for (std::size_t step = 0; step < left.size(); ++step)
        lanes_[left[step]] ^= ~Lanes{0} << step / stride;
      const std::size_t passed = stride * std::countr_zero(cone_.holds(lanes_));
      for (const Var leaf : left.first(passed)) failing[leaf].flip();
      left = left.subspan(passed, std::min(stride, left.size() - passed));
    }
    std::vector<bool> holding = failing;
    holding[left[0]].flip();
    return {std::move(failing), std::move(holding)};
  }

  /// Returns false if a leaf contradicts what it did before.
  bool note_flips(const std::vector<bool>& values, bool holds) {
    for (Var first = 0; first < cone_.size(); first += kLanes) {
      const std::size_t count = std::min(kLanes, cone_.size() - first);
      load(values);
      for (std::size_t lane = 0; lane < count; ++lane) lanes_[first + lane] ^= Lanes{1} << lane;
      for (Lanes tipped = cone_.holds(lanes_) ^ (holds ? ~Lanes{0} : 0); tipped != 0;
           tipped &= tipped - 1) {
        const Var leaf = first + std::countr_zero(tipped);
        const bool negated = values[leaf] != holds;
        if (found_.influence[leaf]++ > 0 && found_.negated[leaf] != negated) return false;
        found_.negated[leaf] = negated;
      }
    }
    return true;
  }

  Cone& cone_;
  Random& random_;
  std::vector<Lanes> lanes_;
  Unateness found_;
  /// An assignment at which the cone fails, and one at which it holds.
  std::array<std::vector<bool>, 2> ends_;
};

}  // namespace

std::optional<Unateness> find_unateness(Cone& cone, const std::vector<bool>& example,
                                        Random& random) {
  return UnatenessTest(cone, random).run(example);
}

}  // namespace oscsat
