#pragma once

#include <functional>
#include <vector>

#include "formula/candidate.hpp"
#include "oscsat/formula.hpp"
#include "support/deadline.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Given that the hard clauses conflict, returns some that do, in order. `may_go_on` is told of the
/// work done since its last call. If it never says no, every clause returned is needed.
std::vector<ClauseId> find_conflict(const Formula& formula, const Deadline& deadline,
                                    const std::function<bool(Work)>& may_go_on);

}  // namespace oscsat
