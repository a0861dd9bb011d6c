// Linear search on the objective as the cores have left it (Berg et al., CPAIOR 2019).
#pragma once

#include <optional>
#include <vector>

#include "prove/cores/core_search.hpp"

namespace oscsat {

/// "The goals that are false weigh `most` at most."
struct CostLimit {
  std::vector<Term> goals;
  Cost most = 0;
};

/// The next question on the way down from a cost of `gap`, where none below `floor` is possible and
/// `floor` < `gap`. If some goals are worth more than all lighter ones together, it is about the
/// heaviest such level that is still open, and leaves the lighter goals out. The weights must add
/// up to kMaxWeight at most.
CostLimit next_cost_limit(std::vector<Term> goals, Cost floor, Cost gap);

class Descent {
 public:
  /// The cores must outlive it, and their formula must not change.
  explicit Descent(CoreSearch& cores) : cores_(cores) {}

  /// Looks near `best` for an answer below its cost, the cutoff. It does nothing while the cores
  /// have no `whole_objective`.
  Finding advance(const Assignment& best, Cost cutoff, Work allowance);
  /// To be called before the cores go on.
  void pause();
  [[nodiscard]] bool is_asking() const { return question_.has_value(); }

 private:
  /// A limit on the cost that is in the solver.
  struct Question {
    Lit asked;
    /// No answer costs less than this if the solver says no.
    Cost bound;
    Work encoding_work;
    Work start;
  };

  void ask_for_less(Cost cutoff);
  void drop_question();

  CoreSearch& cores_;
  std::optional<Question> question_;
  Cost lower_bound_ = 0;
  /// Whether the solver prefers the values of an answer.
  bool leaning_ = false;
};

}  // namespace oscsat
