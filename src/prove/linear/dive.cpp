#include "prove/linear/dive.hpp"

#include <algorithm>
#include <utility>

namespace oscsat::lp {
namespace {

constexpr std::uint64_t kDiveRules = 3;
/// A dive that needs more solves than this at one depth is going nowhere.
constexpr std::uint32_t kMostSolvesPerLevel = 100;
/// One in this many fractional columns is rounded at a time, so that large dives end too.
constexpr std::size_t kFractionalPerRounding = 40;

}  // namespace

Dive::Dive(Workbench& bench, std::uint64_t number)
    : bench_(bench),
      rule_(static_cast<Rule>(number % kDiveRules)),
      top_level_(bench.propagator.level()),
      top_basis_(bench.relaxation.warm_start()) {
  bench_.relaxation.keep_all_rows();
}

std::vector<Lit> Dive::roundings() const {
  const Point point = bench_.relaxation.point();
  std::vector<Lit> literals;
  for (Var column = 0; column < bench_.model.decisions; ++column) {
    if (!is_fractional(point[column]) || !bench_.propagator.is_free(column)) continue;
    const bool guided = rule_ == Rule::kGuided && column < bench_.guide.size();
    const bool up = guided ? bench_.guide[column] : rule_ == Rule::kLargest || point[column] >= 0.5;
    literals.emplace_back(column, !up);
  }
  std::stable_sort(literals.begin(), literals.end(),
                   [&](Lit a, Lit b) { return value_of(a, point) > value_of(b, point); });
  bench_.work += 3 * bench_.model.decisions + 50 * literals.size();
  return literals;
}

bool Dive::descend() {
  Propagator& propagator = bench_.propagator;
  std::vector<Lit> literals = roundings();
  if (literals.empty()) {
    const Cost cutoff = bench_.cutoff;
    bench_.round();
    return bench_.cutoff == cutoff && bench_.relaxation.separate();
  }
  solves_at_level_ = 0;
  bench_.relaxation.separate();
  last_ = literals.front();
  last_level_ = propagator.level();
  if (!propagator.decide(*last_)) return turn_back();
  literals.resize(bold_ ? literals.size() / kFractionalPerRounding : 0);
  for (const Lit lit : literals) {
    if (propagator.is_free(lit.var())) propagator.decide(lit);
  }
  return true;
}

bool Dive::turn_back() {
  Propagator& propagator = bench_.propagator;
  if (!last_) return false;
  if (propagator.level() > last_level_ + 1) {
    bold_ = false;
    propagator.backtrack(last_level_ + 1);
    return true;
  }
  const Lit opposite = ~*last_;
  last_.reset();
  propagator.backtrack(last_level_);
  return propagator.decide(opposite);
}

bool Dive::go_on(Work allowance) {
  if (!std::exchange(started_, true)) return descend();
  if (++solves_at_level_ > kMostSolvesPerLevel) return false;
  const Verdict verdict = bench_.solve(bench_.relaxation.iterations_within(allowance));
  if (verdict == Verdict::kUnfinished) return true;
  return verdict == Verdict::kSolved ? descend() : turn_back();
}

bool Dive::step(Work allowance) {
  if (go_on(allowance)) return true;
  bench_.propagator.backtrack(top_level_);
  bench_.relaxation.restore(top_basis_);
  return false;
}

}  // namespace oscsat::lp
