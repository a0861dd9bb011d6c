// Shares time among the methods, each of which writes a proof of its own.
#pragma once

#include <cstddef>
#include <vector>

#include "certify/methods.hpp"

namespace oscsat::certify {

class Race {
 public:
  static constexpr std::size_t kEntrants = 4;
  using Sinks = std::function<void(std::size_t entrant, std::string_view)>;

  /// The first bytes of one entrant's proof.
  struct Winner {
    std::size_t entrant;
    std::uint64_t bytes;
  };

  /// The first three must outlive it. A method is made at its first turn.
  Race(const Formula& formula, const Vocabulary& vocabulary, const Deadline& deadline,
       std::uint64_t memory, Sinks sinks);
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;

  /// Gives one method a turn. `best`, if any, is an answer that costs `cutoff`. A method that
  /// throws SandboxFailure gets no more turns.
  Finding take_turn(Cost cutoff, const Assignment* best);
  /// Whether any method is left.
  [[nodiscard]] bool is_able() const;
  [[nodiscard]] Cost bound() const;
  [[nodiscard]] std::uint64_t memory() const;

  /// Ends the race with the steps that show `bound`, which must be above 0.
  Winner finish();

 private:
  struct Entrant {
    std::unique_ptr<Method> (*make)(const MethodSetup&);
    double share;
    Work work;
    std::unique_ptr<Method> method = nullptr;
    bool running = true;
    Cost cutoff = kInfiniteCost;
    Cost bound = 0;
    /// The length of its proof: now, when the bound last rose, and when that was shown.
    std::uint64_t bytes = 0;
    std::uint64_t bytes_at_rise = 0;
    std::optional<std::uint64_t> bytes_shown = std::nullopt;
  };

  static void show_bound(Entrant& entrant);

  const Formula& formula_;
  const Vocabulary& vocabulary_;
  const Deadline& deadline_;
  std::uint64_t memory_;
  Sinks sinks_;
  std::vector<Entrant> entrants_;
};

}  // namespace oscsat::certify
