// Which kernels serve a formula.
#include "dynamics/machine.hpp"

#include "dynamics/coupled/annealer.hpp"
#include "dynamics/coupled/event/event_bank.hpp"

namespace oscsat {

std::unique_ptr<Machine> make_coupled_machine(const MachineSetup& setup) {
  coupled::validate(setup.options.coupled);
  const coupled::Profile profile = coupled::profile_of(setup.formula);
  return coupled::make_annealer(setup, coupled::make_event_bank(setup, profile, false));
}

}  // namespace oscsat
