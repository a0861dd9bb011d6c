// Preprocesses the formula, and refutes "this part costs less than in the best answer" for one
// independent part after another. Clauses that preprocessing removes stay with the checker, where
// they do no harm to a lower bound.
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "certify/race.hpp"
#include "formula/normalise.hpp"
#include "formula/size.hpp"
#include "preprocess/parts.hpp"
#include "preprocess/preprocess.hpp"
#include "support/text.hpp"
#include "support/tuning.hpp"

namespace oscsat::certify {
namespace {

constexpr std::uint64_t kBytesForEachLiteral = 100;

/// `names` are those of the formula that the part is of.
Vocabulary vocabulary_of(const Reduced& part, std::size_t number,
                         std::span<const std::string> names) {
  Vocabulary vocabulary;
  vocabulary.part = text("p{}", number);
  for (const Var var : part.variables) vocabulary.names.push_back(names[var]);
  for (ClauseId id = 0; id < part.formula.clause_count(); ++id) {
    if (!part.formula.is_hard(id))
      vocabulary.prices.push_back({~part.formula.clause(id)[0], part.formula.weight(id)});
  }
  vocabulary.fixed_cost = merge_terms(vocabulary.prices);
  return vocabulary;
}

class PartsMethod final : public Method {
 public:
  explicit PartsMethod(const MethodSetup& setup)
      : setup_(setup), steps_(setup.vocabulary, setup.sink), shown_(setup.vocabulary) {}

  Finding advance(Cost cutoff, const Assignment* best, Work allowance) override {
    if (best == nullptr && !values_) return {.best = std::nullopt, .work = allowance};
    Finding found;
    if (!values_) found.work = split();
    if (spent_) return found;
    if (best != nullptr) take(simplified_ ? simplified_->project(*best) : *best);
    while (next_ < parts_.size() && found.work < allowance && !spent_ && !setup_.deadline.passed())
      found.work += take_turn();
    if (std::exchange(improved_, false)) {
      Candidate answer =
          scored(simplified_ ? simplified_->lift(*values_) : *values_, setup_.formula);
      if (answer.score.cost < cutoff) found.best = std::move(answer);
      found.work += 10 * size_of(setup_.formula);
    }
    found.lower_bound = bound_;
    return found;
  }

  void show_bound() override {
    steps_.cost_at_least(bound_, steps_.recipe().add_assumption().add(shown_));
    steps_.flush();
  }

  [[nodiscard]] std::uint64_t memory() const override {
    std::uint64_t bytes =
        kBytesForEachLiteral * size_of(setup_.formula) + (race_ ? race_->memory() : 0);
    for (const std::string& draft : drafts_) bytes += 2 * draft.capacity();
    return bytes;
  }
  [[nodiscard]] bool is_spent() const override { return spent_; }

 private:
  Work split() {
    const Formula& whole = setup_.formula;
    names_ = setup_.vocabulary.names;
    if (whole.constraints().empty() && whole.literal_count() <= tuned().preprocess_literals) {
      simplified_ = preprocess(whole, kMaxCost, setup_.deadline, kImpliedRules,
                               [this](std::span<const Lit> clause) { steps_.implied(clause); });
    }
    steps_.flush();
    if (simplified_) {
      bound_ = simplified_->offset;
      for (Var var = 0; var < whole.variable_count(); ++var) {
        const Var image = simplified_->images[var].var();
        if (image != Simplified::kTrue.var()) names_[image] = setup_.vocabulary.names[var];
      }
    }
    const Formula& formula = simplified_ ? simplified_->formula : whole;
    parts_ = split_into_parts(formula);
    costs_.assign(parts_.size(), kInfiniteCost);
    values_.emplace(formula.variable_count());
    // The other methods are at much the same formula already.
    spent_ = !parts_.empty() && 10 * size_of(parts_.back().formula) > 9 * size_of(whole);
    return (simplified_ ? simplified_->work : 0) + 30 * size_of(whole);
  }

  void take(const Assignment& values) {
    for (std::size_t index = next_; index < parts_.size(); ++index)
      offer(index, parts_[index].project(values));
    improved_ = true;
  }

  /// What a race has derived holds only for the cost that it began with.
  void offer(std::size_t index, const Assignment& values) {
    const Score score = parts_[index].formula.evaluate(values);
    if (!score.feasible() || score.cost >= costs_[index]) return;
    costs_[index] = score.cost;
    parts_[index].apply(values, *values_);
    improved_ = true;
    if (index == next_) race_.reset();
  }

  Work take_turn() {
    const Reduced& part = parts_[next_];
    const Cost cost = costs_[next_];
    if (!race_) {
      drafts_ = {};
      vocabulary_ = vocabulary_of(part, next_, names_);
      race_.emplace(
          part.formula, vocabulary_, setup_.deadline, setup_.memory,
          [this](std::size_t entrant, std::string_view piece) { drafts_[entrant] += piece; });
    }
    Finding found;
    if (cost > vocabulary_.fixed_cost) {
      spent_ = !race_->is_able();
      if (spent_) return 0;
      const Assignment best = part.project(*values_);
      found = race_->take_turn(cost, &best);
      if (found.best) offer(next_, found.best->values);
      if (!race_ || race_->bound() < cost) return found.work;
      write_part(race_->finish());
    }
    race_.reset();
    bound_ += cost;
    ++next_;
    return found.work + 10 * size_of(part.formula);
  }

  void write_part(Race::Winner winner) {
    Steps frame(vocabulary_, setup_.sink);
    frame.suppose_cost_below(costs_[next_]);
    frame.flush();
    setup_.sink(std::string_view(drafts_[winner.entrant]).substr(0, winner.bytes));
    shown_.add(frame.reject_supposition(costs_[next_]));
    frame.flush();
  }

  MethodSetup setup_;
  Steps steps_;
  std::optional<Simplified> simplified_;
  /// Of what is left after preprocessing: its variables, its parts and its best answer.
  std::vector<std::string> names_;
  std::vector<Reduced> parts_;
  std::vector<Cost> costs_;
  std::optional<Assignment> values_;
  bool improved_ = false;
  /// The parts before `next_` are done, and `shown_` adds up their bounds.
  std::size_t next_ = 0;
  Recipe shown_;
  Cost bound_ = 0;
  Vocabulary vocabulary_;
  std::array<std::string, Race::kEntrants> drafts_;
  std::optional<Race> race_;
  bool spent_ = false;
};

}  // namespace

std::unique_ptr<Method> make_parts_method(const MethodSetup& setup) {
  if (2 * kBytesForEachLiteral * size_of(setup.formula) > setup.memory) return nullptr;
  return std::make_unique<PartsMethod>(setup);
}

}  // namespace oscsat::certify
