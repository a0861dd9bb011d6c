#include "dynamics/coupled/packed/wiring.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "dynamics/coupled/gates.hpp"

namespace oscsat::coupled {
namespace {

PlaneOffset offset_of(Lit lit) { return static_cast<PlaneOffset>(lit.code() * kPlaneWords); }

std::size_t padded_length(const Profile& profile) {
  return std::max<std::size_t>(profile.longest, 2);
}

/// Enough digits for the pulls that occur in good states, which is fewer than for all that could.
std::size_t digits_for(std::uint32_t degree, const Formula& formula, const Profile& profile) {
  const auto unit = static_cast<double>(profile.unit);
  // The share of a literal's clauses that pull on it in a random state.
  const double share = 2 * profile.crowding * profile.mean_weight * formula.variable_count() /
                       static_cast<double>(std::max<Cost>(formula.soft_weight(), 1));
  const double mean = degree * share;
  const double likely =
      mean + 2 * std::sqrt(mean * profile.mean_weight / unit) + 4 * profile.freezing / unit;
  const auto needed = static_cast<std::size_t>(
      std::bit_width(static_cast<std::uint32_t>(std::min<double>(likely, degree))));
  return needed <= 5 ? std::max<std::size_t>(needed, 3) : kMostPullDigits;
}

}  // namespace

double packed_literals(const Formula& formula, const Profile& profile) {
  return static_cast<double>(formula.soft_weight()) / static_cast<double>(profile.unit) *
         static_cast<double>(padded_length(profile));
}

bool can_pack(const Formula& formula, const Profile& profile) {
  constexpr double kMostEntries = 1 << 26;
  constexpr Weight kMostRepeats = 64;
  const auto length = static_cast<double>(padded_length(profile));
  return formula.hard_count() == 0 && formula.variable_count() <= kMostPackedVariables &&
         profile.heaviest / profile.unit <= kMostRepeats &&
         packed_literals(formula, profile) * length <= kMostEntries;
}

PackedWiring::PackedWiring(const Formula& formula, const Profile& profile)
    : falsity_(2 * kPlaneWords * (formula.variable_count() + 1)),
      clause_pairs_(2 * (std::size_t{formula.variable_count()} + 1), 0) {
  // Wiring is a good part of the time that an easy formula takes, hence the fixed lengths.
  switch (padded_length(profile)) {
    case 2:
      wire<2>(formula, profile);
      break;
    case 3:
      wire<3>(formula, profile);
      break;
    case 4:
      wire<4>(formula, profile);
      break;
    default:
      wire<0>(formula, profile);
  }
}

template <std::size_t kLength>
void PackedWiring::wire(const Formula& formula, const Profile& profile) {
  const std::size_t length = kLength != 0 ? kLength : padded_length(profile);
  const Var variables = formula.variable_count();
  const std::size_t literals = 2 * std::size_t{variables};
  const Lit never(variables, false);
  std::fill_n(&falsity_[offset_of(never)], kPlaneWords, ~std::uint64_t{0});
  std::fill_n(&falsity_[offset_of(~never)], kPlaneWords, 0);

  clauses_ = Array<PlaneOffset>((formula.soft_weight() / profile.unit + kCountBlock) * length);
  PlaneOffset* end = clauses_.data();
  std::uint32_t* degrees = clause_pairs_.data();
  unavoidable_ = for_each_gate(formula, [&](ClauseId id, std::span<const Lit> inputs) {
                   for (Weight left = formula.weight(id); left > 0; left -= profile.unit) {
                     for (std::size_t index = 0; index < length; ++index) {
                       const Lit lit = index < inputs.size() ? inputs[index] : never;
                       ++degrees[lit.code()];
                       *end++ = offset_of(lit);
                     }
                   }
                 }).cost;
  std::fill_n(end, kCountBlock * length, offset_of(~never));

  const std::uint32_t highest = *std::max_element(degrees, degrees + literals);
  Array<std::uint32_t> cursors(literals + 1);
  std::size_t entries = 0;
  for (std::size_t code = 0; code <= literals; ++code) {
    cursors[code] = static_cast<std::uint32_t>(entries);
    clause_pairs_[code] = (degrees[code] + 1) / 2;
    entries += 2 * (length - 1) * clause_pairs_[code];
  }
  others_ = Array<PlaneOffset>(entries, offset_of(~never));
  for (const PlaneOffset* clause = clauses_.data(); clause != end; clause += length) {
    for (std::size_t own = 0; own < length; ++own) {
      std::uint32_t& cursor = cursors[clause[own] / kPlaneWords];
      for (std::size_t other = 0; other + 1 < length; ++other) {
        others_[cursor + other] = clause[other < own ? other : other + 1];
      }
      cursor += static_cast<std::uint32_t>(length - 1);
    }
  }

  const auto clauses = static_cast<std::size_t>(end - clauses_.data()) / length;
  state_ = {.falsity = falsity_.data(),
            .variables = variables,
            .clause_length = length,
            .pull_digits = digits_for(highest, formula, profile),
            .others = others_.data(),
            .clause_pairs = clause_pairs_.data(),
            .clauses = clauses_.data(),
            .clause_blocks = (clauses + kCountBlock - 1) / kCountBlock};
}

}  // namespace oscsat::coupled
