// Builds the chosen kernels, on as many threads as the memory allows.
#include "dynamics/machine.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "dynamics/coupled/analog/analog_bank.hpp"
#include "dynamics/coupled/annealer.hpp"
#include "dynamics/coupled/choice.hpp"
#include "dynamics/coupled/ensemble.hpp"
#include "dynamics/coupled/event/event_bank.hpp"
#include "dynamics/coupled/event/shared_bank.hpp"
#include "dynamics/coupled/focused/focused_bank.hpp"
#include "dynamics/coupled/frugal.hpp"
#include "dynamics/coupled/locality.hpp"
#include "dynamics/coupled/packed/packed_bank.hpp"
#include "dynamics/coupled/packed/plan.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat::coupled {
namespace {

Kernel kernel_of(KernelVariant variant) {
  constexpr std::array kKernels{Kernel::kPacked,     Kernel::kEvent,   Kernel::kEvent,
                                Kernel::kAnalog,     Kernel::kFocused, Kernel::kSwitched,
                                Kernel::kPopulation, Kernel::kDense};
  return kKernels.at(static_cast<std::size_t>(variant));
}

std::uint64_t bytes_for(KernelVariant variant, const Formula& formula, const Profile& profile) {
  if (variant == KernelVariant::kPacked) return PackedPlan(formula, profile).bytes();
  if (variant == KernelVariant::kFocused) return focused_bank_bytes(formula);
  if (variant == KernelVariant::kAnalog) return analog_bank_bytes(formula);
  if (is_pairwise(variant)) return pairwise_bytes(variant, formula);
  return event_bank_bytes(formula, profile, variant == KernelVariant::kEventWithGains);
}

std::unique_ptr<Bank> make_bank(KernelVariant variant, const MachineSetup& setup,
                                const Profile& profile, const pairwise::SharedProblem& graph) {
  if (variant == KernelVariant::kPacked) return make_packed_bank(setup, profile);
  if (variant == KernelVariant::kFocused) return make_focused_bank(setup, profile);
  if (variant == KernelVariant::kAnalog) return make_analog_bank(setup, profile);
  if (variant == KernelVariant::kSwitched) return pairwise::make_switched_bank(setup, graph);
  if (variant == KernelVariant::kPopulation) return pairwise::make_population_bank(setup, graph);
  if (variant == KernelVariant::kDense) return pairwise::make_dense_bank(setup, graph);
  return make_event_bank(setup, profile, variant == KernelVariant::kEventWithGains);
}

/// Gives up threads first, then all kernel variants but the smallest, and then any for the plain
/// event kernel. Returns the threads that remain, which are none if nothing fits. A kernel that was
/// asked for by name is not replaced.
unsigned fit_into_memory(Choice& choice, const MachineSetup& setup, const Profile& profile) {
  const unsigned threads = setup.probe != nullptr ? 1 : setup.threads;
  if (!setup.options.memory_limit) return threads;
  std::vector<KernelVariant>& variants = choice.variants;
  const std::uint64_t limit = *setup.options.memory_limit;
  const auto bytes = [&](KernelVariant variant) {
    return bytes_for(variant, setup.formula, profile) + 1;
  };
  std::uint64_t all = 0;
  for (const KernelVariant variant : variants) all += bytes(variant);
  if (all <= limit) return static_cast<unsigned>(std::min<std::uint64_t>(threads, limit / all));
  const KernelVariant smallest = *std::ranges::min_element(variants, {}, bytes);
  variants = {smallest};
  if (bytes(smallest) <= limit) return 1;
  if (setup.options.coupled.kernel == Kernel::kAuto && setup.probe == nullptr) {
    choice = {{KernelVariant::kEvent}, nullptr};
    return bytes(KernelVariant::kEvent) <= limit ? 1 : 0;
  }
  constexpr double kMebibyte = 1 << 20;
  throw Error(text("this kernel needs {:.1f} MiB, but the memory limit leaves it {:.1f} MiB",
                   static_cast<double>(bytes(smallest)) / kMebibyte,
                   static_cast<double>(limit) / kMebibyte));
}

std::unique_ptr<Machine> make_one_thread(const MachineSetup& setup, const Profile& profile,
                                         const Choice& choice) {
  const std::vector<KernelVariant>& variants = choice.variants;
  std::vector<MachineMaker> members;
  std::vector<Work> strides;
  for (const KernelVariant variant : variants) {
    members.emplace_back([=] {
      return make_annealer(setup, make_bank(variant, setup, profile, choice.graph),
                           kernel_of(variant));
    });
    // Where the packed or the focused kernel comes first it is far ahead, and the analog one seldom
    // is.
    const bool backup =
        variant != variants.front() &&
        (variants.front() == KernelVariant::kPacked ||
         variants.front() == KernelVariant::kFocused || variant == KernelVariant::kAnalog);
    strides.push_back(backup ? 8 : 1);
  }
  if (choice.graph) {
    // About a hundred sweeps, and some thousands.
    const Work turn = 100 * (choice.graph->graph().size() + 1000);
    return make_racing_ensemble(setup, std::move(members), turn, 50 * turn);
  }
  return make_interleaved_ensemble(setup, std::move(members), std::move(strides),
                                   1000 * (setup.formula.literal_count() + 1000));
}

std::unique_ptr<Machine> make_machine(const MachineSetup& setup) {
  const Profile profile = profile_of(setup.formula);
  Choice choice = choose_kernels(setup, profile);
  const unsigned threads = fit_into_memory(choice, setup, profile);
  if (threads == 0) return make_frugal_machine(setup);

  if (threads > 1 && choice.variants == std::vector{KernelVariant::kEvent}) {
    if (auto bank = make_shared_bank(setup, profile, threads))
      return make_annealer(setup, std::move(bank), Kernel::kEvent);
  }
  std::vector<MachineMaker> members;
  for (unsigned thread = 0; thread < threads; ++thread) {
    MachineSetup own = setup;
    own.seed += std::uint64_t{thread} * 0x9e3779b97f4a7c15;
    members.emplace_back([=] { return make_one_thread(own, profile, choice); });
  }
  return make_parallel_ensemble(setup, std::move(members));
}

/// It takes a copy of the formula, and as long as some dozens of steps.
bool is_worth_reordering(const MachineSetup& setup) {
  constexpr double kSecondsForEachLiteral = 1e-6;
  constexpr std::uint64_t kBytesForEachLiteral = 200;
  const Formula& formula = setup.formula;
  const Options& options = setup.options;
  const auto literals = static_cast<double>(formula.literal_count());
  return formula.variable_count() >= tuned().ordered_variables && formula.hard_count() == 0 &&
         formula.constraints().empty() && setup.probe == nullptr &&
         (options.steps || !options.time_limit ||
          *options.time_limit > kSecondsForEachLiteral * literals) &&
         options.memory_limit.value_or(kUnlimited) > kBytesForEachLiteral * formula.literal_count();
}

}  // namespace

RunPolicy run_policy_for(const Formula& formula, const Options& options) {
  const Deadline deadline;
  const MachineSetup setup{formula, options, deadline};
  const Profile profile = profile_of(formula);
  Choice choice = choose_kernels(setup, profile);
  fit_into_memory(choice, setup, profile);
  return make_bank(choice.variants.front(), setup, profile, choice.graph)->policy();
}

}  // namespace oscsat::coupled

namespace oscsat {

Machinery machinery_of(const Effort& effort) {
  Machinery machinery{{}, effort.steps, effort.replica_steps};
  for (unsigned kernel = 0; effort.kernels >> kernel != 0; ++kernel) {
    if ((effort.kernels >> kernel & 1) != 0)
      machinery.kernels.push_back(static_cast<Kernel>(kernel));
  }
  return machinery;
}

std::unique_ptr<Machine> make_coupled_machine(const MachineSetup& setup) {
  using namespace coupled;
  validate(setup.options.coupled);
  std::optional<std::vector<Var>> order;
  if (is_worth_reordering(setup)) order = local_order(setup.formula);
  return order ? make_reordered_machine(setup, *std::move(order), make_machine)
               : make_machine(setup);
}

}  // namespace oscsat
