// HiGHS as the simplex solver, through its C interface, which stays the same between releases.
#include "prove/linear/simplex.hpp"

#ifdef OSCSAT_WITH_HIGHS

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <array>
#include <new>
#include <type_traits>

namespace oscsat::lp {
namespace {

static_assert(std::is_same_v<HighsInt, int>, "HiGHS must be built with 32-bit indices");

/// Its `simplex_strategy` for the dual method on one thread.
constexpr int kSerialDual = 1;

class HighsBackend final : public Simplex {
 public:
  explicit HighsBackend(std::span<const double> costs)
      : highs_(Highs_create(), Highs_destroy), point_(costs.size()) {
    if (!highs_) throw std::bad_alloc();
    Highs_setBoolOptionValue(get(), "output_flag", 0);
    Highs_setStringOptionValue(get(), "presolve", "off");
    Highs_setStringOptionValue(get(), "solver", "simplex");
    Highs_setIntOptionValue(get(), "simplex_strategy", kSerialDual);
    Highs_setIntOptionValue(get(), "simplex_scale_strategy", 0);
    Highs_setIntOptionValue(get(), "threads", 1);
    const std::vector<double> lower(costs.size(), 0.0);
    const std::vector<double> upper(costs.size(), 1.0);
    Highs_addCols(get(), static_cast<int>(costs.size()), costs.data(), lower.data(), upper.data(),
                  0, nullptr, nullptr, nullptr);
    standings_.assign(costs.size(), kHighsBasisStatusLower);
  }

  void add_rows(const RowBlock& rows) override {
    Highs_addRows(get(), static_cast<int>(rows.lower.size()), rows.lower.data(), rows.upper.data(),
                  rows.starts.back(), rows.starts.data(), rows.columns.data(), rows.entries.data());
    duals_.resize(duals_.size() + rows.lower.size());
    standings_.resize(lines(), kHighsBasisStatusBasic);
  }

  void remove_rows(std::span<const int> rows) override {
    Highs_deleteRowsBySet(get(), static_cast<int>(rows.size()), rows.data());
    constexpr int kRemoved = -1;
    for (const int row : rows) standings_[point_.size() + row] = kRemoved;
    std::erase(standings_, kRemoved);
    duals_.resize(duals_.size() - rows.size());
    // HiGHS would forget its basis.
    pass_basis();
  }

  void set_bounds(int column, double lower, double upper) override {
    Highs_changeColBounds(get(), column, lower, upper);
  }

  [[nodiscard]] Basis basis() const override {
    Basis basis(lines(), Standing::kAtLower);
    for (std::size_t line = 0; line < basis.size(); ++line) {
      if (standings_[line] == kHighsBasisStatusBasic) basis[line] = Standing::kBasic;
      if (standings_[line] == kHighsBasisStatusUpper) basis[line] = Standing::kAtUpper;
    }
    return basis;
  }

  void restore(const Basis& basis) override {
    const std::array statuses{kHighsBasisStatusBasic, kHighsBasisStatusLower,
                              kHighsBasisStatusUpper};
    std::transform(basis.begin(), basis.end(), standings_.begin(),
                   [&](Standing standing) { return statuses[static_cast<std::size_t>(standing)]; });
    pass_basis();
  }

  SimplexStatus solve(double objective_limit, int most_iterations) override {
    Highs_setDoubleOptionValue(get(), "objective_bound", objective_limit);
    Highs_setIntOptionValue(get(), "simplex_iteration_limit", most_iterations);
    const bool failed = Highs_run(get()) == kHighsStatusError;
    iterations_ = 0;
    if (failed) return SimplexStatus::kFailed;
    Highs_getIntInfoValue(get(), "simplex_iteration_count", &iterations_);
    iterations_ = std::max(iterations_, 0);
    Highs_getSolution(get(), point_.data(), nullptr, nullptr, duals_.data());
    Highs_getBasis(get(), standings_.data(), standings_.data() + point_.size());
    const int status = Highs_getModelStatus(get());
    if (status == kHighsModelStatusOptimal) return SimplexStatus::kOptimal;
    if (status == kHighsModelStatusObjectiveBound) return SimplexStatus::kCutOff;
    if (status == kHighsModelStatusInfeasible) return SimplexStatus::kInfeasible;
    return status == kHighsModelStatusIterationLimit ? SimplexStatus::kUnfinished
                                                     : SimplexStatus::kFailed;
  }

  [[nodiscard]] int iterations() const override { return iterations_; }
  [[nodiscard]] double objective() const override { return Highs_getObjectiveValue(get()); }
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] std::span<const double> duals() const override { return duals_; }
  [[nodiscard]] bool is_slack(int row) const override {
    return standings_[point_.size() + row] == kHighsBasisStatusBasic;
  }
  [[nodiscard]] std::vector<double> ray() const override {
    std::vector<double> ray(duals_.size());
    int exists = 0;
    Highs_getDualRay(get(), &exists, ray.data());
    if (exists == 0) ray.clear();
    return ray;
  }

  std::vector<double> tableau_multipliers(int column) override {
    std::vector<int> basics(duals_.size());
    if (basics.empty() || Highs_getBasicVariables(get(), basics.data()) != kHighsStatusOk)
      return {};
    const auto found = std::find(basics.begin(), basics.end(), column);
    if (found == basics.end()) return {};
    std::vector<double> multipliers(duals_.size());
    Highs_getBasisInverseRow(get(), static_cast<int>(found - basics.begin()), multipliers.data(),
                             nullptr, nullptr);
    return multipliers;
  }

  // HiGHS does not tell the size of its factors, so these are rough.
  [[nodiscard]] Work work_to_start() const override {
    return 100'000 + 250 * lines() + 20 * entries();
  }
  [[nodiscard]] Work work_per_iteration() const override {
    return 8'000 + 20 * duals_.size() + 2 * lines() + entries();
  }
  [[nodiscard]] std::uint64_t memory() const override {
    return 400'000 + 600 * lines() + 100 * entries();
  }

 private:
  [[nodiscard]] void* get() const { return highs_.get(); }
  [[nodiscard]] std::size_t lines() const { return point_.size() + duals_.size(); }
  [[nodiscard]] std::size_t entries() const { return Highs_getNumNz(get()); }
  void pass_basis() { Highs_setBasis(get(), standings_.data(), standings_.data() + point_.size()); }

  std::unique_ptr<void, void (*)(void*)> highs_;
  int iterations_ = 0;
  std::vector<double> point_;
  std::vector<double> duals_;
  /// The status of each column, and then of each row.
  std::vector<int> standings_;
};

}  // namespace

bool has_simplex() { return true; }

std::unique_ptr<Simplex> make_simplex(std::span<const double> costs) {
  return std::make_unique<HighsBackend>(costs);
}

}  // namespace oscsat::lp

#endif
