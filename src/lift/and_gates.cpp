#include "lift/and_gates.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "formula/conflict_graph.hpp"

namespace oscsat {
namespace {

class AndGateFinder {
 public:
  explicit AndGateFinder(const Formula& formula)
      : formula_(formula),
        graph_(formula),
        marks_(2 * std::size_t{formula.variable_count()}),
        inputs_(formula.variable_count()),
        most_visits_(100'000 + 30 * formula.literal_count()) {
    found_.output.resize(formula.clause_count());
    found_.one_hot.resize(formula.clause_count());
  }

  AndGates run() && {
    for (ClauseId id = 0; id < formula_.clause_count() && visits_ < most_visits_; ++id) {
      if (formula_.is_hard(id) && formula_.clause(id).size() > 2) classify(id);
    }
    put_in_order();
    found_.work = 30 * formula_.literal_count() + 3 * visits_;
    return std::move(found_);
  }

 private:
  /// Whether `lit` makes the clause's other literals false, through up to `most_hops` literals.
  bool excludes_others(Lit lit, std::span<const Lit> clause, std::size_t most_hops) {
    if (most_hops == 1 && graph_.of(lit).size() + 1 < clause.size()) return false;
    ++stamp_;
    queue_.assign(1, lit);
    for (std::size_t hop = 0; hop < std::min(queue_.size(), most_hops); ++hop) {
      visits_ += 1 + graph_.of(queue_[hop]).size();
      for (const Lit excluded : graph_.of(queue_[hop])) {
        const Lit implied = ~excluded;
        if (std::exchange(marks_[implied.code()], stamp_) != stamp_) queue_.push_back(implied);
      }
    }
    return std::all_of(clause.begin(), clause.end(), [&](Lit other) {
      return other == lit || marks_[(~other).code()] == stamp_;
    });
  }

  void classify(ClauseId id) {
    const std::span<const Lit> clause = formula_.clause(id);
    const auto negated = static_cast<std::size_t>(
        std::count_if(clause.begin(), clause.end(), [](Lit lit) { return lit.negated(); }));
    if (negated == 0 || negated == clause.size()) {
      // Ladders and commander encodings take a few hops for each member.
      const std::size_t hops = 16 * clause.size();
      found_.one_hot[id] = excludes_others(clause.front(), clause, hops) &&
                           excludes_others(clause.back(), clause, hops);
      if (found_.one_hot[id]) return;
    }
    std::optional<Lit>& output = found_.output[id];
    for (const Lit lit : clause) {
      if (!excludes_others(lit, clause, 1)) continue;
      const bool odd_one_out = (lit.negated() ? negated : clause.size() - negated) == 1;
      if (!output || odd_one_out) output = lit;
    }
    if (!output) return;
    for (const Lit lit : clause) {
      if (lit != output) inputs_[output->var()].push_back(lit.var());
    }
  }

  /// Tarjan's algorithm, so that the variables on a cycle of gates go by number.
  void put_in_order() {
    constexpr Var kDone = kMaxVariables + 1;
    struct Frame {
      Var var;
      Var entered;
      std::size_t next_input = 0;
    };
    std::vector<Var> low(formula_.variable_count());
    std::vector<Var> open;
    std::vector<Frame> path;
    const auto enter = [&](Var var) {
      open.push_back(var);
      low[var] = static_cast<Var>(open.size());
      path.push_back({var, low[var]});
    };
    for (Var root = 0; root < low.size(); ++root) {
      if (low[root] == 0) enter(root);
      while (!path.empty()) {
        Frame& frame = path.back();
        if (frame.next_input < inputs_[frame.var].size()) {
          const Var input = inputs_[frame.var][frame.next_input];
          if (low[input] == 0) {
            enter(input);
          } else {
            low[frame.var] = std::min(low[frame.var], low[input]);
            ++frame.next_input;
          }
          continue;
        }
        if (low[frame.var] == frame.entered) {
          const auto first = open.begin() + frame.entered - 1;
          std::sort(first, open.end());
          std::for_each(first, open.end(), [&](Var var) { low[var] = kDone; });
          found_.order.insert(found_.order.end(), first, open.end());
          open.erase(first, open.end());
        }
        path.pop_back();
      }
    }
  }

  const Formula& formula_;
  ConflictGraph graph_;
  std::vector<std::uint32_t> marks_;
  std::uint32_t stamp_ = 0;
  std::vector<Lit> queue_;
  std::vector<std::vector<Var>> inputs_;
  std::uint64_t visits_ = 0;
  std::uint64_t most_visits_;
  AndGates found_;
};

}  // namespace

AndGates find_and_gates(const Formula& formula) { return AndGateFinder(formula).run(); }

}  // namespace oscsat
