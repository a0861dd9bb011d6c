#include "local/network.hpp"

#include <algorithm>
#include <bit>

#include "local/network_builder.hpp"

namespace oscsat {

Network::Network(const Formula& formula, const Circuit& circuit, const Groups& groups) {
  NetworkBuilder(*this, formula, groups).build(circuit);
}

inline void Network::shift_sink(Var node, std::int64_t change) {
  const std::int64_t before = slacks_[node];
  const std::int64_t after = slacks_[node] = before + change;
  if ((before | after) >= 0) return;
  const Sink& sink = sinks_[node - first_sink_];
  const std::int64_t missed = std::max<std::int64_t>(0, -before);
  const std::int64_t missing = std::max<std::int64_t>(0, -after);
  if (node >= first_soft_) {
    const Cost* costs = &step_costs_[sink.first_cost];
    cost_ += costs[std::min<std::int64_t>(missing, sink.last_step)] -
             costs[std::min<std::int64_t>(missed, sink.last_step)];
    return;
  }
  const int breaks = (missing > 0 ? 1 : 0) - (missed > 0 ? 1 : 0);
  broken_count_ += breaks;
  // Half of it is for being violated at all, or a sum could rest just short of its threshold.
  penalty_ += 0.5F * sink.gain *
              (sink.scale * static_cast<float>(missing - missed) + static_cast<float>(breaks));
  if (breaks > 0 && !listed_[node - first_sink_]) {
    listed_[node - first_sink_] = true;
    broken_.push_back(node);
  }
}

void Network::toggle(Var node) {
  const std::int64_t sign = (outputs_[node] ^= 1) != 0 ? 1 : -1;
  flips_.push_back(node);
  const Edge* edge = edges_.data() + edge_starts_[2 * node];
  const Edge* const to_sinks = edges_.data() + edge_starts_[2 * node + 1];
  const Edge* const end = edges_.data() + edge_starts_[2 * node + 2];
  // This pays for taking it back too.
  work += 30 + 6 * static_cast<Work>(end - edge);
  for (; edge != to_sinks; ++edge) {
    const std::int64_t before = slacks_[edge->target];
    const std::int64_t after = slacks_[edge->target] = before + sign * edge->change;
    const std::uint64_t crossed = static_cast<std::uint64_t>(before ^ after) >> 63;
    due_[edge->target / 64] ^= crossed << edge->target % 64;
    due_words_[edge->target / 4096] |= crossed << edge->target / 64 % 64;
  }
  for (; edge != end; ++edge) shift_sink(edge->target, sign * edge->change);
}

void Network::flip(Var decision) { toggle(decision); }

// In topological order no gate switches twice.
void Network::settle() {
  for (std::size_t block = 0; block < due_words_.size(); ++block) {
    while (due_words_[block] != 0) {
      const std::size_t word = 64 * block + std::countr_zero(due_words_[block]);
      while (due_[word] != 0) {
        const auto node = static_cast<Var>(64 * word + std::countr_zero(due_[word]));
        due_[word] &= due_[word] - 1;
        toggle(node);
      }
      due_words_[block] &= ~(std::uint64_t{1} << word % 64);
    }
  }
  work += 10 + due_words_.size();
}

void Network::undo(const Mark& mark) {
  for (; flips_.size() > mark.flips; flips_.pop_back()) {
    const Var node = flips_.back();
    const std::int64_t sign = (outputs_[node] ^= 1) != 0 ? 1 : -1;
    const Edge* edge = edges_.data() + edge_starts_[2 * node];
    const Edge* const to_sinks = edges_.data() + edge_starts_[2 * node + 1];
    const Edge* const end = edges_.data() + edge_starts_[2 * node + 2];
    for (; edge != to_sinks; ++edge) slacks_[edge->target] += sign * edge->change;
    for (; edge != end; ++edge) shift_sink(edge->target, sign * edge->change);
  }
  penalty_ = mark.penalty;
}

void Network::commit() {
  flips_.clear();
  penalty_ = 0;
}

Assignment Network::values() const {
  Assignment values(first_gate_);
  for (Var var = 0; var < first_gate_; ++var) values.set(var, is_true(node_of_variable_[var]));
  return values;
}

std::optional<Var> Network::broken_sink(Random& random) {
  constexpr std::uint32_t kLatest = 4;
  while (broken_count_ > 0) {
    const auto count = static_cast<std::uint32_t>(broken_.size());
    Var& node =
        broken_[count - 1 - random.below(flips_.empty() ? count : std::min(count, kLatest))];
    work += 8;
    if (!holds(node)) return node;
    listed_[node - first_sink_] = false;
    node = broken_.back();
    broken_.pop_back();
  }
  return std::nullopt;
}

std::optional<Var> Network::costly_sink(Random& random) {
  constexpr int kMostDraws = 64;
  const auto count = static_cast<std::uint32_t>(slacks_.size() - first_soft_);
  for (int draw = 0; draw < kMostDraws && count > 0; ++draw) {
    const Var node = first_soft_ + random.below(count);
    work += 4;
    if (!holds(node)) return node;
  }
  return std::nullopt;
}

std::optional<Lit> Network::trace(Var sink, std::optional<Var> near, Random& random) {
  // A false input of a gate that is to rise is wanted as it is, and a true one of a gate that is to
  // fall is wanted negated.
  for (Lit wanted(sink, false);;) {
    const std::span<const Lit> inputs(inputs_.data() + input_starts_[wanted.var()],
                                      inputs_.data() + input_starts_[wanted.var() + 1]);
    const auto count = static_cast<std::uint32_t>(inputs.size());
    const auto helps = [&](Lit input) { return is_true(input) == wanted.negated(); };
    std::uint32_t place = random.below(count);
    std::uint32_t seen = 0;
    for (; seen < count && !helps(inputs[place]); ++seen)
      place = seen < count / 4 ? random.below(count) : (place + 1) % count;
    for (; seen < 2 * count && !helps(inputs[place]); ++seen) place = (place + 1) % count;
    work += 20 + 3 * seen;
    if (seen == 2 * count) return std::nullopt;
    if (count == 2 && near && helps(inputs[1 - place])) {
      const auto distance = [&](Lit lit) {
        return std::max(lit.var(), *near) - std::min(lit.var(), *near);
      };
      if (inputs[1 - place].var() < first_gate_ &&
          distance(inputs[1 - place]) < distance(inputs[place]))
        place = 1 - place;
    }
    wanted = wanted.negated() ? ~inputs[place] : inputs[place];
    if (wanted.var() < first_gate_) return wanted;
  }
}

void Network::raise_gains(float step) {
  std::erase_if(broken_, [&](Var node) { return !(listed_[node - first_sink_] = !holds(node)); });
  for (const Var node : broken_) sinks_[node - first_sink_].gain += step;
  work += 10 + 6 * broken_.size();
}

void Network::relax_gains(float part) {
  for (Sink& sink : sinks_) sink.gain -= part * (sink.gain - 1);
  work += sinks_.size();
}

}  // namespace oscsat
