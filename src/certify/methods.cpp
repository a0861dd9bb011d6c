#include "certify/methods.hpp"

#include <cstring>

#include "certify/diagrams.hpp"
#include "formula/size.hpp"
#include "prove/cores/core_search.hpp"
#include "prove/integers/learner.hpp"
#include "prove/linear/linear_bound.hpp"
#include "prove/linear/restricted_search.hpp"
#include "prove/linear/sandboxed_bound.hpp"
#include "sat/encoding.hpp"

namespace oscsat::certify {
namespace {

class CoreMethod final : public Method {
 public:
  explicit CoreMethod(const MethodSetup& setup)
      : steps_(setup.vocabulary, setup.sink),
        variables_(setup.formula.variable_count()),
        encoded_(setup.formula.constraints().empty()
                     ? std::nullopt
                     : std::optional(encode_with_steps(setup.formula, steps_))),
        cores_(encoded_ ? *encoded_ : setup.formula, setup.deadline, Hardening::kOn, &steps_) {}

  Finding advance(Cost cutoff, const Assignment* /*best*/, Work allowance) override {
    Finding found = cores_.advance(cutoff, allowance);
    if (found.best) found.best->values = resized(found.best->values, variables_);
    return found;
  }
  void show_bound() override {
    cores_.show_bound();
    steps_.flush();
  }
  [[nodiscard]] std::uint64_t memory() const override { return cores_.memory(); }

 private:
  Steps steps_;
  Var variables_;
  std::optional<Formula> encoded_;
  CoreSearch cores_;
};

class LearningMethod final : public Method, integers::Witness {
 public:
  explicit LearningMethod(const MethodSetup& setup)
      : steps_(setup.vocabulary, setup.sink), learner_(setup.formula, 1, setup.memory / 2, this) {}

  Finding advance(Cost cutoff, const Assignment* best, Work allowance) override {
    if (best != nullptr) {
      learner_.follow(*best);
      steps_.cost_below(cutoff);
    }
    Finding found = learner_.advance(cutoff, allowance);
    closed_ = found.lower_bound >= cutoff;
    found.lower_bound = closed_ ? cutoff : 0;
    return found;
  }
  void show_bound() override {
    if (closed_) steps_.implied(std::span<const Lit>());
    steps_.flush();
  }
  /// It forgets what does not fit.
  [[nodiscard]] std::uint64_t memory() const override { return 0; }

 private:
  // Every variable is from 0 to 1, so a bound that is open is a literal.
  std::uint64_t learned(std::span<const integers::Bound> clause) override {
    clause_.clear();
    for (const integers::Bound bound : clause) clause_.push_back(~bound.side);
    return static_cast<std::uint64_t>(steps_.implied(clause_));
  }
  void forgot(std::span<const std::uint64_t> tags) override {
    for (const std::uint64_t tag : tags) steps_.forget(static_cast<Step>(tag));
  }

  Steps steps_;
  integers::Learner learner_;
  std::vector<Lit> clause_;
  bool closed_ = false;
};

/// The search runs in a sandbox, and each reply has the steps that show its bound.
class LinearMethod final : public Method {
 public:
  explicit LinearMethod(const MethodSetup& setup)
      : formula_(setup.formula),
        deadline_(setup.deadline),
        sink_(setup.sink),
        steps_(setup.vocabulary, [this](std::string_view piece) { letters_ += piece; }),
        scribe_(formula_, steps_),
        sandbox_([this](const Sandbox::Message& request) { return serve(request); }) {}

  Finding advance(Cost cutoff, const Assignment* best, Work allowance) override {
    Sandbox::Message request{cutoff, allowance};
    put_values(best, request);
    const std::optional<Sandbox::Message> reply = sandbox_.call(
        std::move(request), seconds_for(allowance + LinearBound::work_for(formula_)), deadline_);
    Finding found;
    if (!reply) return found;
    Words words = *reply;
    found.lower_bound = take_word(words);
    found.work = take_word(words);
    memory_ = take_word(words);
    if (std::optional<Assignment> values = take_values(words, formula_.variable_count()))
      found.best = {std::move(*values), {}};
    const std::size_t length = take_word(words);
    sink_({reinterpret_cast<const char*>(words.data()), length});
    return found;
  }
  void show_bound() override {}
  [[nodiscard]] std::uint64_t memory() const override { return memory_; }

 private:
  Sandbox::Message serve(const Sandbox::Message& request) {
    Words words = request;
    const Cost cutoff = take_word(words);
    const Work start = work_;
    const Work end = start + take_word(words);
    if (!search_)
      search_.emplace(formula_, lp::PartialValues(formula_.variable_count()), cutoff, work_,
                      &scribe_);
    search_->cut_off(cutoff);
    if (const auto guide = take_values(words, formula_.variable_count())) search_->guide(*guide);
    std::optional<Candidate> answer;
    while (!answer && !search_->finished() && work_ < end) answer = search_->step(end - work_);
    raise_bound();
    steps_.flush();
    Sandbox::Message reply{bound_, work_ - start, search_->memory()};
    put_values(answer ? &answer->values : nullptr, reply);
    reply.push_back(letters_.size());
    const std::size_t first = reply.size();
    reply.resize(first + letters_.size() / sizeof(std::uint64_t) + 1);
    std::memcpy(&reply[first], letters_.data(), letters_.size());
    letters_.clear();
    return reply;
  }

  void raise_bound() {
    const lp::BranchAndCut& tree = search_->tree();
    const lp::Model& model = tree.model();
    if (search_->finished()) {
      scribe_.close({}, tree.cutoff());
      bound_ = search_->lower_bound();
    } else if (const Cost units = tree.root_certificate().bound();
               units < tree.cutoff() && model.offset + model.unit * units > bound_) {
      scribe_.show_bound(tree.root_certificate());
      bound_ = model.offset + model.unit * units;
    }
  }

  const Formula& formula_;
  const Deadline& deadline_;
  Sink sink_;
  std::uint64_t memory_ = 0;
  /// Only the sandbox's copies of these are used.
  std::string letters_;
  Steps steps_;
  lp::Scribe scribe_;
  Work work_ = 0;
  Cost bound_ = 0;
  std::optional<lp::RestrictedSearch> search_;
  Sandbox sandbox_;
};

}  // namespace

std::unique_ptr<Method> make_core_method(const MethodSetup& setup) {
  const Formula& formula = setup.formula;
  const std::optional<std::uint64_t> nodes = diagram_nodes_for(formula);
  if (!nodes ||
      Encoding::memory_for(formula) + SatSolver::memory_for(*nodes, 2 * *nodes, 5 * *nodes) >
          setup.memory)
    return nullptr;
  return std::make_unique<CoreMethod>(setup);
}

std::unique_ptr<Method> make_linear_method(const MethodSetup& setup) {
  const Formula& formula = setup.formula;
  if (!LinearBound::suits(formula) || LinearBound::memory_for(formula) > setup.memory)
    return nullptr;
  return std::make_unique<LinearMethod>(setup);
}

std::unique_ptr<Method> make_learning_method(const MethodSetup& setup) {
  const Formula& formula = setup.formula;
  const std::uint64_t bytes = 300 * std::uint64_t{formula.variable_count()} + 60 * size_of(formula);
  if (!integers::Translation::suits(formula) || 2 * bytes > setup.memory) return nullptr;
  return std::make_unique<LearningMethod>(setup);
}

}  // namespace oscsat::certify
