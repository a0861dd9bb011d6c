#include "dynamics/coupled/locality.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "dynamics/aligned_memory.hpp"
#include "formula/reduced.hpp"
#include "support/random.hpp"

namespace oscsat::coupled {
namespace {

/// Whether most of a sample of the clauses span a large share of all numbers.
bool is_scattered(const Formula& formula) {
  constexpr ClauseId kSample = 1000;
  constexpr Var kParts = 16;
  std::int64_t balance = 0;
  for (ClauseId id = 0; id < formula.clause_count(); id += formula.clause_count() / kSample + 1) {
    if (formula.clause(id).size() < 2) continue;
    const auto [low, high] = std::ranges::minmax(formula.clause(id));
    balance += high.var() - low.var() > formula.variable_count() / kParts ? 1 : -1;
  }
  return balance > 0;
}

/// Whether balls around a few variables grow as they do in space, and not by a constant factor.
bool has_geometry(const Formula& formula) {
  constexpr Var kCentres = 8;
  constexpr int kLayers = 5;
  const Var count = formula.variable_count();
  Assignment inside(count);
  for (Var centre = 0; centre < kCentres; ++centre) inside.set(count / kCentres * centre, true);
  std::uint64_t last = kCentres;
  std::uint64_t before = 0;
  for (int layer = 0; layer < kLayers; ++layer) {
    Assignment grown = inside;
    before = std::exchange(last, 0);
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      const std::span<const Lit> clause = formula.clause(id);
      if (std::ranges::none_of(clause, [&](Lit lit) { return inside[lit.var()]; })) continue;
      for (const Lit lit : clause) {
        last += grown[lit.var()] ? 0 : 1;
        grown.set(lit.var(), true);
      }
    }
    if (last > count / kCentres) return false;
    inside = std::move(grown);
  }
  return 4 * last <= 7 * before;
}

/// A few of a variable's neighbours say enough about where it is, and take one cache miss to read.
struct Neighbours {
  Var count = 0;
  std::array<Var, 7> variables{};
};

std::vector<Var> breadth_first(const Formula& formula) {
  LargeVector<Neighbours> near(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const std::span<const Lit> clause = formula.clause(id);
    for (std::size_t place = 0; place < clause.size(); ++place) {
      Neighbours& own = near[clause[place].var()];
      own.variables[own.count++ % own.variables.size()] =
          clause[place + 1 < clause.size() ? place + 1 : 0].var();
    }
  }
  std::vector<bool> placed(formula.variable_count());
  std::vector<Var> order;
  const auto place = [&](Var var) {
    if (placed[var]) return;
    placed[var] = true;
    order.push_back(var);
    __builtin_prefetch(&near[var]);
  };
  for (Var seed = 0, next = 0; seed < placed.size(); ++seed) {
    for (place(seed); next < order.size(); ++next) {
      const Neighbours& own = near[order[next]];
      for (std::size_t index = 0; index < std::min<std::size_t>(own.count, own.variables.size());
           ++index)
        place(own.variables[index]);
    }
  }
  return order;
}

/// The clauses keep their places, since sorting them would take longer than it saves.
Formula renumbered(const Formula& formula, std::span<const Var> order) {
  std::vector<Var> places(order.size());
  for (Var place = 0; place < order.size(); ++place) places[order[place]] = place;
  Formula copy;
  copy.declare_variables(formula.variable_count());
  copy.reserve(formula.clause_count(), formula.literal_count());
  std::vector<Lit> clause;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    clause.clear();
    for (const Lit lit : formula.clause(id)) clause.emplace_back(places[lit.var()], lit.negated());
    copy.add_like(formula, id, clause);
  }
  return copy;
}

class ReorderedMachine final : public Machine {
 public:
  ReorderedMachine(const MachineSetup& setup, std::vector<Var> order,
                   const std::function<std::unique_ptr<Machine>(const MachineSetup&)>& make)
      : copy_{renumbered(setup.formula, order), std::move(order)},
        machine_(make({copy_.formula, setup.options, setup.deadline, setup.seed, setup.threads,
                       setup.target, nullptr, setup.budget_used})) {}

  Effort advance(const Effort& allowance) override {
    const Effort spent = machine_->advance(allowance);
    const Candidate& own = machine_->best();
    if (best_.values.size() == 0 || own.score < best_.score) best_ = {outer(own.values), own.score};
    return spent;
  }
  [[nodiscard]] const Candidate& best() const override { return best_; }
  [[nodiscard]] Assignment current() const override { return outer(machine_->current()); }
  void suggest(const Assignment& values) override { machine_->suggest(copy_.project(values)); }
  [[nodiscard]] std::uint64_t runs_completed() const override { return machine_->runs_completed(); }

 private:
  [[nodiscard]] Assignment outer(const Assignment& values) const {
    Assignment whole(values.size());
    copy_.apply(values, whole);
    return whole;
  }

  Reduced copy_;
  std::unique_ptr<Machine> machine_;
  Candidate best_;
};

}  // namespace

// Neighbours in one block of a scan do not see each other switch, which spoils the anneal. So each
// stretch that fits the cache is shuffled.
std::optional<std::vector<Var>> local_order(const Formula& formula) {
  constexpr std::uint32_t kStretch = 4096;
  if (!is_scattered(formula) || !has_geometry(formula)) return std::nullopt;
  std::vector<Var> order = breadth_first(formula);
  Random random(1);
  for (Var place = 0; place < order.size(); ++place)
    std::swap(order[place], order[place - random.below(place % kStretch + 1)]);
  return order;
}

std::unique_ptr<Machine> make_reordered_machine(
    const MachineSetup& setup, std::vector<Var> order,
    const std::function<std::unique_ptr<Machine>(const MachineSetup&)>& make) {
  return std::make_unique<ReorderedMachine>(setup, std::move(order), make);
}

}  // namespace oscsat::coupled
