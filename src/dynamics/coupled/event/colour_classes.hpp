#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat::coupled {

/// A numbering in which variables that share no clause stand together, so that threads can update
/// them at the same time. Each class begins at a whole block; the gaps are unused variables.
struct ColourClasses {
  /// The new number of each variable.
  std::vector<Var> numbers;
  /// The first block of each class, and the number of blocks.
  std::vector<Var> first_blocks;
};

/// Greedy colouring. Nothing if it needs more than `most` classes, which is at most 64.
std::optional<ColourClasses> colour_classes(const Formula& formula, std::size_t most);

Formula renumbered(const Formula& formula, const ColourClasses& classes);

}  // namespace oscsat::coupled
