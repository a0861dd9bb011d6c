#pragma once

#include <array>
#include <cstddef>

#include "support/random.hpp"
#include "support/tuning.hpp"
#include "support/work.hpp"

namespace oscsat {

/// Chooses among a few options, so that each gets work in proportion to what it has lately gained
/// for its work. A part is spread evenly, since what suits a formula changes as the search goes on.
template <std::size_t kOptions>
class Bandit {
 public:
  std::size_t choose(Random& random) {
    double total_rate = 0;
    for (const Arm& arm : arms_) total_rate += arm.rate();
    std::array<double, kOptions> odds{};
    double total = 0;
    for (std::size_t option = 0; option < kOptions; ++option) {
      const Arm& arm = arms_[option];
      if (arm.tries == 0) return option;
      const double share = tuned().bandit_even_part / kOptions +
                           (1 - tuned().bandit_even_part) * arm.rate() / total_rate;
      odds[option] = total += share * arm.tries / arm.work;
    }
    const double drawn = random.uniform() * total;
    std::size_t option = 0;
    while (option + 1 < kOptions && odds[option] <= drawn) ++option;
    return option;
  }

  void reward(std::size_t option, double gain, Work work) {
    Arm& arm = arms_[option];
    arm.gain = tuned().bandit_memory * arm.gain + gain;
    arm.work = tuned().bandit_memory * arm.work + static_cast<double>(work + 1);
    arm.tries = tuned().bandit_memory * arm.tries + 1;
  }

 private:
  struct Arm {
    double gain = 0;
    double work = 1;
    double tries = 0;

    [[nodiscard]] double rate() const {
      const double plain = (gain + tuned().bandit_doubt) / work;
      return plain * plain;
    }
  };

  std::array<Arm, kOptions> arms_;
};

}  // namespace oscsat
