#include <algorithm>
#include <utility>

#include "formula/typical_weight.hpp"
#include "oscsat/error.hpp"
#include "prove/branching/branch_and_bound.hpp"
#include "prove/branching/exhaustive.hpp"
#include "prove/cores/descent.hpp"
#include "prove/subsets/meeting.hpp"
#include "prove/tables/elimination.hpp"
#include "sat/encoding.hpp"
#include "search/strategies/lifter.hpp"
#include "search/strategies/makers.hpp"
#include "search/strategies/preprocessed.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

class CoreProof final : public Strategy {
 public:
  CoreProof(Incumbent& incumbent, std::uint64_t memory)
      : incumbent_(incumbent),
        memory_(memory),
        typical_weight_(typical_weight_of(incumbent.formula())),
        cores_(std::make_unique<CoreSearch>(incumbent.formula(), incumbent.deadline(),
                                            Hardening::kOn)),
        descent_(*cores_) {}

  Cost run(Work allowance) override {
    Budget& budget = incumbent_.budget();
    const Cost cost = incumbent_.cost();
    const Cost bound = incumbent_.lower_bound();
    const Work start = budget.work();
    bool descending = is_time_to_descend();
    do {
      const Work left = start + allowance - budget.work();
      if (!descending) descent_.pause();
      const Finding found = descending
                                ? descent_.advance(incumbent_.best(), incumbent_.cost(), left)
                                : cores_->advance(incumbent_.cost(), left);
      // Without an objective there is no question to ask.
      if (descending && !found.best && !descent_.is_asking()) descending = descended_ = false;
      own_bound_ = std::max(own_bound_, found.lower_bound);
      incumbent_.hand_in(found, Component::kSatBound);
    } while (incumbent_.carry_on() && budget.work() < start + allowance);
    if (cores_->solver().memory() > memory_ && !incumbent_.outcome()) retire();

    if (incumbent_.audit().alarmed()) return 0;
    // A rising bound counts only at a steady pace that would soon close the gap.
    const Cost this_rise = incumbent_.lower_bound() - bound;
    if (this_rise > 0) last_rise_at_ = cores_->work();
    const Cost rise = std::min(this_rise, std::exchange(last_rise_, this_rise));
    const bool closing = rise >= (incumbent_.cost() - incumbent_.lower_bound()) / 20;
    if (closing && rise > 0) budget.note_progress();
    return cost - incumbent_.cost() + (closing ? rise : 0);
  }

  [[nodiscard]] bool ready() const override { return cores_ != nullptr; }
  /// The last core or two take longest, and show no progress meanwhile. And where an answer misses
  /// few goals but there are cores, the local searches are often stuck far above the optimum, which
  /// the next model may be near. That hope fades while the bound stands still.
  [[nodiscard]] double promise() const override {
    if (!cores_ || !incumbent_.has_answer() || own_bound_ == 0) return 0;
    const auto gap =
        static_cast<double>(incumbent_.cost() - std::min(incumbent_.cost(), own_bound_));
    if (gap <= 2 * typical_weight_) return 1;
    const double width =
        gap / (tuned().core_hopeful_gap * static_cast<double>(incumbent_.formula().soft_weight()));
    const auto patience = static_cast<double>(tuned().core_wait + 4 * last_rise_at_);
    const double staleness = static_cast<double>(cores_->work() - last_rise_at_) / patience;
    const double proven = static_cast<double>(own_bound_) / (static_cast<double>(own_bound_) + gap);
    return std::max(1 / ((1 + width * width) * (1 + staleness * staleness)),
                    tuned().core_lasting_promise * proven * proven);
  }

 private:
  /// Once the cores have found nothing for half of their time, every other stretch comes from
  /// above. Stretches grow, since each begins the solver's search anew. Without hard clauses the
  /// oscillators are far better at that.
  bool is_time_to_descend() {
    if (cores_->work() < stretch_end_) return descended_;
    const bool stalled = cores_->work() > 2 * last_rise_at_ + tuned().core_wait;
    descended_ =
        stalled && !descended_ && incumbent_.has_answer() && incumbent_.formula().hard_count() > 0;
    const Work drought = cores_->work() - last_rise_at_;
    if (stalled)
      stretch_end_ = cores_->work() + static_cast<Work>(static_cast<double>(drought) *
                                                        (descended_ ? tuned().descent_stretch
                                                                    : tuned().core_stretch));
    return descended_;
  }

  void retire() {
    const Options& options = incumbent_.options();
    if (options.prove && !options.time_limit && !options.steps) {
      throw Error("the proof needs more memory than there is for it");
    }
    incumbent_.remark("the lower bound has used up its memory");
    cores_.reset();
  }

  Incumbent& incumbent_;
  std::uint64_t memory_;
  double typical_weight_;
  std::unique_ptr<CoreSearch> cores_;
  Descent descent_;
  Cost own_bound_ = 0;
  Cost last_rise_ = 0;
  Work last_rise_at_ = 0;
  Work stretch_end_ = 0;
  bool descended_ = false;
};

class ExhaustiveProof final : public Strategy {
 public:
  explicit ExhaustiveProof(Incumbent& incumbent) : incumbent_(incumbent) {}

  Cost run(Work /*allowance*/) override {
    try_exhaustive_proof(incumbent_, allowance_);
    allowance_ *= 2;
    return 0;
  }

  /// An attempt cannot be interrupted, so it must be short.
  [[nodiscard]] bool ready() const override { return allowance_ <= 32 * kMillisecond; }
  [[nodiscard]] double promise() const override { return 1; }

 private:
  Incumbent& incumbent_;
  Work allowance_ = 8 * kMillisecond;
};

class Elimination final : public Strategy {
 public:
  Elimination(Incumbent& incumbent, std::uint64_t memory)
      : incumbent_(incumbent),
        buckets_(std::in_place, incumbent.formula(), tuned().elimination_work, memory) {
    incumbent.budget().charge(buckets_->planning_work());
    if (!buckets_->viable()) buckets_.reset();
  }

  Cost run(Work allowance) override {
    incumbent_.hand_in(buckets_->advance(allowance), Component::kElimination);
    incumbent_.budget().note_progress();
    return 0;
  }

  [[nodiscard]] bool ready() const override { return buckets_.has_value(); }
  /// It is certain to end with a proof.
  [[nodiscard]] double promise() const override { return buckets_ ? 1 : 0; }

 private:
  Incumbent& incumbent_;
  std::optional<BucketElimination> buckets_;
};

class Branching final : public Strategy {
 public:
  Branching(Incumbent& incumbent, std::uint64_t memory) : incumbent_(incumbent) {
    if (BranchAndBound::suits(incumbent.formula())) search_.emplace(incumbent.formula(), memory);
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    incumbent_.hand_in(search_->advance(before, allowance), Component::kBranchAndBound);
    return before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return search_.has_value(); }

 private:
  Incumbent& incumbent_;
  std::optional<BranchAndBound> search_;
};

class SubsetSums final : public Strategy {
 public:
  SubsetSums(Incumbent& incumbent, std::uint64_t memory)
      : incumbent_(incumbent), meeting_(std::in_place, incumbent.formula(), memory) {
    incumbent.budget().charge(60 * size_of(incumbent.formula()));
  }

  Cost run(Work allowance) override {
    const Cost before = incumbent_.cost();
    incumbent_.hand_in(meeting_->advance(before, allowance), Component::kSubsetSums);
    if (meeting_->hopeful()) incumbent_.budget().note_progress();
    if (!meeting_->viable()) meeting_.reset();
    return before == kInfiniteCost ? 0 : before - incumbent_.cost();
  }

  [[nodiscard]] bool ready() const override { return meeting_.has_value(); }
  [[nodiscard]] double promise() const override { return meeting_ && meeting_->hopeful() ? 1 : 0; }

 private:
  Incumbent& incumbent_;
  std::optional<subsets::Meeting> meeting_;
};

}  // namespace

std::shared_ptr<Strategy> make_subset_sums(Workspace& workspace) {
  constexpr std::uint64_t kMostBytes = 600'000'000;
  const std::uint64_t memory = std::min(kMostBytes, workspace.room_to_grow() / 4);
  return on_lifted_view(workspace, [memory](Incumbent& incumbent, const Circuit& /*circuit*/) {
    return std::make_unique<SubsetSums>(incumbent, memory);
  });
}

std::shared_ptr<Strategy> make_elimination(Workspace& workspace) {
  const std::uint64_t memory = std::min(kEliminationBytes, workspace.room_to_grow() / 4);
  return on_preprocessed_view(workspace, [memory](Incumbent& incumbent) {
    return std::make_unique<Elimination>(incumbent, memory);
  });
}

std::shared_ptr<Strategy> make_branch_and_bound(Workspace& workspace) {
  const std::uint64_t memory = std::min(kBranchingBytes, workspace.room_to_grow() / 4);
  return on_preprocessed_view(workspace, [memory](Incumbent& incumbent) {
    return std::make_unique<Branching>(incumbent, memory);
  });
}

std::shared_ptr<Strategy> make_core_proof(Workspace& workspace) {
  const std::uint64_t memory =
      Encoding::memory_for(workspace.incumbent.formula()) + workspace.room_to_grow();
  return on_preprocessed_view(workspace, [memory](Incumbent& incumbent) {
    return std::make_unique<CoreProof>(incumbent, memory);
  });
}

bool suits_exhaustive_proof(const Formula& formula) {
  return formula.variable_count() <= kMostExhaustiveVariables && formula.literal_count() < 50'000;
}

void try_exhaustive_proof(Incumbent& incumbent, Work allowance) {
  const Finding found = search_exhaustively(incumbent.formula(), incumbent.cost(),
                                            incumbent.budget().allowed(allowance));
  incumbent.hand_in(found, Component::kExhaustive);
}

std::shared_ptr<Strategy> make_exhaustive_proof(Workspace& workspace) {
  return std::make_shared<ExhaustiveProof>(workspace.incumbent);
}

}  // namespace oscsat
