// Counters, totalizers, sorting networks, decision diagrams and adders look nothing alike, but they
// answer alike. So the cone is only asked: one chain of ever more true literals shows the bounds,
// and random assignments on both sides of each bound test them.
#include "lift/cardinality.hpp"

#include <algorithm>
#include <numeric>

namespace oscsat {
namespace {

class CardinalityTest {
 public:
  CardinalityTest(Cone& cone, Random& random)
      : cone_(cone), random_(random), size_(cone.size()), order_(size_), values_(size_) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  /// `negated` says which leaves count when they are false.
  std::vector<Constraint> run(const std::vector<bool>& negated) {
    negated_ = &negated;
    if (!find_bounds()) return {};
    // Each leaf should be seen at a bound several times, even if that is at one true literal.
    for (std::size_t round = 0; round < 4 + size_ / 8; ++round) {
      if (!test_bounds()) return {};
    }
    std::vector<Constraint> found;
    for (const bool upper : {false, true}) {
      Constraint constraint{{}, upper ? size_ - most_ : least_};
      if (constraint.degree == 0) continue;
      for (Var leaf = 0; leaf < size_; ++leaf) {
        constraint.terms.push_back({Lit(leaf, negated[leaf] != upper)});
      }
      found.push_back(std::move(constraint));
    }
    return found;
  }

 private:
  Lanes ask() {
    for (Var leaf = 0; leaf < size_; ++leaf) values_[leaf] ^= (*negated_)[leaf] ? ~Lanes{0} : 0;
    return cone_.holds(values_);
  }

  bool find_bounds() {
    random_.shuffle(order_);
    std::vector<bool> holds;
    for (std::size_t first = 0; first <= size_; first += kLanes) {
      for (std::size_t place = 0; place < size_; ++place) {
        const std::size_t lanes_without = std::max(place + 1, first) - first;
        values_[order_[place]] = lanes_without >= kLanes ? 0 : ~Lanes{0} << lanes_without;
      }
      const Lanes answer = ask();
      for (std::size_t lane = 0; lane < kLanes; ++lane) holds.push_back((answer >> lane & 1) != 0);
    }
    holds.resize(size_ + 1);
    const auto begin = std::find(holds.begin(), holds.end(), true);
    const auto end = std::find(begin, holds.end(), false);
    if (begin == end || std::find(end, holds.end(), true) != holds.end()) return false;
    least_ = begin - holds.begin();
    most_ = end - holds.begin() - 1;
    return least_ > 0 || most_ < size_;
  }

  std::size_t pick_count() {
    if (random_.below(8) == 0) return random_.below(static_cast<std::uint32_t>(size_ + 1));
    const bool lower = least_ > 0 && (most_ == size_ || random_.coin());
    return (lower ? least_ - 1 : most_) + (random_.coin() ? 1 : 0);
  }

  bool test_bounds() {
    std::fill(values_.begin(), values_.end(), 0);
    Lanes expected = 0;
    Lanes inverted = 0;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Lanes bit = Lanes{1} << lane;
      const std::size_t count = pick_count();
      if (count >= least_ && count <= most_) expected |= bit;
      if (2 * count > size_) inverted |= bit;
      const std::size_t drawn = std::min(count, size_ - count);
      for (std::size_t place = 0; place < drawn; ++place) {
        std::swap(order_[place],
                  order_[place + random_.below(static_cast<std::uint32_t>(size_ - place))]);
        values_[order_[place]] |= bit;
      }
      cone_.work += 10 + 4 * drawn;
    }
    for (Lanes& value : values_) value ^= inverted;
    return ask() == expected;
  }

  Cone& cone_;
  Random& random_;
  std::size_t size_;
  std::vector<Var> order_;
  std::vector<Lanes> values_;
  const std::vector<bool>* negated_ = nullptr;
  std::size_t least_ = 0;
  std::size_t most_ = 0;
};

/// Adders hide the signs. But in an equation, a flip of the first leaf is undone by just those
/// flips that move the sum the other way.
std::vector<bool> signs_from_pairs(Cone& cone, const std::vector<bool>& example) {
  std::vector<bool> negated(cone.size());
  std::vector<Lanes> values(cone.size());
  for (std::size_t first = 0; first < cone.size(); first += kLanes) {
    const std::size_t count = std::min(kLanes, cone.size() - first);
    for (Var leaf = 0; leaf < cone.size(); ++leaf) values[leaf] = example[leaf] ? ~Lanes{0} : 0;
    for (std::size_t lane = 0; lane < count; ++lane) values[first + lane] ^= Lanes{1} << lane;
    values[0] = example[0] ? 0 : ~Lanes{0};
    const Lanes undone = cone.holds(values);
    for (std::size_t lane = 0; lane < count; ++lane) {
      negated[first + lane] = example[first + lane] != ((undone >> lane & 1) != 0);
    }
  }
  return negated;
}

}  // namespace

std::vector<Constraint> recognise_cardinality(Cone& cone, const std::vector<bool>& example,
                                              Random& random) {
  CardinalityTest test(cone, random);
  std::vector<Constraint> found = test.run(std::vector<bool>(cone.size()));
  if (found.empty()) found = test.run(cone.structural_signs());
  if (found.empty()) found = test.run(signs_from_pairs(cone, example));
  return found;
}

}  // namespace oscsat
