#include "tools/circuit/clauses.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace oscsat::circuit {
namespace {

/// The time that programming gives to one row.
constexpr double kRowSlot = 20e-9;
/// Opens the pass transistors for the highest programming voltage.
constexpr double kBoostVoltage = 2;
/// Less the clamp's threshold, the most that a bit line sees while sensing.
constexpr double kClampVoltage = 0.45;

/// A long clause takes a tree of gates. Marks the widths that it uses.
std::vector<std::string> gate_lines(const Formula& formula, ClauseId id,
                                    std::array<bool, kMostGateInputs + 1>& widths) {
  std::vector<std::string> signals;
  for (const Lit lit : distinct_literals(formula, id)) signals.push_back(node_of(lit));
  if (signals.empty()) signals.emplace_back("0");
  std::vector<std::string> lines;
  for (std::size_t next = 0; next < signals.size();) {
    const std::size_t width = std::min(signals.size() - next, kMostGateInputs);
    widths[width] = true;
    std::string inputs;
    for (const std::size_t end = next + width; next < end; ++next) inputs += signals[next] + " ";
    const bool last = next == signals.size();
    const std::string name = last ? text("{}", id + 1) : text("{}_{}", id + 1, lines.size() + 1);
    lines.push_back(text("xgate{0} {1}k{0} or{2}", name, inputs, width));
    if (!last) signals.push_back("k" + name);
  }
  return lines;
}

void pulse_in_slot(Ramps& source, Lit row, double peak) {
  source.triangle((row.code() + 1) * kRowSlot, (row.code() + 2) * kRowSlot, peak);
}

/// Returns the time at which the switch to sensing is complete.
double add_phase_signals(Deck& deck, Var variables) {
  const double from = (2 * variables + 1) * kRowSlot;
  const double to = from + kRowSlot / 2;
  deck.heading(text("The program phase writes one row every {}s. Sensing starts at {}s.",
                    spice_number(kRowSlot), spice_number(to)));
  deck.line(".global vpp");
  deck.line(text("vpp vpp 0 {}", kBoostVoltage));
  deck.line("vprogram program 0 " + Ramps(kBoostVoltage).ramp(from, to, 0).str());
  deck.line("vsense sense 0 " + Ramps().ramp(from, to, specification(Design::kCim).supply).str());
  deck.line("vclamp clamp 0 " + Ramps().ramp(from, to, kClampVoltage).str());
  return to;
}

void add_rows(Deck& deck, Var variables) {
  deck.heading("Two rows a variable: word line wl_x1 follows x1, and wl_xb1 its negation.");
  for (std::uint32_t code = 0; code < 2 * variables; ++code) {
    const Lit row = Lit::from_code(code);
    Ramps select;
    pulse_in_slot(select, row, Cell::kSelectVoltage);
    deck.line(text("vselect_{0} select_{0} 0 {1}", node_of(row), select.str()));
    deck.line(text("xrow_{0} {1} select_{0} wl_{0} program sense row_driver", node_of(row),
                   node_of(~row)));
  }
}

void add_column(Deck& deck, const Formula& formula, ClauseId id, const Settings& settings,
                Tolerance& vary) {
  const std::vector<Lit> literals = distinct_literals(formula, id);
  Ramps data;
  for (const Lit lit : literals) pulse_in_slot(data, lit, Cell::kWriteVoltage);
  deck.heading(describe_clause(formula, id));
  deck.line(text("vdata{0} data{0} 0 {1}", id + 1, data.str()));
  deck.line(text("xsense{0} bl{0} data{0} k{0} program clamp sense_amplifier", id + 1));
  for (std::uint32_t code = 0; code < 2 * formula.variable_count(); ++code) {
    const Lit row = Lit::from_code(code);
    // Drawn for absent cells too, so that a sparse array has the same parts as the full one.
    const std::string parameters = settings.variation > 0 ? text(" {}", cell_parameters(vary)) : "";
    if (settings.sparse_array && !std::binary_search(literals.begin(), literals.end(), row)) {
      continue;
    }
    deck.line(text("xcell{0}_{1} bl{0} wl_{1} 0 cell{2}", id + 1, node_of(row), parameters));
  }
}

}  // namespace

std::vector<Lit> distinct_literals(const Formula& formula, ClauseId id) {
  std::vector<Lit> literals(formula.clause(id).begin(), formula.clause(id).end());
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return literals;
}

std::string node_of(Lit lit) { return text("x{}{}", lit.negated() ? "b" : "", lit.var() + 1); }

std::string describe_clause(const Formula& formula, ClauseId id) {
  constexpr std::size_t kMostShown = 12;
  const std::span<const Lit> clause = formula.clause(id);
  std::string comment = text("Clause {}:{}", id + 1, clause.empty() ? " empty" : "");
  for (const Lit lit : clause.first(std::min(clause.size(), kMostShown))) {
    comment += text(" {}", lit.to_dimacs());
  }
  return clause.size() > kMostShown ? comment + " ..." : comment;
}

void add_or_gates(Deck& deck, const Formula& formula) {
  std::array<bool, kMostGateInputs + 1> widths{};
  std::vector<bool> negated(formula.variable_count());
  std::vector<std::vector<std::string>> gates;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    gates.push_back(gate_lines(formula, id, widths));
    for (const Lit lit : formula.clause(id)) {
      if (lit.negated()) negated[lit.var()] = true;
    }
  }
  for (std::size_t width = 1; width <= kMostGateInputs; ++width) {
    if (widths[width]) define_or_gate(deck, width);
  }
  deck.heading("Inverters for the negated literals.");
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (negated[var]) deck.line(text("xnot{0} x{0} xb{0} inverter", var + 1));
  }
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    deck.heading(describe_clause(formula, id));
    for (const std::string& gate : gates[id]) deck.line(gate);
  }
}

double add_memory_array(Deck& deck, const Formula& formula, const Settings& settings,
                        Tolerance& vary) {
  define_cell(deck, settings.variation > 0);
  define_array_periphery(deck);
  const double sense_start = add_phase_signals(deck, formula.variable_count());
  add_rows(deck, formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    add_column(deck, formula, id, settings, vary);
  }
  return sense_start;
}

}  // namespace oscsat::circuit
