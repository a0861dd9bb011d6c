#include "search/state/audit.hpp"

#include <utility>

#include "formula/saturating.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {

bool Audit::upholds(const Claim& claim, Cost cost) {
  if (claim.bound <= cost) return true;
  const std::string cause = claim.bound == kInfiniteCost
                                ? "it refuted a formula that has an answer"
                                : text("its lower bound is {} above an answer", claim.bound - cost);
  for (std::size_t index = 0; index < claim.provers.size(); ++index) {
    if (claim.provers[index]) distrust(static_cast<Component>(index), cause);
  }
  alarmed_ = true;
  return false;
}

void Audit::distrust(Component component, std::string cause) {
  const std::scoped_lock lock(mutex_);
  alarmed_ = true;
  if (distrusted_[static_cast<std::size_t>(component)]) return;
  distrusted_.set(static_cast<std::size_t>(component));
  faults_.push_back({component, std::move(cause), true});
}

void Audit::note(Component component, std::string cause) {
  const std::scoped_lock lock(mutex_);
  faults_.push_back({component, std::move(cause), false});
}

void Audit::resume(Options& options) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(switched_off_, distrusted_) == distrusted_)
    throw Error("the search contradicts itself, and there is nothing left to switch off");
  alarmed_ = false;
  for (const Fault& fault : faults_) {
    if (!fault.withdrawn) continue;
    if (fault.component == Component::kSimplifier) options.simplify = false;
    if (fault.component > Component::kOscillators) options.without.push_back(fault.component);
  }
}

std::vector<Fault> Audit::faults() const {
  const std::scoped_lock lock(mutex_);
  return faults_;
}

void Audit::announce(const Hooks& hooks) {
  for (const std::vector<Fault> all = faults(); announced_ < all.size();) {
    const Fault& fault = all[announced_++];
    if (hooks.on_fault) hooks.on_fault(fault);
  }
}

}  // namespace oscsat
