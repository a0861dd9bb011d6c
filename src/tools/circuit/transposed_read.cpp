#include "tools/circuit/transposed_read.hpp"

#include <algorithm>
#include <vector>

#include "support/text.hpp"
#include "tools/circuit/clauses.hpp"
#include "tools/circuit/programmed_array.hpp"

namespace oscsat::circuit {
namespace {

/// A gain rises in 2 periods and falls in 25. At rest it passes 0.4 µA through a cell, which the
/// mirror makes enough to hold a timer against its resistor.
constexpr double kGainCapacitance = 1e-12;
constexpr double kChargeResistance = 1.8e6;
constexpr double kLeakResistance = 25e6;

constexpr std::string_view kTransposedParts = R"(
.global rest
vrest rest 0 0.285

* Grounds `make` while the clause is violated, and `hold` while it has at most one true literal.
* `gain` charges while the clause is violated, and else leaks back to `rest`.
.subckt clause_driver bl k gain make hold params: charge=1.8meg leak=25meg cap=1p
mmake make bl 0 0 nhigh w=2u l=100n
mhold hold bl 0 0 nfet w=10u l=100n
cmake make 0 300f
chold hold 0 300f
mcharge feed k vdd vdd pfet w=100n l=100n
rcharge feed gain {charge}
rleak gain rest {leak}
cgain gain 0 {cap} ic=0.285
.ends

* Adds a literal's `make` current and, while it is true, its `hold` current, and sources five times
* the sum. An unused `hold` line is parked high, so that it cannot join two clauses.
.subckt literal_reader literal make hold out
mdiode make make vdd vdd pfet w=1u l=100n
mmirror out make vdd vdd pfet w=5u l=100n
mpass make literal hold 0 nfet w=2u l=100n
mpark hold literal vdd vdd pfet w=400n l=100n
cmake make 0 300f ic=0.55
chold hold 0 300f ic=0.55
.ends

* An oscillator is true while its timer rises. So the clauses that want it true drain the timer, and
* those that want it false fill it.
.subckt variable_reader x xb make_x hold_x make_xb hold_xb timer
xtrue x make_x hold_x turn literal_reader
mdiode turn turn 0 0 nfet w=1u l=100n
mmirror timer turn 0 0 nfet w=1u l=100n
cturn turn 0 50f
xfalse xb make_xb hold_xb timer literal_reader
.ends
)";

void add_clause_driver(Deck& deck, const Formula& formula, ClauseId id, Tolerance& vary) {
  const std::vector<Lit> literals = distinct_literals(formula, id);
  // A tautology always has a true literal, and must not hold it.
  if (std::ranges::adjacent_find(literals, {}, &Lit::var) != literals.end()) return;
  const double charge = vary(kChargeResistance);
  const double leak = vary(kLeakResistance);
  const double cap = vary(kGainCapacitance);
  deck.line(text(
      "xdriver{0} bl{0} k{0} gain{0} make{0} hold{0} clause_driver charge={1} leak={2} cap={3}",
      id + 1, spice_number(charge, 3), spice_number(leak, 3), spice_number(cap, 3)));
  for (const Lit lit : literals) {
    for (const std::string_view plane : {"make", "hold"}) {
      deck.line(text("x{0}{1}_{2} {0}_{2} gain{1} {0}{1} on_cell {3}", plane, id + 1, node_of(lit),
                     on_cell_parameter(vary)));
    }
  }
}

}  // namespace

void add_transposed_read(Deck& deck, const Formula& formula, const Settings& settings,
                         Tolerance& vary) {
  deck.block(kTransposedParts);
  deck.heading("The two transposed planes.");
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    add_clause_driver(deck, formula, id, vary);
  }
  deck.heading(settings.feedback ? "The feedback: each variable's currents go to its timer."
                                 : "The control: the currents go to ground, not to the timers.");
  for (Var var = 0; var < formula.variable_count(); ++var) {
    deck.line(
        text("xreader{0} x{0} xb{0} make_x{0} hold_x{0} make_xb{0} hold_xb{0} {1} variable_reader",
             var + 1, settings.feedback ? text("in{}", var + 1) : "0"));
  }
}

}  // namespace oscsat::circuit
