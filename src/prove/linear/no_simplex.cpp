// What stands in for the linear programming library in a build without one.
#include "prove/linear/simplex.hpp"

#ifndef OSCSAT_WITH_CLP

namespace oscsat::lp {

bool has_simplex() { return false; }
std::unique_ptr<Simplex> make_simplex(std::span<const double> /*costs*/) { return nullptr; }

}  // namespace oscsat::lp

#endif
