// The coefficients are learned from the cone's answers, so the encoding does not matter. Each
// question is an assignment that the present estimate puts near the bound, so that either answer
// tells much. The estimate then moves as a perceptron's does, by a step that follows the remaining
// doubt, and the doubt follows the rate of surprises.
#include "lift/halfspace.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "lift/refutation.hpp"
#include "lift/subset_sums.hpp"
#include "lift/unateness.hpp"

namespace oscsat {
namespace {

/// How much a surprising answer raises the learner's doubt, and how much a foreseen one lowers it.
constexpr double kDoubtFromSurprise = 4;
constexpr double kTrustFromLearning = 0.3;
/// The leaves that differ from the learner's origin.
using Point = std::vector<Var>;

struct Example {
  Point point;
  /// Whether the cone's answer differs from that at the origin.
  bool beyond = false;
};

/// The mean of a standard normal variable that is known to exceed −t, to about 0.02. It uses
/// nothing whose last bit depends on the library.
double truncated_mean(double t) {
  constexpr double kAtZero = 0.7979;
  if (t < 0) return (std::sqrt(t * t + 4 * kAtZero * kAtZero + 1.2 * t / (t - 3)) - t) / 2;
  const double left = std::max(0.0, 1 - t / 3.5);
  return kAtZero * left * left * left;
}

/// About the chance that a standard normal variable exceeds t ≥ 0.
double upper_tail(double t) {
  const double left = std::max(0.0, 1 - t / 3.4);
  return 0.5 * left * left * left;
}

template <class Number>
Number sum_over(const Point& point, const std::vector<Number>& coefficients) {
  Number sum = 0;
  for (const Var leaf : point) sum += coefficients[leaf];
  return sum;
}

class HalfspaceLearner {
 public:
  /// The origin is the corner nearer to the bound, so that points are short.
  HalfspaceLearner(Cone& cone, const Unateness& unateness, Random& random)
      : cone_(cone),
        random_(random),
        size_(static_cast<Var>(cone.size())),
        origin_(unateness.negated),
        sampler_(size_, random),
        lanes_(size_) {
    std::size_t distance = 0;
    for (const std::vector<bool>& edge : unateness.edges) distance += point_of(edge).size();
    holds_at_origin_ = 2 * distance > size_ * unateness.edges.size();
    if (holds_at_origin_) origin_.flip();
    for (const unsigned influence : unateness.influence) weights_.push_back(influence + 0.25);
    const auto edges = static_cast<double>(unateness.edges.size());
    for (const std::vector<bool>& edge : unateness.edges) {
      const Point point = point_of(edge);
      bound_ += sum_over(point, weights_) / edges;
      length_ += static_cast<double>(point.size()) / edges;
    }
    bound_ += (holds_at_origin_ ? 0.3 : -0.3) * typical_weight();
    length_ = std::max(1.0, length_);
    frequencies_.assign(size_, length_ / size_);
    doubt_ = scale() / 2;
  }

  std::optional<Constraint> run() {
    constexpr unsigned kMostAttempts = 8;
    std::optional<Constraint> found;
    for (unsigned attempt = 0;
         !found && attempt < kMostAttempts && converge(attempt == 0 ? 80 : 10); ++attempt) {
      found = rounded();
      const std::optional<std::vector<bool>> difference =
          found ? find_difference(cone_, {&*found, 1}) : std::nullopt;
      if (!difference) continue;
      found.reset();
      // What is rare among random questions comes with neighbours that are just as telling.
      std::vector<Point> questions;
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        std::vector<bool> values = *difference;
        for (std::size_t flips = lane % 3; flips > 0; --flips) values[random_.below(size_)].flip();
        questions.push_back(point_of(values));
      }
      cone_.work += 2 * kLanes * size_;
      for (Example& answered : ask(std::move(questions))) update(std::move(answered));
    }
    cone_.work += sampler_.work;
    return found;
  }

 private:
  [[nodiscard]] Point point_of(const std::vector<bool>& values) const {
    Point point;
    for (Var leaf = 0; leaf < size_; ++leaf) {
      if (values[leaf] != origin_[leaf]) point.push_back(leaf);
    }
    return point;
  }

  [[nodiscard]] double typical_weight() const {
    return std::sqrt(std::inner_product(weights_.begin(), weights_.end(), weights_.begin(), 0.0) /
                     size_);
  }
  /// The doubt if nothing were known.
  [[nodiscard]] double scale() const { return typical_weight() * std::sqrt(length_); }
  /// Each leaf is asked about a few times in so many batches.
  [[nodiscard]] std::size_t batches_to_trust() const { return 4 + size_ / 12; }

  /// Asks until the estimate stops erring, or for so many questions a leaf. Returns false if the
  /// cone is not linear. A linear one halves the doubt every three questions a leaf or so.
  bool converge(std::size_t questions_for_each_leaf) {
    constexpr std::size_t kQuestionsToShowProgress = 25;
    constexpr double kDoubtByThen = 0.05;
    constexpr double kDoubtAtTheEnd = 0.003;
    const std::size_t padded = size_ + 20;
    const std::size_t end = examples_.size() + questions_for_each_leaf * padded;
    for (std::size_t quiet = 0; quiet < batches_to_trust();) {
      const std::size_t before = mistakes_;
      for (Example& answered : ask_near(weights_, bound_, doubt_ / 2)) update(std::move(answered));
      quiet = mistakes_ == before ? quiet + 1 : 0;
      if (quiet > 0) continue;
      if (examples_.size() > kQuestionsToShowProgress * padded && doubt_ > kDoubtByThen * scale())
        return false;
      if (examples_.size() > end) return doubt_ < kDoubtAtTheEnd * scale();
    }
    return true;
  }

  std::vector<Example> ask(std::vector<Point> questions) {
    for (Var leaf = 0; leaf < size_; ++leaf) lanes_[leaf] = origin_[leaf] ? ~Lanes{0} : 0;
    for (std::size_t lane = 0; lane < questions.size(); ++lane) {
      for (const Var leaf : questions[lane]) lanes_[leaf] ^= Lanes{1} << lane;
    }
    const Lanes holds = cone_.holds(lanes_);
    std::vector<Example> answers;
    for (std::size_t lane = 0; lane < questions.size(); ++lane) {
      answers.push_back(
          {std::move(questions[lane]), ((holds >> lane & 1) != 0) != holds_at_origin_});
    }
    return answers;
  }

  std::vector<Example> ask_near(const std::vector<double>& weights, double bound, double offset) {
    sampler_.set_weights(weights);
    std::vector<Point> questions;
    while (questions.size() < kLanes)
      questions.push_back(sampler_.draw(random_.coin() ? bound + offset : bound - offset, offset));
    return ask(std::move(questions));
  }

  /// Steps are taken from the mean question, or the bound would take all the blame.
  void update(Example example) {
    const Point& point = examples_.emplace_back(std::move(example)).point;
    const double sign = examples_.back().beyond ? 1 : -1;
    const double t = sign * (sum_over(point, weights_) - bound_) / doubt_;
    mistakes_ += t <= 0 ? 1 : 0;
    const double shift = truncated_mean(t);
    cone_.work += 30 + point.size();
    if (shift == 0) return;

    const double centre = sum_over(point, frequencies_);
    const double spread =
        std::inner_product(frequencies_.begin(), frequencies_.end(), frequencies_.begin(), 0.0);
    const double step =
        sign * shift * doubt_ / (1 + static_cast<double>(point.size()) - 2 * centre + spread);
    const double forgetting = 1.0 / (4 * size_ + 100);
    for (Var leaf = 0; leaf < size_; ++leaf) {
      weights_[leaf] -= step * frequencies_[leaf];
      frequencies_[leaf] *= 1 - forgetting;
    }
    for (const Var leaf : point) {
      weights_[leaf] += step;
      frequencies_[leaf] += forgetting;
    }
    bound_ += step * (centre - spread - 1);
    const double surprise = (t <= 0 ? 1 : 0) - upper_tail(std::abs(t));
    doubt_ *= 1 + (kDoubtFromSurprise * surprise -
                   kTrustFromLearning * std::min(shift * (shift + t), 1.0)) /
                      (size_ + 20);
    cone_.work += 3 * size_ / 2;
  }

  /// The least sum of an example beyond the bound, if it is above that of every other.
  std::optional<std::int64_t> separating_bound(const std::vector<std::int64_t>& coefficients) {
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    std::int64_t most = std::numeric_limits<std::int64_t>::min();
    for (auto example = examples_.rbegin(); example != examples_.rend(); ++example) {
      const std::int64_t sum = sum_over(example->point, coefficients);
      cone_.work += 10 + example->point.size();
      if (example->beyond) least = std::min(least, sum);
      if (!example->beyond) most = std::max(most, sum);
      if (most >= least) return std::nullopt;
    }
    return least < std::numeric_limits<std::int64_t>::max() ? least : most + 1;
  }

  bool passes_fresh_questions(const std::vector<std::int64_t>& coefficients, std::int64_t bound) {
    const std::vector<double> weights(coefficients.begin(), coefficients.end());
    for (std::size_t batch = 0; batch < batches_to_trust(); ++batch) {
      for (Example& answered : ask_near(weights, static_cast<double>(bound) - 0.5, 0.5)) {
        if (answered.beyond == (sum_over(answered.point, coefficients) >= bound)) continue;
        update(std::move(answered));
        return false;
      }
    }
    return true;
  }

  /// Small whole coefficients give a tighter relaxation, so they are tried first.
  std::optional<Constraint> rounded() {
    constexpr int kLargestTried = 1024;
    constexpr double kFineScale = 1 << 24;
    // A leaf that crosses the bound alone has no measurable weight, so it sets no scale.
    double largest = 0;
    for (const double weight : weights_)
      largest = std::max(largest, weight < bound_ ? std::abs(weight) : 0);
    if (largest == 0) largest = bound_;
    if (!(largest > bound_ / kFineScale) || bound_ <= 0) return std::nullopt;
    std::vector<std::int64_t> coefficients(size_);
    const auto scale_to = [&](double top) {
      for (Var leaf = 0; leaf < size_; ++leaf)
        coefficients[leaf] =
            std::llround((weights_[leaf] < bound_ ? weights_[leaf] : 2 * bound_) * top / largest);
      cone_.work += 5 * Work{size_};
    };
    for (int top = 1; top <= kLargestTried; ++top) {
      scale_to(top);
      const std::optional<std::int64_t> bound = separating_bound(coefficients);
      if (bound && passes_fresh_questions(coefficients, *bound))
        return constraint_of(coefficients, *bound);
    }
    scale_to(kFineScale);
    return constraint_of(coefficients, std::llround(bound_ * kFineScale / largest));
  }

  /// The sum over a point reaches `bound` just where the answer differs from the origin's.
  [[nodiscard]] std::optional<Constraint> constraint_of(
      const std::vector<std::int64_t>& coefficients, std::int64_t bound) const {
    Constraint constraint;
    if (holds_at_origin_) bound = 1 - bound;
    for (Var leaf = 0; leaf < size_; ++leaf) {
      const std::int64_t coefficient = holds_at_origin_ ? -coefficients[leaf] : coefficients[leaf];
      if (coefficient == 0) continue;
      constraint.terms.push_back({Lit(leaf, origin_[leaf] != (coefficient < 0)),
                                  static_cast<Weight>(std::abs(coefficient))});
      bound -= std::min<std::int64_t>(coefficient, 0);
    }
    if (bound <= 0) return std::nullopt;
    constraint.degree = bound;
    for (Term& term : constraint.terms)
      term.coefficient = std::min(term.coefficient, constraint.degree);
    return constraint;
  }

  Cone& cone_;
  Random& random_;
  Var size_;
  std::vector<bool> origin_;
  bool holds_at_origin_ = false;
  /// The estimate: a point is beyond the bound if its weights sum to more.
  std::vector<double> weights_;
  double bound_ = 0;
  /// The standard deviation of the error in such a sum.
  double doubt_ = 0;
  /// How often each leaf is in a question, and how many are in one.
  std::vector<double> frequencies_;
  double length_ = 0;
  SubsetSampler sampler_;
  std::vector<Lanes> lanes_;
  std::vector<Example> examples_;
  std::size_t mistakes_ = 0;
};

}  // namespace

std::optional<Constraint> learn_halfspace(Cone& cone, const std::vector<bool>& example,
                                          Random& random) {
  if (cone.size() < 2) return std::nullopt;
  const std::optional<Unateness> unateness = find_unateness(cone, example, random);
  if (!unateness) return std::nullopt;
  return HalfspaceLearner(cone, *unateness, random).run();
}

}  // namespace oscsat
