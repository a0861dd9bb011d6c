#pragma once

#include <cstdint>
#include <memory>

#include "dynamics/coupled/bank.hpp"

namespace oscsat::coupled {

/// 32 replicas with 16-bit phases, inertia, smooth gates and adaptive gains. Fixed point only
/// steers: a state that looks like a record is evaluated exactly before it becomes one.
std::unique_ptr<Bank> make_analog_bank(const MachineSetup& setup, const Profile& profile);

/// An upper bound on the memory of such a bank.
std::uint64_t analog_bank_bytes(const Formula& formula);

}  // namespace oscsat::coupled
