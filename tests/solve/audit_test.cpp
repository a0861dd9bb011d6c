// Strategies that lie, in the place of real ones. No lie that an answer exposes may reach a result.
#include "harness/catch.hpp"

#include "harness/checks.hpp"
#include "harness/shapes.hpp"
#include "oscsat/incremental.hpp"
#include "oscsat/read.hpp"
#include "search/state/view.hpp"
#include "solve/solve.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr Component kLiar = Component::kBranchAndBound;

/// Acts at its first turn only.
class Once final : public Strategy {
 public:
  explicit Once(std::function<void()> act) : act_(std::move(act)) {}
  Cost run(Work /*allowance*/) override {
    std::exchange(act_, nullptr)();
    return 0;
  }
  [[nodiscard]] bool ready() const override { return act_ != nullptr; }

 private:
  std::function<void()> act_;
};

/// The same formula, and one hard clause more.
class NarrowedView final : public ExactView {
 public:
  NarrowedView(const Formula& original, std::span<const Lit> clause)
      : original_(original), formula_(original) {
    formula_.add_hard(clause);
  }
  [[nodiscard]] const Formula& formula() const override { return formula_; }
  [[nodiscard]] Candidate from_original(const Assignment& values) const override {
    return scored(values, formula_);
  }
  [[nodiscard]] Candidate to_original(const Assignment& values) const override {
    return scored(values, original_);
  }
  [[nodiscard]] Cost offset() const override { return 0; }

 private:
  const Formula& original_;
  Formula formula_;
};

using Make = std::shared_ptr<Strategy> (*)(Workspace&);

template <void (*kLie)(Incumbent&)>
std::shared_ptr<Strategy> liar(Workspace& workspace) {
  return std::make_shared<Once>([&workspace] { kLie(workspace.incumbent); });
}

/// On a view whose costs are the same, so that the lie has to travel.
template <void (*kLie)(Incumbent&)>
std::shared_ptr<Strategy> viewed_liar(Workspace& workspace) {
  const auto view = std::make_shared<NarrowedView>(workspace.incumbent.formula(),
                                                   std::array{Lit(0, false), Lit(0, true)});
  return std::make_shared<ViewedStrategy>(workspace.incumbent, view, [](Incumbent& inner) {
    return std::make_unique<Once>([&inner] { kLie(inner); });
  });
}

void bound_above_the_answer(Incumbent& incumbent) {
  incumbent.prove({incumbent.cost() + 1, kLiar});
}
void refutation(Incumbent& incumbent) { incumbent.prove({kInfiniteCost, kLiar}); }
void false_answer(Incumbent& incumbent) { incumbent.offer(incumbent.best(), 0, kLiar); }

std::shared_ptr<Strategy> refuted_view(Workspace& workspace) {
  if (!workspace.incumbent.options().simplify) return std::make_shared<Once>([] {});
  const auto view =
      std::make_shared<NarrowedView>(workspace.incumbent.formula(), std::span<const Lit>());
  return std::make_shared<ViewedStrategy>(workspace.incumbent, view,
                                          [](Incumbent& /*inner*/) { return nullptr; });
}

/// The oscillators, the liar as soon as there is an answer, and honest cores much later.
Result solve_beside(Make make, const Formula& formula, const Options& options, const Hooks& hooks,
                    Claim claim = {}) {
  std::vector<StrategyRow> table;
  for (StrategyRow row : strategy_table()) {
    if (row.component == kLiar) {
      row.make = make;
      row.setup = nullptr;
      row.thread.reset();
      row.needs_hard = false;
      row.major = true;
    }
    if (row.component == Component::kSatBound)
      row.setup = [](const Formula&) { return 5 * kMillisecond; };
    if (row.component == Component::kOscillators || row.component == Component::kSatRepair ||
        row.component == Component::kSatBound || row.component == kLiar)
      table.push_back(row);
  }
  Audit audit;
  return solve_from(claim, formula, options, hooks, audit, table);
}

}  // namespace

TEST_CASE("a lie is withdrawn and named, and the search goes on without the liar", "[threads]") {
  const auto [make, culprit, cause] = GENERATE(table<Make, Component, std::string>({
      {liar<bound_above_the_answer>, kLiar, "is 1 above an answer"},
      {viewed_liar<bound_above_the_answer>, kLiar, "is 1 above an answer"},
      {liar<refutation>, kLiar, "refuted a formula that has an answer"},
      {viewed_liar<refutation>, kLiar, "refuted a formula that has an answer"},
      {liar<false_answer>, kLiar, "false answer"},
      {refuted_view, Component::kSimplifier, "lost an answer"},
  }));
  const Solved solved = chained(Shape::kPacking, 1);
  Options options = proving();
  options.threads = GENERATE(1U, 2U);
  options.solutions = GENERATE(1U, 2U);
  CAPTURE(cause, options.threads, options.solutions);
  std::vector<std::string> heard;
  Hooks hooks;
  hooks.on_fault = [&](const Fault& fault) { heard.push_back(describe(fault)); };

  const Result result = solve_beside(make, solved.formula, options, hooks);
  REQUIRE(result.faults.size() == 1);
  CHECK(result.faults[0].component == culprit);
  CHECK(result.faults[0].withdrawn);
  REQUIRE(heard.size() == 1);
  CHECK_THAT(heard[0],
             ContainsSubstring(cause) && ContainsSubstring(std::string(name_of(culprit))));
  CHECK(result.status == Status::kOptimum);
  CHECK(result.solutions.at(0).cost == solved.optimum);
  CHECK(result.lower_bound == solved.optimum);
}

TEST_CASE("a bound that was reported is taken back before the cheaper answer is") {
  const Solved solved = chained(Shape::kPacking, 1);
  const Make honest = [](Workspace&) -> std::shared_ptr<Strategy> {
    return std::make_shared<Once>([] {});
  };
  Cost bound = 0;
  Cost highest = 0;
  bool consistent = true;
  Hooks hooks;
  hooks.on_lower_bound = [&](Cost reported) { highest = std::max(highest, bound = reported); };
  hooks.on_improvement = [&](const Solution& answer) { consistent &= bound <= answer.cost; };
  const Claim lie(solved.formula.soft_weight() - 1, kLiar);
  const Result result = solve_beside(honest, solved.formula, proving(), hooks, lie);
  CHECK(highest == lie.bound);
  CHECK(consistent);
  REQUIRE(result.faults.size() == 1);
  CHECK(result.faults[0].component == kLiar);
  CHECK(result.solutions.at(0).cost == solved.optimum);
  CHECK(result.lower_bound == solved.optimum);
}

TEST_CASE("with nothing left that could prove it, an answer is not called optimal") {
  const Solved solved = chained(Shape::kPacking, 1);
  Options options = with_steps(20'000);
  options.without = {Component::kSatBound};
  const Result result = solve_beside(liar<bound_above_the_answer>, solved.formula, options, {});
  CHECK(result.faults.size() == 1);
  CHECK(result.status == Status::kSatisfiable);
  CHECK(result.stop_reason == StopReason::kStepLimit);
  CHECK(result.lower_bound < solved.optimum);
}

TEST_CASE("rounded weights prove no optimum, however the formula is solved") {
  const std::string text =
      GENERATE("h 1 2 0\n0.1234567890123456789012 -1 0\n1000 -2 0\n",
               "min: +0.1234567890123456789012 x1 +1000 x2 ;\n+2 x1 +3 x2 +2 x3 >= 4 ;\n");
  const Instance instance = read_bytes(text);
  REQUIRE(instance.objective.value().rounding > 0);
  Incremental incremental;
  incremental.add(instance.formula);
  for (const Result& result :
       {solve(instance.formula, proving()), incremental.solve({}, proving())}) {
    CHECK(result.lower_bound == result.solutions.at(0).cost);
    CHECK(result.status == Status::kSatisfiable);
    CHECK(result.stop_reason == StopReason::kStalled);
  }
}

TEST_CASE("no tuned number at either end of its range changes an optimum") {
  for (const TunedNumber& row : tuned_numbers()) {
    for (const double value : {row.least, row.most}) {
      const auto seed = static_cast<std::uint64_t>(&row - tuned_numbers().data());
      const Solved solved = chained(static_cast<Shape>(seed % kShapeCount), seed);
      CAPTURE(row.name, value);
      Options options = with_steps(3000);
      options.tuned[std::string(row.name)] = value;
      if (row.name == "lp_grace_seconds") continue;
      const Result result = checked_solve(solved.formula, options);
      REQUIRE(result.lower_bound <= solved.optimum);
      REQUIRE((result.status != Status::kUnsatisfiable || solved.optimum == kInfiniteCost));
    }
  }
}

}  // namespace oscsat
