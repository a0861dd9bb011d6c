#pragma once

#include "oscsat/solve.hpp"

namespace oscsat {

/// `solve` for a formula with linear constraints: it solves their encoding, and states all that it
/// reports in the caller's terms again.
Result solve_with_constraints(const Formula& formula, Options options, Hooks hooks);

class Statement;

/// `solve` for a formula of clauses, with checked options. `statement` is what it encodes, or null.
Result solve_clauses(const Formula& formula, const Options& options, const Hooks& hooks,
                     const Statement* statement);

}  // namespace oscsat
