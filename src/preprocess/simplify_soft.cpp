// Easy formulas are solved in less time than it takes to build occurrence lists, so a sample
// decides whether to. One variable is drawn from each block of consecutive ones, and a single pass
// sums up what the rules would find in the clauses of those drawn.
#include "preprocess/simplify_soft.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "preprocess/preprocess.hpp"
#include "preprocess/rules/literal_hash.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class GainSample {
 public:
  explicit GainSample(const Formula& formula) {
    const Var count = formula.variable_count();
    const Var size = std::clamp(count / kUsualBlock, kSmallestSample, kLargestSample);
    const auto shift = static_cast<unsigned>(std::bit_width(std::max<Var>(count / size, 1)) - 1);
    const Var mask = (Var{1} << shift) - 1;
    drawn_.resize((count >> shift) + 1);
    hashes_.reserve(2 * (formula.literal_count() >> shift));
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      for (const Lit lit : formula.clause(id)) {
        // The place drawn differs from block to block, since encodings are periodic.
        const Var block = lit.var() >> shift;
        if (((lit.var() + block * kPlaceStep) & mask) == 0) note(formula, id, lit, drawn_[block]);
      }
    }
  }

  [[nodiscard]] bool promising() const {
    std::size_t used = 0;
    std::size_t removable = 0;
    for (const Drawn& drawn : drawn_) {
      if (drawn.weights[0] == 0 && drawn.weights[1] == 0) continue;
      ++used;
      const bool dominant =
          drawn.units[0] >= drawn.weights[1] || drawn.units[1] >= drawn.weights[0];
      removable += static_cast<std::size_t>(dominant || drawn.degree < drawn.neighbours.size());
    }
    return removable * tuned().look_removable > used ||
           repeat_count() * tuned().look_repeats > hashes_.size();
  }

 private:
  static constexpr Var kUsualBlock = 32;
  static constexpr Var kSmallestSample = 4;
  static constexpr Var kLargestSample = 256;
  /// Odd, so that every place has its turn.
  static constexpr Var kPlaceStep = 0x9e3779b1;

  struct Drawn {
    /// Of all clauses and of unit clauses, for each sign.
    std::array<Cost, 2> weights{};
    std::array<Cost, 2> units{};
    /// The first few. One that fills the array has too many.
    std::array<Var, 3> neighbours{};
    std::size_t degree = 0;
  };

  void note(const Formula& formula, ClauseId id, Lit own, Drawn& drawn) {
    const std::span<const Lit> clause = formula.clause(id);
    drawn.weights[own.code() % 2] += formula.weight(id);
    if (clause.size() == 1) drawn.units[own.code() % 2] += formula.weight(id);
    for (const Lit lit : clause) {
      if (drawn.degree == drawn.neighbours.size()) break;
      const std::span<const Var> known(drawn.neighbours.data(), drawn.degree);
      if (lit.var() != own.var() && std::ranges::count(known, lit.var()) == 0) {
        drawn.neighbours[drawn.degree++] = lit.var();
      }
    }
    if (hashes_.size() < kMostHashes && clause.size() <= kLongestHashed) {
      hashes_.push_back(hash_of_rest(clause, own) ^ 3 * hash_literal(Lit(own.var(), false)));
    }
  }

  /// The clauses that agree with an earlier one on all but the sign of a drawn variable.
  [[nodiscard]] std::size_t repeat_count() const {
    // Few enough bits are set that chance adds one repeat in 64 at most.
    std::vector<bool> seen(std::bit_ceil(32 * hashes_.size()));
    std::size_t repeats = 0;
    for (const std::uint64_t hash : hashes_) {
      const std::size_t slot = hash >> 32 & (seen.size() - 1);
      repeats += static_cast<std::size_t>(seen[slot]);
      seen[slot] = true;
    }
    return repeats;
  }

  /// These two keep the sample cheap on formulas with few variables or very long clauses.
  static constexpr std::size_t kMostHashes = 1 << 20;
  static constexpr std::size_t kLongestHashed = 64;

  std::vector<Drawn> drawn_;
  std::vector<std::uint64_t> hashes_;
};

}  // namespace

std::optional<Simplified> simplify_soft(const Formula& formula, const Deadline& deadline) {
  if (formula.hard_count() > 0 || !formula.constraints().empty()) return std::nullopt;
  if (!GainSample(formula).promising()) return std::nullopt;
  return preprocess(formula, kMaxCost, deadline,
                    {Rule::kRepeats, Rule::kDominance, Rule::kLowDegree});
}

}  // namespace oscsat
