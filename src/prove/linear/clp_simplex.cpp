// COIN-OR Clp as the simplex solver. Only `dual` is called: `initialSolve` would install a signal
// handler and keep the model in a global variable.
#include "prove/linear/simplex.hpp"

#ifdef OSCSAT_WITH_CLP

#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <array>

namespace oscsat::lp {
namespace {

/// Bits of Clp's `startFinishOptions`.
constexpr int kKeepWorkAreas = 1;
constexpr int kReuseFactors = 2;
constexpr int kReuseWorkAreas = 4;
/// Bits of its `specialOptions`.
constexpr unsigned kAlwaysMakeRays = 32 | 2097152;
constexpr unsigned kSkipMatrixChecks = 128;
constexpr unsigned kInBranchAndBound = 1024;
constexpr unsigned kRefactorLess = 2048;
constexpr unsigned kSkipOptimalityChecks = 4096;
/// A bit of its `moreSpecialOptions`. The primal method would leave no bound when interrupted.
constexpr int kStayDual = 8192;
/// Its setting for perturbing the costs from the start, as 0/1 programs are highly degenerate.
constexpr int kPerturbAlways = 50;

class ClpBackend final : public Simplex {
 public:
  explicit ClpBackend(std::span<const double> costs) {
    clp_.setLogLevel(0);
    clp_.messageHandler()->setLogLevel(-1);
    const std::vector<CoinBigIndex> starts(costs.size() + 1);
    const std::vector<double> upper(costs.size(), 1.0);
    clp_.loadProblem(static_cast<int>(costs.size()), 0, starts.data(), nullptr, nullptr, nullptr,
                     upper.data(), costs.data(), nullptr, nullptr);
    clp_.scaling(0);
    clp_.setSpecialOptions(kAlwaysMakeRays | kSkipMatrixChecks | kInBranchAndBound | kRefactorLess |
                           kSkipOptimalityChecks);
    clp_.setMoreSpecialOptions(kStayDual);
    clp_.createStatus();
  }

  void add_rows(const RowBlock& rows) override {
    clp_.addRows(static_cast<int>(rows.lower.size()), rows.lower.data(), rows.upper.data(),
                 rows.starts.data(), rows.columns.data(), rows.entries.data());
    reshaped();
  }

  void remove_rows(std::span<const int> rows) override {
    clp_.deleteRows(static_cast<int>(rows.size()), rows.data());
    reshaped();
  }

  void set_bounds(int column, double lower, double upper) override {
    clp_.setColumnBounds(column, lower, upper);
  }

  [[nodiscard]] Basis basis() const override {
    Basis basis(lines(), Standing::kAtLower);
    for (std::size_t line = 0; line < basis.size(); ++line) {
      const ClpSimplex::Status status = clp_.getStatus(static_cast<int>(line));
      if (status == ClpSimplex::basic) basis[line] = Standing::kBasic;
      if (status == ClpSimplex::atUpperBound) basis[line] = Standing::kAtUpper;
    }
    return basis;
  }

  void restore(const Basis& basis) override {
    constexpr std::array kStatuses{ClpSimplex::basic, ClpSimplex::atLowerBound,
                                   ClpSimplex::atUpperBound};
    std::transform(basis.begin(), basis.end(), clp_.statusArray(), [&](Standing standing) {
      return static_cast<unsigned char>(kStatuses[static_cast<std::size_t>(standing)]);
    });
    reusable_ &= ~kReuseFactors;
  }

  SimplexStatus solve(double objective_limit, int most_iterations) override {
    clp_.setDualObjectiveLimit(std::min(objective_limit, COIN_DBL_MAX));
    clp_.setMaximumIterations(most_iterations);
    clp_.setPerturbation(kPerturbAlways);
    try {
      clp_.dual(0, kKeepWorkAreas | reusable_);
    } catch (const CoinError&) {
      reshaped();
      return SimplexStatus::kFailed;
    }
    // Without an entry Clp takes a short cut, which sets nothing up.
    reusable_ = entries() == 0 ? 0 : kReuseFactors | kReuseWorkAreas;
    if (clp_.isProvenOptimal()) return SimplexStatus::kOptimal;
    if (clp_.isIterationLimitReached()) return SimplexStatus::kUnfinished;
    if (clp_.status() == 1) {
      return clp_.secondaryStatus() == 1 ? SimplexStatus::kCutOff : SimplexStatus::kInfeasible;
    }
    reshaped();
    return SimplexStatus::kFailed;
  }

  [[nodiscard]] int iterations() const override { return clp_.numberIterations(); }
  [[nodiscard]] double objective() const override { return clp_.objectiveValue(); }
  [[nodiscard]] std::span<const double> point() const override {
    return {clp_.getColSolution(), static_cast<std::size_t>(clp_.numberColumns())};
  }
  [[nodiscard]] std::span<const double> duals() const override {
    return {clp_.getRowPrice(), rows()};
  }
  [[nodiscard]] bool is_slack(int row) const override {
    return clp_.getRowStatus(row) == ClpSimplex::basic;
  }
  [[nodiscard]] std::vector<double> ray() const override {
    if (!clp_.rayExists()) return {};
    return {clp_.internalRay(), clp_.internalRay() + rows()};
  }

  std::vector<double> tableau_multipliers(int column) override {
    if ((reusable_ & kReuseFactors) == 0 || clp_.rowArray(0) == nullptr) return {};
    const int* const basics = clp_.pivotVariable();
    const int* const found = std::find(basics, basics + rows(), column);
    if (found == basics + rows()) return {};
    std::vector<double> multipliers(rows());
    clp_.getBInvRow(static_cast<int>(found - basics), multipliers.data());
    return multipliers;
  }

  // The coefficients are fitted to timings of relaxations with 40 to 30,000 rows.
  [[nodiscard]] Work work_to_start() const override {
    return 10'000 + 100 * lines() + 4 * entries() + 30 * factor_entries();
  }
  [[nodiscard]] Work work_per_iteration() const override {
    // The fuller the factors, the more of the matrix an iteration touches.
    const std::size_t touched =
        std::min(4 * lines() + entries(), entries() * factor_entries() / (4 * rows() + 1));
    return 3'500 + lines() / 4 + touched + 9 * factor_entries();
  }
  [[nodiscard]] std::uint64_t memory() const override {
    return 400'000 + 300 * lines() + 60 * entries() + 40 * factor_entries();
  }

 private:
  [[nodiscard]] std::size_t rows() const { return clp_.numberRows(); }
  [[nodiscard]] std::size_t lines() const { return rows() + clp_.numberColumns(); }
  [[nodiscard]] std::size_t entries() const { return clp_.getNumElements(); }
  /// Those off the diagonal.
  [[nodiscard]] std::size_t factor_entries() const {
    const ClpFactorization* const factors = clp_.factorization();
    if (factors == nullptr) return 0;
    return std::max(factors->numberElementsL() + factors->numberElementsU() - clp_.numberRows(), 0);
  }

  void reshaped() {
    clp_.setWhatsChanged(0);
    reusable_ = 0;
  }

  ClpSimplex clp_;
  /// What the next solve may take over from the last.
  int reusable_ = 0;
};

}  // namespace

bool has_simplex() { return true; }

std::unique_ptr<Simplex> make_simplex(std::span<const double> costs) {
  return std::make_unique<ClpBackend>(costs);
}

}  // namespace oscsat::lp

#else

namespace oscsat::lp {
bool has_simplex() { return false; }
std::unique_ptr<Simplex> make_simplex(std::span<const double> /*costs*/) { return nullptr; }
}  // namespace oscsat::lp

#endif
