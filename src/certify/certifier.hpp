// Races the methods on a stated formula, and finishes the file of the one that gets furthest.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "certify/race.hpp"
#include "certify/subject.hpp"
#include "io/output_file.hpp"
#include "oscsat/solve.hpp"

namespace oscsat::certify {

class Certifier {
 public:
  /// The first three must outlive it.
  Certifier(const Formula& stated, const ProofFile& file, const Deadline& deadline,
            std::uint64_t memory);

  /// Gives one method a turn below `best`, which may be null, and returns a better answer that it
  /// finds. Throws Error if the proof cannot be written.
  std::optional<Solution> take_turn(const Solution* best);
  /// Whether any method is left.
  [[nodiscard]] bool is_able() const { return race_.is_able(); }
  /// It may pass the cost of the best answer, which is then optimal.
  [[nodiscard]] Cost bound() const { return saturating_sum(race_.bound(), subject_.constant()); }
  [[nodiscard]] Work work() const { return work_; }
  std::vector<Fault> take_faults() { return std::exchange(faults_, {}); }

  /// Puts the proof of that bound, and of the answer, in its place. Call it once, last.
  void finish(const Solution* best);

 private:
  OutputFile& file_of(std::size_t entrant);

  const Formula& stated_;
  const ProofFile& file_;
  Subject subject_;
  std::array<std::optional<OutputFile>, Race::kEntrants> files_;
  Race race_;
  /// The best answer as the subject has it, and its stated cost.
  Assignment best_;
  Cost cost_ = kInfiniteCost;
  std::vector<Fault> faults_;
  Work work_ = 0;
};

}  // namespace oscsat::certify
