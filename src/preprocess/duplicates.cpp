#include "preprocess/simplify.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace oscsat {
namespace {

std::uint32_t hash_of(std::span<const Lit> clause) {
  std::uint64_t hash = 1;
  for (const Lit lit : clause) hash = (std::rotl(hash, 29) + lit.code()) * 0x9e3779b97f4a7c15;
  return static_cast<std::uint32_t>(hash >> 32);
}

/// Pairs of a clause and its first copy, for each clause that is not the first.
std::vector<std::pair<ClauseId, ClauseId>> find_repeats(const Formula& formula) {
  struct Slot {
    std::uint32_t hash = 0;
    ClauseId id = kMaxClauses;
  };
  constexpr ClauseId kLookAhead = 16;
  const ClauseId count = formula.clause_count();
  std::vector<Slot> slots(std::bit_ceil(std::size_t{count} + count / 4 + 1));
  const auto slot_at = [&](std::size_t index) -> Slot& {
    return slots[index & (slots.size() - 1)];
  };
  std::vector<std::pair<ClauseId, ClauseId>> repeats;
  for (ClauseId id = 0; id < count; ++id) {
    if (id + kLookAhead < count) {
      __builtin_prefetch(&slot_at(hash_of(formula.clause(id + kLookAhead))));
    }
    const std::span<const Lit> clause = formula.clause(id);
    const std::uint32_t hash = hash_of(clause);
    const auto same = [&](const Slot& slot) {
      return slot.hash == hash && std::ranges::equal(clause, formula.clause(slot.id));
    };
    std::size_t index = hash;
    while (slot_at(index).id != kMaxClauses && !same(slot_at(index))) ++index;
    if (slot_at(index).id == kMaxClauses) {
      slot_at(index) = {hash, id};
    } else {
      repeats.emplace_back(id, slot_at(index).id);
    }
  }
  return repeats;
}

}  // namespace

Formula without_duplicates(Formula formula) {
  const std::vector<std::pair<ClauseId, ClauseId>> repeats = find_repeats(formula);
  if (repeats.empty()) return formula;
  std::vector<Cost> weights(formula.clause_count());
  std::vector<bool> hard(formula.clause_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    weights[id] = formula.weight(id);
    hard[id] = formula.is_hard(id);
  }
  for (const auto& [copy, first] : repeats) {
    weights[first] += std::exchange(weights[copy], 0);
    hard[first] = hard[first] || hard[copy];
    hard[copy] = false;
  }

  Formula merged;
  merged.declare_variables(formula.variable_count());
  merged.reserve(formula.clause_count(), formula.literal_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (hard[id]) merged.add_hard(formula.clause(id));
    // A sum may be too heavy for one clause.
    for (Cost left = hard[id] ? 0 : weights[id]; left > 0; left -= std::min(left, kMaxWeight)) {
      merged.add_soft(formula.clause(id), std::min(left, kMaxWeight));
    }
  }
  return merged;
}

}  // namespace oscsat
