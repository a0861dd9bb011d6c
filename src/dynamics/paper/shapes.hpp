// What an oscillator shows and how it responds, as functions of its phase.
#pragma once

#include <span>
#include <vector>

#include "oscsat/paper_model.hpp"

namespace oscsat::paper {

struct Shape {
  double waveform = 0;
  /// The waveform behind the tanh stage, from 0 to 1.
  double level = 0;
  /// A times the PPV.
  double ppv = 0;
};

/// The three functions, tabulated over a period and interpolated linearly.
class ShapeTable {
 public:
  static constexpr int kIntervals = 4096;

  explicit ShapeTable(const PaperParameters& parameters);

  /// `phase` is in turns, from 0 to 1 inclusive.
  [[nodiscard]] Shape at(double phase) const {
    const double position = phase * kIntervals;
    const auto index = static_cast<int>(position);
    const double rest = position - index;
    const Shape& left = knots_[index];
    const Shape& right = knots_[index + 1];
    return {left.waveform + rest * (right.waveform - left.waveform),
            left.level + rest * (right.level - left.level),
            left.ppv + rest * (right.ppv - left.ppv)};
  }

  [[nodiscard]] std::span<const Shape> knots() const { return knots_; }

 private:
  std::vector<Shape> knots_;
};

}  // namespace oscsat::paper
