#pragma once

#include <cstdint>
#include <memory>

#include "dynamics/coupled/bank.hpp"

namespace oscsat::coupled {

/// One replica with square-wave outputs. A step scans all oscillators and does work only for those
/// that switch. Hard clauses have adaptive gains; with `adapt_soft` the soft ones have too.
std::unique_ptr<Bank> make_event_bank(const MachineSetup& setup, const Profile& profile,
                                      bool adapt_soft);

/// An upper bound on the memory of such a bank.
std::uint64_t event_bank_bytes(const Formula& formula, const Profile& profile, bool adapt_soft);

}  // namespace oscsat::coupled
