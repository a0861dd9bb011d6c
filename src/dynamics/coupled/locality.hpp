// Numbers the oscillators of a large formula so that neighbours share the cache.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "dynamics/machine.hpp"

namespace oscsat::coupled {

/// The variables in such an order. Nothing if they already have one, or if there is none to be had,
/// as in a random formula.
std::optional<std::vector<Var>> local_order(const Formula& formula);

/// Wires the machine that `make` returns to a copy of the formula in that order.
std::unique_ptr<Machine> make_reordered_machine(
    const MachineSetup& setup, std::vector<Var> order,
    const std::function<std::unique_ptr<Machine>(const MachineSetup&)>& make);

}  // namespace oscsat::coupled
