// CaDiCaL keeps its statistics to itself, so work is estimated from what its callbacks reveal:
// one call of the terminator for each decision, and one of the learner for each conflict.
//
// Each call starts its schedule of modes and phases afresh, so a search that is cut into short
// calls never reaches the stable mode that finds hard models. A question that is asked again is
// therefore paused between turns, and not ended.
#include "sat/sat_solver.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <cmath>
#include <optional>
#include <system_error>
#include <utility>

#include "formula/saturating.hpp"
#include "sat/drat_reader.hpp"
#include "support/coroutine.hpp"
#include "support/tuning.hpp"

namespace oscsat {
namespace {

constexpr int kCadicalSatisfiable = 10;
constexpr int kCadicalUnsatisfiable = 20;

/// CaDiCaL 3 renamed the function.
template <class Solver>
void declare_variables(Solver& solver, int count) {
  if constexpr (requires { solver.resize(count); }) {
    solver.resize(count);
  } else {
    solver.reserve(count);
  }
}

}  // namespace

class SatSolver::Engine final : CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  Engine(const Formula& formula, const Deadline& limit, Steps* proof)
      : steps(proof),
        deadline(limit),
        given_variables(formula.variable_count()),
        variable_count(given_variables) {
    cadical.set("quiet", 1);
    cadical.set("profile", 0);
    // The "lucky" assignments, such as all false, would come before the preferred one.
    cadical.set("lucky", 0);
    cadical.set("terminateint", 0);
    // Some releases turn these on, and the others ignore them. Factoring takes the numbers that
    // `new_literal` gives out, and a trail that is kept between calls overrides new preferences.
    for (const char* option : {"factor", "ilb", "ilbassumptions"}) cadical.set(option, 0);
    if (formula.literal_count() > tuned().inprocess_literals) cadical.set("inprocessing", 0);
    if (steps != nullptr) cadical.trace_proof(drat.emplace(*steps).file(), "steps");
    cadical.connect_terminator(this);
    cadical.connect_learner(this);
    declare_variables(cadical, static_cast<int>(given_variables));
  }

  ~Engine() override { idle(); }
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// The solver, ready for a change.
  CaDiCaL::Solver& idle() {
    if (search_) {
      limit_ = 0;
      search_->abandon();
      search_.reset();
    }
    unanswered_.reset();
    return cadical;
  }

  Verdict solve(std::span<const Lit> assumptions, Work allowance) {
    const bool again = unanswered_ && std::ranges::equal(*unanswered_, assumptions);
    work += 2 * assumptions.size();
    if (again && search_ && conflicts_ < kLongestSearch) {
      limit_ = saturating_sum(work, allowance);
    } else {
      begin(assumptions, allowance, again);
    }
    if (!search_) {
      status_ = cadical.solve();
    } else if (search_->resume()) {
      search_.reset();
    }
    if (drat) drat->catch_up();
    if (!search_) work += status_ == kCadicalSatisfiable ? descent_work() : descent_work() / 3;
    unanswered_.reset();
    if (status_ == kCadicalSatisfiable) return Verdict::kSatisfiable;
    if (status_ == kCadicalUnsatisfiable) return Verdict::kUnsatisfiable;
    unanswered_.emplace(assumptions.begin(), assumptions.end());
    return Verdict::kUnknown;
  }

  /// A paused solver answers no questions, so what it has learned since is estimated.
  [[nodiscard]] std::uint64_t memory() const {
    constexpr std::uint64_t kLearnedClauseBytes = 400;
    if (search_) return memory_at_start_ + kLearnedClauseBytes * conflicts_ / 4;
    return memory_for(variable_count, cadical.irredundant(), literal_count) +
           kLearnedClauseBytes * cadical.redundant();
  }

  [[nodiscard]] Work descent_work() const {
    return 2000 + 40 * Work{variable_count} + 4 * literal_count;
  }

  Steps* steps;
  std::optional<DratReader> drat;
  CaDiCaL::Solver cadical;
  const Deadline& deadline;
  Var given_variables;
  Var variable_count;
  std::uint64_t literal_count = 0;
  bool has_preferences = false;
  Work work = 60'000 + 100 * Work{variable_count};

 private:
  static constexpr Work kDecisionWork = 80;

  /// The conflicts after which the estimate of memory is replaced by a count.
  static constexpr std::uint64_t kLongestSearch = 300'000;

  void begin(std::span<const Lit> assumptions, Work allowance, bool lasting) {
    idle();
    for (const Lit lit : assumptions) cadical.assume(lit.to_dimacs());
    work += 58 * assumptions.size();
    limit_ = saturating_sum(work + descent_work() + 2 * kDecisionWork * variable_count, allowance);
    conflict_work_ = 2000 + 160 * static_cast<Work>(std::sqrt(static_cast<double>(literal_count)));
    conflicts_ = 0;
    status_ = 0;
    memory_at_start_ = memory();
    try {
      if (lasting) search_.emplace([this] { status_ = cadical.solve(); });
    } catch (const std::system_error&) {
      return;  // Without a thread, each turn is a call of its own.
    }
  }

  bool terminate() override {
    work += kDecisionWork;
    if (work < limit_ && (++polls_ % 16 != 0 || !deadline.passed())) return false;
    return !search_ || !search_->pause();
  }
  bool learning(int size) override {
    work += conflict_work_ + 50 * static_cast<Work>(size);
    ++conflicts_;
    return false;
  }
  void learn(int /*lit*/) override {}

  Work limit_ = 0;
  Work conflict_work_ = 0;
  unsigned polls_ = 0;
  int status_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t memory_at_start_ = 0;
  /// The assumptions of the last call, if it gave up and nothing has changed since.
  std::optional<std::vector<Lit>> unanswered_;
  std::optional<Coroutine> search_;
};

SatSolver::SatSolver(const Formula& formula, const Deadline& deadline, Steps* steps)
    : engine_(std::make_unique<Engine>(formula, deadline, steps)) {}

Steps* SatSolver::steps() const { return engine_->steps; }

SatSolver::~SatSolver() = default;

std::uint64_t SatSolver::memory_for(std::uint64_t variables, std::uint64_t clauses,
                                    std::uint64_t literals) {
  return 300 * variables + 130 * clauses + 8 * literals;
}

std::uint64_t SatSolver::memory() const { return engine_->memory(); }

Lit SatSolver::new_literal() {
  const Var var = engine_->variable_count++;
  keep(var);
  return {var, false};
}

void SatSolver::keep(Var var) {
  engine_->work += 100;
  engine_->idle().freeze(Lit(var, false).to_dimacs());
}

void SatSolver::add(std::span<const Lit> clause) {
  CaDiCaL::Solver& cadical = engine_->idle();
  for (const Lit lit : clause) cadical.add(lit.to_dimacs());
  cadical.add(0);
  engine_->literal_count += clause.size();
  engine_->work += 200 + 50 * clause.size();
}

void SatSolver::prefer(Lit lit) {
  engine_->work += 15;
  engine_->has_preferences = true;
  engine_->idle().phase(lit.to_dimacs());
}

void SatSolver::prefer(const Assignment& values) {
  for (Var var = 0; var < values.size(); ++var) prefer(Lit(var, !values[var]));
}

void SatSolver::forget_preferences() {
  if (!std::exchange(engine_->has_preferences, false)) return;
  for (Var var = 0; var < engine_->variable_count; ++var) {
    engine_->idle().unphase(Lit(var, false).to_dimacs());
  }
}

Verdict SatSolver::solve(std::span<const Lit> assumptions, Work allowance) {
  return engine_->solve(assumptions, allowance);
}

Assignment SatSolver::model() {
  Assignment values(engine_->given_variables);
  for (Var var = 0; var < values.size(); ++var) {
    values.set(var, engine_->cadical.val(Lit(var, false).to_dimacs()) > 0);
  }
  engine_->work += 30 * Work{values.size()};
  return values;
}

bool SatSolver::failed(Lit assumption) { return engine_->cadical.failed(assumption.to_dimacs()); }

bool SatSolver::holds(Lit lit) {
  engine_->work += 30;
  return (engine_->cadical.val(Lit(lit.var(), false).to_dimacs()) > 0) != lit.negated();
}

std::vector<Lit> SatSolver::failed_among(std::vector<Lit> literals) {
  engine_->work += 20 * literals.size();
  std::erase_if(literals, [&](Lit lit) { return !failed(lit); });
  if (engine_->steps != nullptr) {
    std::vector<Lit> clause;
    clause.reserve(literals.size());
    for (const Lit lit : literals) clause.push_back(~lit);
    engine_->steps->implied(clause);
  }
  return literals;
}

std::vector<Lit> SatSolver::shrunk(std::vector<Lit> core) {
  const Work end = work() + std::min<Work>(40 * descent_work() + 10 * tuned().shrink_work,
                                           200 * tuned().shrink_work);
  std::size_t needed = 0;
  // A core that resists a few tries, and is far too long to be gone through, stays as it is.
  Work last_gain = work();
  Work failures = 0;
  const auto hopeless = [&] {
    constexpr Work kFewFailures = 4;
    return failures >= kFewFailures &&
           (work() - last_gain) / failures * (core.size() - needed) > kFewFailures * (end - work());
  };
  while (core.size() > std::max<std::size_t>(needed, 2) && work() < end && !hopeless() &&
         !engine_->deadline.passed()) {
    const Lit tried = core.back();
    core.pop_back();
    if (solve(core, tuned().shrink_work) == Verdict::kUnsatisfiable) {
      needed = std::count_if(core.begin(), core.begin() + static_cast<std::ptrdiff_t>(needed),
                             [&](Lit lit) { return failed(lit); });
      core = failed_among(std::move(core));
      last_gain = work();
      failures = 0;
    } else {
      core.insert(core.begin(), tried);
      ++needed;
      ++failures;
    }
  }
  return core;
}

Work SatSolver::work() const { return engine_->work; }

Work SatSolver::descent_work() const { return engine_->descent_work(); }

}  // namespace oscsat
