// Machines made of machines.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "dynamics/machine.hpp"

namespace oscsat::coupled {

/// Members are only built when their turn comes, since easy formulas are solved before that.
using MachineMaker = std::function<std::unique_ptr<Machine>()>;

/// The members take turns on one thread, with work in inverse proportion to their `tolls`. The one
/// that found the best state pays half, and the first is alone for the first `head_start`.
std::unique_ptr<Machine> make_rotation(const MachineSetup& setup, std::vector<MachineMaker> members,
                                       std::vector<Work> tolls, Work head_start);

/// The members run side by side, a thread each. They meet after equal amounts of counted work, so
/// the outcome does not depend on which thread was faster.
std::unique_ptr<Machine> make_crew(const MachineSetup& setup, std::vector<MachineMaker> members);

}  // namespace oscsat::coupled
