#include "cli/commands/circuit/results.hpp"

#include <algorithm>
#include <set>

#include "solve/status.hpp"
#include "support/text.hpp"
#include "tools/report/statistics.hpp"
#include "tools/report/table.hpp"

namespace oscsat::cli {
namespace {

ClauseId satisfied_by(const Formula& formula, const Solution& solution) {
  return formula.clause_count() - static_cast<ClauseId>(formula.violated(solution.values).size());
}

std::string satisfied_text(const Formula& formula, const Solution& solution) {
  const ClauseId count = satisfied_by(formula, solution);
  return text("{} of {} clauses ({:.1f}%)", count, formula.clause_count(),
              100.0 * count / formula.clause_count());
}

std::string expense_text(const circuit::Expense& expense) {
  return text("{:.2f} µs and {:.3g} nJ", expense.seconds * 1e6, expense.joules * 1e9);
}

std::string feedback_text(const circuit::Settings& settings) {
  if (!settings.feedback) return "off (the control)";
  if (!specification(settings.design).has_summing_node())
    return "from each oscillator's own clauses";
  return text("through {:g} kΩ", settings.feedback_resistance / 1e3);
}

std::string single_run_text(const CircuitResults& results, const circuit::Outcome& run) {
  std::string lines = text("before post-processing: {}, first at {:.2f} µs\n",
                           satisfied_text(results.formula, run.before), run.to_best.seconds * 1e6);
  for (const Round& round : run.rounds) {
    lines += text("round with {} variables and {} clauses: cost {} to {}\n", round.variables,
                  round.clauses, round.before.cost, round.after.cost);
  }
  if (results.post_process) {
    lines += text("after post-processing: {}\n", satisfied_text(results.formula, run.after));
  }
  if (specification(results.settings.design).added) {
    lines += text("the circuit took {} to its best sample, and {} in all\n",
                  expense_text(run.to_best), expense_text(run.total));
  }
  return lines;
}

std::string mean_line(std::string_view when, const std::vector<double>& counts, ClauseId clauses) {
  const Estimate count = bootstrap_mean(counts);
  const double percent = 100.0 / clauses;
  return text("mean {} post-processing: {:.2f} clauses, {:.1f}% (95% interval {:.1f} to {:.1f})\n",
              when, count.value, count.value * percent, count.interval.low * percent,
              count.interval.high * percent);
}

std::string study_text(const CircuitResults& results) {
  Table runs{.header = {"seed", "satisfied before", "after"}, .name_columns = 0};
  std::vector<double> before;
  std::vector<double> after;
  circuit::Expense to_best;
  for (std::size_t index = 0; index < results.runs.size(); ++index) {
    const std::optional<circuit::Outcome>& run = results.runs[index];
    if (!run || run->stopped) continue;
    to_best.seconds += run->to_best.seconds;
    to_best.joules += run->to_best.joules;
    before.push_back(satisfied_by(results.formula, run->before));
    after.push_back(satisfied_by(results.formula, run->after));
    runs.rows.push_back({text("{}", results.first_seed + index), text("{:.0f}", before.back()),
                         text("{:.0f}", after.back())});
  }
  std::string lines = text("{} of {} runs completed\n", before.size(), results.runs.size());
  if (before.empty()) return lines;

  Table distribution{.header = {"satisfied at most", "runs before", "after"}, .name_columns = 0};
  std::set<double> levels(before.begin(), before.end());
  levels.insert(after.begin(), after.end());
  for (const double level : levels) {
    const auto within = [level](double count) { return count <= level; };
    distribution.rows.push_back({text("{:.0f}", level),
                                 text("{}", std::ranges::count_if(before, within)),
                                 text("{}", std::ranges::count_if(after, within))});
  }
  for (Table* table : {&runs, &distribution}) {
    if (!results.post_process) {
      table->header.pop_back();
      for (std::vector<std::string>& row : table->rows) row.pop_back();
    }
    lines += to_text(*table);
  }
  lines += mean_line("before", before, results.formula.clause_count());
  if (results.post_process) lines += mean_line("after", after, results.formula.clause_count());
  if (specification(results.settings.design).added) {
    const auto count = static_cast<double>(before.size());
    lines += text("mean to the best sample: {}\n",
                  expense_text({to_best.seconds / count, to_best.joules / count}));
  }
  return lines;
}

std::string gate_check_text(const CircuitResults& results) {
  std::uint64_t checks = 0;
  std::uint64_t faults = 0;
  for (const std::optional<circuit::Outcome>& run : results.runs) {
    if (!run) continue;
    checks += run->gate_checks;
    faults += run->gate_faults;
  }
  return text("the gates differed from their clauses in {} of {} settled samples\n", faults,
              checks);
}

}  // namespace

Status CircuitResults::status() const {
  Result result;
  if (best) result.solutions.push_back(*best);
  decide_status(result, 0, formula);
  return result.status;
}

std::string summary_text(const CircuitResults& results) {
  if (results.runs.size() > 1) return study_text(results) + gate_check_text(results);
  const std::optional<circuit::Outcome>& run = results.runs.front();
  if (!run) return {};
  return single_run_text(results, *run) + gate_check_text(results) +
         (run->stopped ? "the run was stopped early\n" : "");
}

RunDescription describe_first_run(const CircuitResults& results) {
  const circuit::Settings& settings = results.settings;
  const circuit::Specification& design = specification(settings.design);
  RunDescription description{.title = text("{} on the {} circuit", results.path, design.name),
                             .frequency = design.frequency};
  description.settings = {{"design", std::string(design.name)},
                          {"seed", text("{}", results.first_seed)},
                          {"duration", format_seconds(settings.duration)},
                          {"feedback", feedback_text(settings)},
                          {"detuning", text("{:g}", settings.detuning)},
                          {"variation", text("{:g}", settings.variation)},
                          {"longest time step", format_seconds(settings.max_step)}};
  if (settings.clocked) description.settings.emplace_back("clock", "on");
  if (settings.sparse_array) description.settings.emplace_back("array", "sparse");
  if (const std::optional<circuit::Outcome>& run = results.runs.front()) {
    description.results = {
        {"cost", text("{}", run->after.cost)},
        {"satisfied", satisfied_text(results.formula, run->after)},
        {"before post-processing", satisfied_text(results.formula, run->before)}};
  }
  return description;
}

}  // namespace oscsat::cli
