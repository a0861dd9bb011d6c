// One constraint may end in many clauses, and one counter may serve several constraints. So the
// hard roots of a cluster are tried together and each soft one alone, and a cluster that yields
// nothing is cut in two. Where an encoding ends and its inputs begin is not known either, so three
// boundaries are tried.
#include "lift/sums.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "lift/cardinality.hpp"
#include "lift/clusters.hpp"
#include "lift/gate_uses.hpp"
#include "lift/halfspace.hpp"
#include "lift/refutation.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

/// Below these sizes a constraint is no simpler than its gates.
constexpr std::size_t kFewestGates = 3;
constexpr std::size_t kFewestLeaves = 3;
/// The roots of one adder or sorter are seldom further apart in height.
constexpr Var kWideGap = 200;

}  // namespace

class SumRecovery::Search {
 public:
  Search(const Formula& formula, const Circuit& circuit, const Deadline& deadline)
      : formula_(formula),
        circuit_(circuit),
        deadline_(deadline),
        builder_(formula, circuit),
        uses_(formula, circuit, {}),
        is_private_(formula.variable_count()),
        replaced_(formula.clause_count()) {
    clusters_ = cluster_roots(formula, circuit, builder_);
  }

  void begin_pass(Assignment example, bool weighted) {
    example_ = std::move(example);
    weighted_ = weighted;
    patience_ =
        work() + (weighted ? tuned().sum_patience : 1) *
                     (tuned().sum_waste + tuned().sum_waste_per_literal * formula_.literal_count());
    tasks_.clear();
    for (const Cluster& cluster : clusters_) tasks_.push_back({cluster});
  }

  /// Breadth first, so that one hopeless cluster does not use up the patience.
  bool advance(Work allowance) {
    for (const Work start = work(); !tasks_.empty() && in_time(); tasks_.pop_front()) {
      if (work() - start >= allowance) return true;
      const auto [roots, divisible] = tasks_.front();
      const std::size_t cut = divisible && roots.size() > 1 ? widest_gap(roots) : 0;
      // So wide a gap is more likely between two constraints than within one.
      const bool halves_first = cut > 0 && weighted_ &&
                                2 * (roots[cut].height - roots[cut - 1].height) >
                                    roots.back().height - roots.front().height + kWideGap;
      if ((halves_first || examine(roots)) && cut > 0) {
        tasks_.insert(tasks_.end(), {{roots.first(cut)}, {roots.subspan(cut)}});
      }
      if (halves_first) tasks_.push_back({roots, false});
    }
    return false;
  }

  [[nodiscard]] Work work() const { return work_ + builder_.work + uses_.work; }

  std::vector<RecoveredSum> sums;
  Work fruitful_work = 0;

 private:
  struct Task {
    std::span<const Root> roots;
    bool divisible = true;
  };
  using Boundary = std::function<bool(Var)>;

  [[nodiscard]] bool in_time() const { return work() < patience_ && !deadline_.passed(); }

  /// The first of the highest run of numbers, which is likely the encoding proper.
  static Var start_of_run(std::vector<Var> gates) {
    std::sort(gates.begin(), gates.end());
    std::size_t widest = 1;
    for (std::size_t index = 2; index < gates.size(); ++index) {
      if (gates[index] - gates[index - 1] > gates[widest] - gates[widest - 1]) widest = index;
    }
    return gates[widest];
  }

  /// Returns whether smaller sets of these roots are worth a try.
  bool examine(std::span<const Root> cluster) {
    std::vector<ClauseId> all;
    std::vector<ClauseId> hard;
    for (const Root& root : cluster) {
      if (replaced_[root.clause]) continue;
      all.push_back(root.clause);
      if (formula_.is_hard(root.clause)) hard.push_back(root.clause);
    }
    const std::vector<Var> gates = uses_.private_gates(all, std::nullopt);
    if (gates.size() < (weighted_ ? tuned().sum_fewest_gates : kFewestGates)) return false;
    for (const Var var : gates) is_private_[var] = true;
    const Var first = start_of_run(gates);
    const std::array<Boundary, 3> boundaries{
        [](Var /*var*/) { return false; }, [&](Var var) { return !is_private_[var]; },
        [&](Var var) { return !is_private_[var] || var < first; }};
    if (!hard.empty()) recognise(hard, boundaries);
    // Roots that fail one after another are unlikely to be followed by one that does not.
    constexpr unsigned kMostFailures = 3;
    unsigned failures = 0;
    for (auto id = all.rbegin(); id != all.rend() && failures < kMostFailures; ++id) {
      if (formula_.is_hard(*id)) continue;
      failures = recognise({&*id, 1}, boundaries) ? 0 : failures + 1;
    }
    for (const Var var : gates) is_private_[var] = false;
    return std::any_of(all.begin(), all.end(), [&](ClauseId id) { return !replaced_[id]; });
  }

  bool recognise(std::span<const ClauseId> roots, std::span<const Boundary> boundaries) {
    std::size_t last_size = 0;
    for (const Boundary& boundary : boundaries) {
      if (!in_time()) break;
      // A cone that is mostly shared is not worth building, let alone replacing.
      std::size_t own = 0;
      std::size_t shared = 0;
      Cone cone = builder_.build(roots, [&](Var var) {
        if (boundary(var) || shared > 8 * own + 64) return true;
        ++(is_private_[var] ? own : shared);
        return false;
      });
      if (shared > 8 * own + 64 || std::exchange(last_size, own + shared) == own + shared) continue;
      std::vector<Constraint> constraints = constraints_for(cone, own);
      work_ += cone.work;
      if (constraints.empty() || !take_weight(roots[0], constraints.size())) continue;
      patience_ += 2 * cone.work;
      fruitful_work += cone.work;
      accept(roots, cone, std::move(constraints));
      return true;
    }
    return false;
  }

  std::vector<Constraint> constraints_for(Cone& cone, std::size_t own_gates) {
    // A sum takes about a gate for each of its terms, or more.
    if (cone.size() < kFewestLeaves || 3 * own_gates < cone.size()) return {};
    std::vector<bool> example;
    for (const Var leaf : cone.leaves()) example.push_back(example_[leaf]);
    std::vector<Constraint> constraints;
    if (!weighted_) {
      constraints = recognise_cardinality(cone, example, random_);
      if (!constraints.empty() && find_difference(cone, constraints)) constraints.clear();
    } else if (cone.gates().size() >= std::max(tuned().sum_fewest_gates, cone.size()) &&
               cone.size() <= tuned().sum_most_leaves) {
      if (std::optional<Constraint> learned = learn_halfspace(cone, example, random_))
        constraints.push_back(std::move(*learned));
    }
    return constraints;
  }

  /// Two bounds each carry their root's weight, and the total must stay within its limit.
  bool take_weight(ClauseId root, std::size_t bounds) {
    const Cost extra = (bounds - 1) * formula_.weight(root);
    if (extra > spare_weight_) return false;
    spare_weight_ -= extra;
    return true;
  }

  void accept(std::span<const ClauseId> roots, const Cone& cone,
              std::vector<Constraint> constraints) {
    for (Constraint& constraint : constraints) {
      cone.name_variables(constraint);
      // At most one of two bounds is broken, so each may carry the whole weight.
      if (!formula_.is_hard(roots[0])) constraint.weight = formula_.weight(roots[0]);
    }
    for (const ClauseId id : roots) replaced_[id] = true;
    sums.push_back({{roots.begin(), roots.end()}, std::move(constraints)});
  }

  const Formula& formula_;
  const Circuit& circuit_;
  Cost spare_weight_ = kMaxCost - formula_.soft_weight();
  Assignment example_;
  Work work_ = 0;
  Work patience_ = kUnlimited;
  const Deadline& deadline_;
  ConeBuilder builder_;
  Random random_{1};
  std::vector<Cluster> clusters_;
  std::deque<Task> tasks_;
  GateUses uses_;
  std::vector<bool> is_private_;
  std::vector<bool> replaced_;
  bool weighted_ = false;
};

SumRecovery::SumRecovery(const Formula& formula, const Circuit& circuit, const Deadline& deadline)
    : search_(std::make_unique<Search>(formula, circuit, deadline)) {}
SumRecovery::~SumRecovery() = default;

void SumRecovery::begin_pass(Assignment example, Coefficients coefficients) {
  search_->begin_pass(std::move(example), coefficients == Coefficients::kAny);
}
bool SumRecovery::advance(Work allowance) { return search_->advance(allowance); }
const std::vector<RecoveredSum>& SumRecovery::sums() const { return search_->sums; }
Work SumRecovery::work() const { return search_->work(); }
Work SumRecovery::fruitful_work() const { return search_->fruitful_work; }

}  // namespace oscsat
