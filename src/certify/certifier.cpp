#include "certify/certifier.hpp"

#include <algorithm>

#include "support/sandbox.hpp"
#include "support/text.hpp"

namespace oscsat::certify {
namespace {

constexpr std::string_view kHeader = "pseudo-Boolean proof version 3.0\n";

}  // namespace

Certifier::Certifier(const Formula& stated, const ProofFile& file, const Deadline& deadline,
                     std::uint64_t memory)
    : stated_(stated),
      file_(file),
      subject_(stated, file),
      race_(
          subject_.formula(), subject_.vocabulary(), deadline, memory,
          [this](std::size_t entrant, std::string_view piece) { file_of(entrant).write(piece); }) {}

OutputFile& Certifier::file_of(std::size_t entrant) {
  std::optional<OutputFile>& file = files_[entrant];
  if (!file) file.emplace(file_.path).write(kHeader);
  return *file;
}

std::optional<Solution> Certifier::take_turn(const Solution* best) {
  if (best != nullptr && std::exchange(cost_, best->cost) != best->cost)
    best_ = subject_.from_stated(best->values);
  Finding found;
  try {
    found = best != nullptr ? race_.take_turn(cost_ - subject_.constant(), &best_)
                            : race_.take_turn(kInfiniteCost, nullptr);
  } catch (const SandboxFailure& failure) {
    faults_.push_back({Component::kCertifier, text("the LP solver {}", failure.what())});
  }
  work_ += found.work;
  if (!found.best) return std::nullopt;
  Solution answer{subject_.to_stated(found.best->values), 0, Component::kCertifier};
  const Score score = stated_.evaluate(answer.values);
  answer.cost = score.cost;
  if (!score.feasible() || score.cost >= cost_) return std::nullopt;
  return answer;
}

void Certifier::finish(const Solution* best) {
  const Cost cost = best != nullptr ? best->cost : kInfiniteCost;
  const Cost shown = std::min(bound(), cost);
  const Race::Winner winner = shown > subject_.constant() ? race_.finish() : Race::Winner{0, 0};
  OutputFile& out = file_of(winner.entrant);
  out.truncate(kHeader.size() + winner.bytes);
  out.write(subject_.conclusion(shown, best != nullptr ? &best->values : nullptr, cost));
  out.commit();
}

}  // namespace oscsat::certify
