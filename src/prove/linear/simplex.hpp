// All that the search asks of a linear programming library. Nothing it says is trusted.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "support/work.hpp"

namespace oscsat::lp {

/// Rows in compressed form: row i has the entries from `starts[i]` to `starts[i + 1]`.
struct RowBlock {
  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> entries;
  std::vector<double> lower;
  /// Infinite, or the same as `lower`.
  std::vector<double> upper;
};

enum class Standing : std::uint8_t { kBasic, kAtLower, kAtUpper };

enum class SimplexStatus : std::uint8_t {
  kOptimal,
  /// The objective has passed the limit.
  kCutOff,
  kInfeasible,
  /// The iterations are used up. Another call goes on from here.
  kUnfinished,
  kFailed
};

/// Minimises over columns between 0 and 1 by the dual simplex method, starting from the last basis.
class Simplex {
 public:
  /// Where each column stands, and then each row.
  using Basis = std::vector<Standing>;

  virtual ~Simplex() = default;

  virtual void add_rows(const RowBlock& rows) = 0;
  /// The indices must be in order.
  virtual void remove_rows(std::span<const int> rows) = 0;
  virtual void set_bounds(int column, double lower, double upper) = 0;
  [[nodiscard]] virtual Basis basis() const = 0;
  /// Too many or too few may be basic.
  virtual void restore(const Basis& basis) = 0;

  virtual SimplexStatus solve(double objective_limit, int most_iterations) = 0;

  /// These describe the last solve.
  [[nodiscard]] virtual int iterations() const = 0;
  [[nodiscard]] virtual double objective() const = 0;
  [[nodiscard]] virtual std::span<const double> point() const = 0;
  [[nodiscard]] virtual std::span<const double> duals() const = 0;
  [[nodiscard]] virtual bool is_slack(int row) const = 0;
  /// After kInfeasible: multipliers of the rows that show it, up to their sign. May be empty.
  [[nodiscard]] virtual std::vector<double> ray() const = 0;
  /// After kOptimal: the multipliers of the rows whose sum has the basic `column` with a
  /// coefficient of ±1, and no other basic one. May be empty.
  virtual std::vector<double> tableau_multipliers(int column) = 0;

  /// What a solve takes before its first iteration, and what each takes at present.
  [[nodiscard]] virtual Work work_to_start() const = 0;
  [[nodiscard]] virtual Work work_per_iteration() const = 0;
  [[nodiscard]] virtual std::uint64_t memory() const = 0;
};

/// Whether this build has a library.
bool has_simplex();
/// A problem without rows. Requires has_simplex().
std::unique_ptr<Simplex> make_simplex(std::span<const double> costs);

}  // namespace oscsat::lp
