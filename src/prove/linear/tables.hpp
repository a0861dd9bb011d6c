// Soft clauses as tables over variables with several values.
#pragma once

#include <vector>

#include "prove/linear/model.hpp"

namespace oscsat::lp {

/// Adds to `model` the clauses of `soft` that fill a good part of a table, and returns which those
/// are. The clauses are over the model's columns, and the model must have all its other rows,
/// of which only clauses are lazy.
std::vector<bool> add_tables(Model& model, const Formula& soft, Work& work);

}  // namespace oscsat::lp
