#pragma once

#include <cstdint>
#include <memory>

#include "dynamics/coupled/bank.hpp"

namespace oscsat::coupled {

/// 256 replicas with square-wave outputs, one in each bit. Requires `can_pack`.
std::unique_ptr<Bank> make_packed_bank(const MachineSetup& setup, const Profile& profile);

/// An upper bound on the memory of such a bank.
std::uint64_t packed_bank_bytes(const Formula& formula, const Profile& profile);

}  // namespace oscsat::coupled
