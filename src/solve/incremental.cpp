#include "oscsat/incremental.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "formula/encode.hpp"
#include "oscsat/error.hpp"
#include "prove/cores/core_memory.hpp"
#include "sat/encoding.hpp"
#include "search/state/memory.hpp"
#include "solve/options.hpp"
#include "support/text.hpp"

namespace oscsat {

class Incremental::State {
 public:
  /// What has been added. It only grows.
  Formula added;

  void set_cost(Lit lit, Weight weight) {
    if (weight > kMaxWeight) throw InputError(text("weight {} is not below 2^63", weight));
    added.declare_variables(lit.var() + 1);
    Weight& cost = costs_[lit];
    if (cost == weight) return;
    if (cores_) cores_->change_cost(lit, cost, weight);
    for (Cost* floor : {&floor_, &plain_floor_})
      *floor -= std::min(*floor, cost - std::min(cost, weight));
    total_cost_ = total_cost_ - cost + weight;
    cost = weight;
  }

  [[nodiscard]] Formula whole() const {
    Formula formula = added;
    for (const auto& [lit, weight] : costs_) formula.add_soft(std::array{~lit}, weight);
    return formula;
  }

  Result solve(std::span<const Lit> assumptions, const Options& options, const Hooks& hooks) {
    for (const Lit lit : assumptions) added.declare_variables(lit.var() + 1);
    check_options(added, options);
    if (total_cost_ + added.soft_weight() > kMaxCost)
      throw InputError("the soft weights add up to 2^64 - 1 or more");
    deadline_ = Deadline(options.time_limit, hooks.cancel);
    take_assumptions(assumptions);
    const Cost last_cost = refresh_answer();
    work_ = 0;
    std::optional<Result> result;
    if (uses_cores(options, hooks)) result = ask_what_is_kept(last_cost, options, hooks);
    if (!result) result = ask_portfolio(options, hooks);
    if (!result->solutions.empty()) answer_ = result->solutions.front().values;
    floor_ = std::max(floor_, result->lower_bound);
    if (assumptions.empty()) {
      plain_floor_ = floor_;
      plain_answer_ = answer_;
    }
    result->seconds = deadline_.elapsed();
    result->work += work_;
    return *std::move(result);
  }

 private:
  __extension__ using WideCost = unsigned __int128;

  /// A bound holds on while no assumption is dropped.
  void take_assumptions(std::span<const Lit> assumptions) {
    std::vector<Lit> sorted(assumptions.begin(), assumptions.end());
    std::ranges::sort(sorted);
    if (!std::ranges::includes(sorted, sorted_assumptions_)) floor_ = plain_floor_;
    sorted_assumptions_ = std::move(sorted);
    assumptions_.assign(assumptions.begin(), assumptions.end());
  }

  [[nodiscard]] bool uses_cores(const Options& options, const Hooks& hooks) const {
    return may_use_cores(options) && options.solutions == 1 && !options.initial && !options.steps &&
           hooks.probe == nullptr &&
           (cores_ || Memory(added, options).has(2 * Encoding::memory_for(added)));
  }

  /// From the caller's clauses. Nothing if it breaks a hard one or an assumption.
  [[nodiscard]] std::optional<Cost> cost_of(const Assignment& values) const {
    if (!std::ranges::all_of(assumptions_, [&](Lit lit) { return values.satisfies(lit); }))
      return std::nullopt;
    Score score = added.evaluate(values);
    for (const auto& [lit, weight] : costs_) score.cost += values.satisfies(lit) ? weight : 0;
    return score.feasible() ? std::optional(score.cost) : std::nullopt;
  }

  /// Extends the kept answers to new variables, makes the better one the last, and returns its
  /// cost.
  Cost refresh_answer() {
    const auto refresh = [&](std::optional<Assignment>& answer) {
      if (!answer) return kInfiniteCost;
      Assignment values(added.variable_count());
      for (Var var = 0; var < answer->size(); ++var) values.set(var, (*answer)[var]);
      return cost_of(*(answer = std::move(values))).value_or(kInfiniteCost);
    };
    const bool differ = answer_ != plain_answer_;
    const Cost cost = refresh(answer_);
    const Cost plain_cost = differ ? refresh(plain_answer_) : kInfiniteCost;
    if (plain_cost < cost) answer_ = plain_answer_;
    return std::min(cost, plain_cost);
  }

  /// False if the deadline passed first.
  bool load() {
    const bool is_new = !cores_;
    if (is_new) {
      cores_.emplace(added, deadline_);
      clauses_loaded_ = 0;
      constraints_loaded_ = 0;
      for (const auto& [lit, weight] : costs_) cores_->change_cost(lit, 0, weight);
    }
    cores_->declare_variables(added.variable_count());
    cores_->assume(assumptions_);
    clauses_loaded_ = cores_->add(added, clauses_loaded_);
    if (is_new && clauses_loaded_ == added.clause_count()) cores_->add_exclusions(added);
    if (constraints_loaded_ < added.constraints().size()) {
      Formula fresh;
      fresh.declare_variables(added.variable_count());
      for (const Constraint& constraint : added.constraints().subspan(constraints_loaded_))
        fresh.add_constraint(constraint);
      const Formula clauses = encode_constraints(fresh);
      constraints_loaded_ = added.constraints().size();
      if (cores_->add(clauses, 0, added.variable_count()) < clauses.clause_count()) cores_.reset();
    }
    return cores_ && clauses_loaded_ == added.clause_count();
  }

  // Old cores can split the weights into ever smaller pieces, until each new one gains next to
  // nothing. So a question that takes longer than the first did starts afresh.
  Verdict ask_cores(Work allowance, Cost enough) {
    if (cores_ && cores_->is_cluttered()) cores_.reset();
    if (cores_ && first_work_) {
      const Verdict verdict = work_on_cores(std::min(allowance, *first_work_), enough);
      if (verdict != Verdict::kUnknown || !cores_ || cores_->lower_bound() >= enough ||
          deadline_.passed() || work_ >= allowance)
        return verdict;
      floor_ = std::max(floor_, cores_->lower_bound());
      cores_.reset();
    }
    if (!cores_) first_work_.reset();
    const Verdict verdict = work_on_cores(allowance, enough);
    if (cores_ && (verdict == Verdict::kSatisfiable || cores_->lower_bound() >= enough))
      first_work_ = cores_->work();
    return verdict;
  }

  Verdict work_on_cores(Work allowance, Cost enough) {
    if (!load() || !cores_) return Verdict::kUnknown;
    const Work before = cores_->work();
    const Verdict verdict = cores_->solve(allowance, enough);
    work_ += cores_->work() - before;
    return verdict;
  }

  std::optional<Result> ask_what_is_kept(Cost last_cost, const Options& options,
                                         const Hooks& hooks) {
    const auto optimum = [&](Assignment values, Component found_by) {
      const Solution answer{std::move(values), floor_, found_by, deadline_.elapsed()};
      if (hooks.on_improvement) hooks.on_improvement(answer);
      if (hooks.on_lower_bound && floor_ > 0) hooks.on_lower_bound(floor_);
      return Result{Status::kOptimum, StopReason::kProven, {answer}, floor_, {}};
    };
    if (answer_ && last_cost == floor_) return optimum(*answer_, Component::kInitial);
    Verdict verdict = Verdict::kUnknown;
    Work allowance = allowance_.get(added);
    // The cores give no answer before the optimum, so they leave most of a limit to the others.
    if (options.time_limit)
      allowance = static_cast<Work>(
          std::min(static_cast<double>(allowance), *options.time_limit * 100 * kMillisecond));
    try {
      verdict = ask_cores(allowance, last_cost);
    } catch (...) {
      cores_.reset();
      throw;
    }
    if (verdict == Verdict::kUnsatisfiable) {
      if (options.explain_conflict) return std::nullopt;
      return Result{Status::kUnsatisfiable, StopReason::kProven, {}, 0, {}};
    }
    if (!cores_ || deadline_.passed()) return std::nullopt;
    floor_ = std::max(floor_, cores_->lower_bound());
    if (verdict == Verdict::kUnknown && floor_ < last_cost) return std::nullopt;
    allowance_.note_success();
    if (answer_ && floor_ == last_cost) return optimum(*answer_, Component::kInitial);
    Assignment model = cores_->model();
    if (cost_of(model) != floor_)
      throw Error("an answer of the cores does not have the cost of their bound");
    return optimum(std::move(model), Component::kSatBound);
  }

  Result ask_portfolio(Options options, const Hooks& hooks) {
    Formula formula = whole();
    for (const Lit lit : assumptions_) formula.add_hard(std::array{lit});
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - deadline_.elapsed());
    if (!options.initial) options.initial = answer_;
    if (options.solutions == 1) options.target = std::max(options.target.value_or(0), floor_);
    Result result = oscsat::solve(formula, options, hooks);
    allowance_.note_failure(result.work);
    if (result.status == Status::kUnsatisfiable) return result;
    result.lower_bound = std::max(result.lower_bound, floor_);
    if (options.solutions == 1 && !result.solutions.empty() &&
        result.solutions[0].cost == result.lower_bound) {
      result.status = Status::kOptimum;
      result.stop_reason = StopReason::kProven;
    }
    return result;
  }

  std::map<Lit, Weight> costs_;
  WideCost total_cost_ = 0;
  std::vector<Lit> assumptions_;
  std::vector<Lit> sorted_assumptions_;
  std::optional<Assignment> answer_;
  /// No answer costs less, under the last assumptions.
  Cost floor_ = 0;
  /// The same two from the last solve without assumptions.
  std::optional<Assignment> plain_answer_;
  Cost plain_floor_ = 0;

  Deadline deadline_;
  /// That of the cores in this solve.
  Work work_ = 0;
  std::optional<CoreMemory> cores_;
  /// What the cores took to their first optimum, once they have one.
  std::optional<Work> first_work_;
  CoreAllowance allowance_;
  ClauseId clauses_loaded_ = 0;
  std::size_t constraints_loaded_ = 0;
};

Incremental::Incremental() : state_(std::make_unique<State>()) {}
Incremental::~Incremental() = default;
Incremental::Incremental(Incremental&& other) noexcept = default;
Incremental& Incremental::operator=(Incremental&& other) noexcept = default;

void Incremental::add_hard(std::span<const Lit> literals) { state_->added.add_hard(literals); }

void Incremental::add_soft(std::span<const Lit> literals, Weight weight) {
  state_->added.add_soft(literals, weight);
}

void Incremental::add_constraint(Constraint constraint) {
  state_->added.add_constraint(std::move(constraint));
}

void Incremental::add(const Formula& more) {
  if (more.soft_weight() > more.cost_limit())
    throw InputError("a formula with a limit on its cost cannot be added to another");
  state_->added.declare_variables(more.variable_count());
  for (ClauseId id = 0; id < more.clause_count(); ++id)
    state_->added.add_like(more, id, more.clause(id));
  for (const Constraint& constraint : more.constraints()) add_constraint(constraint);
}

void Incremental::set_cost(Lit lit, Weight weight) { state_->set_cost(lit, weight); }

Formula Incremental::formula() const { return state_->whole(); }

Result Incremental::solve(std::span<const Lit> assumptions, const Options& options,
                          const Hooks& hooks) {
  return state_->solve(assumptions, options, hooks);
}

}  // namespace oscsat
