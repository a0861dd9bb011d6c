#pragma once

#include <cstdint>
#include <limits>

#include "dynamics/coupled/memory.hpp"
#include "dynamics/coupled/packed/state.hpp"
#include "dynamics/coupled/profile.hpp"

namespace oscsat::coupled {

/// One more pair of planes serves as the constant literals.
inline constexpr Var kMostPackedVariables =
    (std::numeric_limits<PlaneOffset>::max() + 1) / (2 * kPlaneWords) - 1;

/// The literals of `formula` after padding and repetition.
double packed_literals(const Formula& formula, const Profile& profile);

/// Whether `formula` can be wired at all.
bool can_pack(const Formula& formula, const Profile& profile);

/// Owns what a PackedState points to. The planes of the variables are not set.
class PackedWiring {
 public:
  PackedWiring(const Formula& formula, const Profile& profile);

  [[nodiscard]] const PackedState& state() const { return state_; }
  /// The cost of the empty clauses.
  [[nodiscard]] Cost unavoidable() const { return unavoidable_; }

 private:
  template <std::size_t kLength>
  void wire(const Formula& formula, const Profile& profile);

  Array<std::uint64_t> falsity_;
  Array<PlaneOffset> others_;
  Array<std::uint32_t> clause_pairs_;
  Array<PlaneOffset> clauses_;
  PackedState state_{};
  Cost unavoidable_ = 0;
};

}  // namespace oscsat::coupled
