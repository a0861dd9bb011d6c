#pragma once

#include <memory>

#include "dynamics/coupled/bank.hpp"

namespace oscsat::coupled {

/// The event kernel with `threads` threads on one replica. Null where that would not pay: on small
/// or dense formulas, and with hard clauses or very large weights.
std::unique_ptr<Bank> make_shared_bank(const MachineSetup& setup, const Profile& profile,
                                       unsigned threads);

}  // namespace oscsat::coupled
