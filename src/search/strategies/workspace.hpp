#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "search/state/incumbent.hpp"
#include "search/state/memory.hpp"
#include "search/state/strategy.hpp"

namespace oscsat {

class ExactView;
class Lifter;
class Oscillators;
class StatedView;

/// What strategies are built from, and the parts that several of them use.
struct Workspace {
  Incumbent& incumbent;
  /// They have run before any other strategy is built.
  std::shared_ptr<Oscillators> oscillators;
  /// An assignment to start from, if any. It need not satisfy the hard clauses.
  const Assignment* hint = nullptr;
  /// The constraints that the formula encodes, if they are known.
  std::shared_ptr<const StatedView> stated = nullptr;
  /// The bytes by which a proof may outgrow its estimate; nothing if the system is yet to be asked.
  std::optional<std::uint64_t> growth = std::nullopt;
  /// The solver that looked for the first answer goes on to look for better ones.
  std::shared_ptr<Strategy> sat_search = nullptr;
  std::shared_ptr<Lifter> lifter = nullptr;
  std::shared_ptr<const ExactView> preprocessed = nullptr;

  [[nodiscard]] std::uint64_t room_to_grow() const {
    return growth ? *growth : system_memory() / 2;
  }
};

}  // namespace oscsat
