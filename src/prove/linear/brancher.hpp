// The choice of the column on which a node is split.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "prove/linear/workbench.hpp"

namespace oscsat::lp {

/// What to do with a node.
struct Split {
  /// The side to visit first.
  Lit lit;
  /// Its value at the node's optimum.
  double value = 0;
  /// The other side is refuted.
  bool forced = false;
};

class Brancher {
 public:
  /// `bench` must outlive it.
  explicit Brancher(Workbench& bench);

  /// Starts on a node that has a free column. Trials need its relaxation solved, and may take
  /// about `trial_allowance`.
  void start(Work trial_allowance);
  /// Tries one column. Returns the choice once it is made.
  std::optional<Split> step();

  /// Notes that raising `lit` from `value` to 1 raised the objective by `gain`.
  void learn(Lit lit, double value, double gain);

 private:
  struct Mean {
    double sum = 0;
    std::uint32_t count = 0;
  };
  struct Option {
    Var column;
    double value;
    double score;
  };

  [[nodiscard]] double expected_gain(Lit lit, double value) const;
  [[nodiscard]] bool reliable(Var column) const;
  [[nodiscard]] Option any_free_column() const;
  [[nodiscard]] Split split_on(const Option& option) const;
  /// The gain from making `lit` true, or nothing if that is refuted.
  std::optional<double> try_out(Lit lit, double value);

  Workbench& bench_;
  /// The gain for each unit of change, by literal code, and over all literals of one sign.
  std::vector<Mean> gains_;
  std::array<Mean, 2> overall_;

  /// The node's options that are left, the most promising last.
  std::vector<Option> options_;
  Option best_{};
  std::uint32_t trials_since_best_ = 0;
  Work end_of_trials_ = 0;
  double objective_ = 0;
  WarmStart basis_;
};

}  // namespace oscsat::lp
