#include "dynamics/coupled/event/network.hpp"

#include <array>
#include <limits>
#include <utility>

#include "dynamics/coupled/gates.hpp"

namespace oscsat::coupled {
namespace {

enum class Wire : std::uint8_t { kLink, kAdaptiveGate, kFixedGate, kUnit, kPair, kTriple };
constexpr std::size_t kGateKinds = 3;

Wire wire_for(bool hard, std::size_t inputs, bool adapt_soft) {
  if (hard || adapt_soft) return inputs == 2 ? Wire::kLink : Wire::kAdaptiveGate;
  if (inputs > 3) return Wire::kFixedGate;
  return inputs == 1 ? Wire::kUnit : inputs == 2 ? Wire::kPair : Wire::kTriple;
}

/// What a clause of `gain` adds to its other inputs when the variable of `lit` becomes true.
template <class Cell>
Cell coupling_of(Lit lit, Cell gain) {
  return lit.negated() ? gain : -gain;
}

template <class Cell>
class Wirer {
 public:
  Wirer(Network<Cell>& network, const Formula& formula, const Profile& profile,
        const Scaling& scale, bool adapt_soft)
      : network_(network),
        formula_(formula),
        prices_(formula, profile),
        scale_(scale),
        adapt_soft_(adapt_soft) {}

  void wire() {
    for_each_gate(formula_, [&](ClauseId id, std::span<const Lit> inputs) { count(id, inputs); });
    allocate();
    network_.unavoidable = for_each_gate(
        formula_, [&](ClauseId id, std::span<const Lit> inputs) { place(id, inputs); });
    network_.pairs.finish();
    network_.triples.finish();
    network_.links.finish();
    network_.feeds.finish();
    if (!network_.pairs.empty()) merge_pairs();
    locate_links();
  }

 private:
  void count(ClauseId id, std::span<const Lit> inputs) {
    const Wire wire = wire_for(formula_.is_hard(id), inputs.size(), adapt_soft_);
    if (wire == Wire::kUnit) return;
    for (const Lit lit : inputs) {
      if (wire == Wire::kTriple) {
        network_.triples.expect(lit.var());
      } else if (wire == Wire::kPair) {
        network_.pairs.expect(lit.var());
      } else if (wire == Wire::kLink) {
        network_.links.expect(lit.var());
      } else {
        network_.feeds.expect(lit.code());
      }
    }
    if (wire > Wire::kFixedGate) return;
    ++next_gate_[static_cast<std::size_t>(wire)];
    next_input_ += static_cast<std::uint32_t>(inputs.size());
  }

  void allocate() {
    network_.pairs.allocate();
    network_.triples.allocate();
    network_.links.allocate();
    network_.feeds.allocate();
    const auto [links, adaptive, fixed] = next_gate_;
    network_.gates = Array<typename Network<Cell>::Gate>(links + adaptive + fixed);
    network_.inputs = Array<Lit>(std::exchange(next_input_, 0));
    network_.adaptive.resize(links + adaptive);
    network_.link_positions.resize(2 * std::size_t{links});
    next_gate_ = {0, links, links + adaptive};
  }

  void place(ClauseId id, std::span<const Lit> inputs) {
    const Wire wire = wire_for(formula_.is_hard(id), inputs.size(), adapt_soft_);
    const auto weight = static_cast<Cell>(scale_.of(formula_.weight(id)));
    const Cell gain = formula_.is_hard(id) ? price_of(inputs) : weight;
    std::uint32_t true_count = 0;
    std::uint32_t true_codes = 0;
    for (const Lit lit : inputs) {
      true_count += lit.code() & 1;
      true_codes ^= lit.code() * (lit.code() & 1);
    }
    if (true_count == 1) network_.cells[true_codes] += gain;
    if (true_count == 0) {
      for (const Lit lit : inputs) network_.cells[lit.code()] += gain;
      if (wire >= Wire::kFixedGate) network_.initial_cost += gain;
    }
    if (wire == Wire::kTriple) {
      place_triple(inputs[0], inputs[1], inputs[2], gain);
      place_triple(inputs[1], inputs[0], inputs[2], gain);
      place_triple(inputs[2], inputs[0], inputs[1], gain);
    } else if (wire == Wire::kPair) {
      place_pair(inputs[0], inputs[1], gain);
      place_pair(inputs[1], inputs[0], gain);
    } else if (wire != Wire::kUnit) {
      const GateId gate = next_gate_[static_cast<std::size_t>(wire)]++;
      network_.gates[gate] = {true_count, true_codes, gain, next_input_,
                              static_cast<std::uint32_t>(inputs.size())};
      if (wire != Wire::kFixedGate) network_.adaptive[gate] = {weight, gain};
      connect(gate, inputs, wire == Wire::kLink);
    }
  }

  void place_triple(Lit own, Lit first, Lit second, Cell gain) {
    network_.triples.place(own.var(), {first, second, coupling_of(own, gain)});
  }

  void place_pair(Lit own, Lit other, Cell gain) {
    const Cell coupling = coupling_of(other.negated() ? ~own : own, gain);
    network_.pairs.place(own.var(), {2 * other.var(), coupling});
  }

  void connect(GateId gate, std::span<const Lit> inputs, bool link) {
    for (std::size_t side = 0; side < inputs.size(); ++side) {
      const Lit own = inputs[side];
      network_.inputs[next_input_++] = own;
      if (link) {
        network_.links.place(own.var(),
                             {inputs[1 - side], gate, coupling_of(own, network_.gates[gate].gain)});
      } else {
        network_.feeds.place(own.code(), gate);
      }
    }
  }

  [[nodiscard]] Cell price_of(std::span<const Lit> inputs) const {
    const double price = std::clamp(prices_.of(inputs) * scale_.factor(), 2.0,
                                    static_cast<double>(scale_.gain_limit) / 2);
    return static_cast<Cell>(price) & ~Cell{1};
  }

  void locate_links() {
    std::uint32_t position = 0;
    for (const auto& link : network_.links.items()) {
      const std::size_t side = network_.inputs_of(link.gate)[0] == link.other ? 1 : 0;
      network_.link_positions[2 * std::size_t{link.gate} + side] = position++;
    }
  }

  void merge_pairs() {
    using Pair = typename Network<Cell>::Pair;
    std::vector<Cell> sums(network_.variable_count);
    network_.pairs.compact([&](std::span<Pair> row) {
      for (const Pair& pair : row) sums[pair.cell / 2] += pair.coupling;
      std::size_t kept = 0;
      for (const Pair pair : row) {
        row[kept] = {pair.cell, std::exchange(sums[pair.cell / 2], 0)};
        kept += row[kept].coupling != 0 ? 1 : 0;
      }
      return kept;
    });
  }

  Network<Cell>& network_;
  const Formula& formula_;
  HardPrices prices_;
  Scaling scale_;
  bool adapt_soft_;
  std::array<GateId, kGateKinds> next_gate_{};
  std::uint32_t next_input_ = 0;
};

std::size_t padded_cells(Var variables) {
  return 2 * std::size_t{(variables + kBlock - 1) / kBlock} * kBlock + 1;
}

std::uint32_t highest_degree(const Formula& formula) {
  std::vector<std::uint32_t> degrees(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) ++degrees[lit.var()];
  }
  return std::max(1U, *std::max_element(degrees.begin(), degrees.end()));
}

}  // namespace

Scaling scaling_for(const Formula& formula, const Profile& profile, bool adapt_soft) {
  // A variable's gains add up to at most 2^12, 2^28 or 2^60, which leaves room for differences of
  // pulls and for kinetic energy. Adaptive gains need fractions of a weight below, and room above.
  constexpr int kShortBits = 12;
  constexpr int kNarrowBits = 28;
  constexpr int kWideBits = 60;
  const bool adaptive = adapt_soft || formula.hard_count() > 0;
  const int headroom = adaptive ? 8 : 0;
  Scaling scale;
  scale.up = adaptive ? std::max(1, 9 - static_cast<int>(std::bit_width(profile.lightest))) : 1;
  const int gain_bits = static_cast<int>(std::bit_width(profile.heaviest)) + scale.up + headroom;
  const auto count_bits = static_cast<int>(std::bit_width(formula.clause_count()));
  int degree_bits = count_bits;
  // Short cells keep a large formula's pulls in the cache.
  const bool want_short = !adaptive && formula.variable_count() >= 30'000;
  if (adaptive || want_short || gain_bits + degree_bits > kNarrowBits) {
    degree_bits = static_cast<int>(std::bit_width(highest_degree(formula)));
  }
  const bool wide = gain_bits + degree_bits > kNarrowBits;
  scale.cell_bytes = wide ? 8 : want_short && gain_bits + degree_bits <= kShortBits ? 2 : 4;
  // In wide cells the sum of all gains must fit as well.
  const int limit_bits = wide ? kWideBits - count_bits : kNarrowBits - degree_bits;
  scale.gain_limit = std::int64_t{1} << limit_bits;
  const int excess = std::max(0, gain_bits - limit_bits);
  const int fewer_fractions = std::min(excess, scale.up - 1);
  scale.up -= fewer_fractions;
  scale.down = excess - fewer_fractions;
  return scale;
}

template <class Cell>
Network<Cell>::Network(const Formula& formula, const Profile& profile, const Scaling& scale,
                       bool adapt_soft)
    : variable_count(formula.variable_count()),
      cells(padded_cells(variable_count), 0),
      pairs(variable_count),
      triples(variable_count),
      links(variable_count),
      feeds(2 * std::size_t{variable_count}) {
  for (std::size_t cell = 0; cell + 1 < cells.size(); cell += 2) {
    cells[cell] = 1;
    if (cell / 2 >= variable_count) cells[cell + 1] = std::numeric_limits<Cell>::max() - 1;
  }
  Wirer<Cell>(*this, formula, profile, scale, adapt_soft).wire();
}

template struct Network<std::int16_t>;
template struct Network<std::int32_t>;
template struct Network<std::int64_t>;

}  // namespace oscsat::coupled
