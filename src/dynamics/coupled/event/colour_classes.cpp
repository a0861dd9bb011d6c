#include "dynamics/coupled/event/colour_classes.hpp"

#include <bit>
#include <cstdint>

#include "dynamics/coupled/event/network.hpp"

namespace oscsat::coupled {

std::optional<ColourClasses> colour_classes(const Formula& formula, std::size_t most) {
  const Var variables = formula.variable_count();
  Rows<ClauseId> clauses_of(variables);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) clauses_of.expect(lit.var());
  }
  clauses_of.allocate();
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    for (const Lit lit : formula.clause(id)) clauses_of.place(lit.var(), id);
  }

  clauses_of.finish();

  // A bit for each colour that a clause has among its variables.
  Array<std::uint64_t> taken(formula.clause_count(), 0);
  std::vector<std::uint8_t> colours(variables);
  std::vector<Var> sizes;
  for (Var var = 0; var < variables; ++var) {
    std::uint64_t near = 0;
    for (const ClauseId id : clauses_of[var]) near |= taken[id];
    const auto colour = static_cast<std::size_t>(std::countr_one(near));
    if (colour >= most) return std::nullopt;
    for (const ClauseId id : clauses_of[var]) taken[id] |= std::uint64_t{1} << colour;
    if (colour == sizes.size()) sizes.push_back(0);
    ++sizes[colour];
    colours[var] = static_cast<std::uint8_t>(colour);
  }

  ColourClasses classes{{}, {0}};
  std::vector<Var> next;
  for (const Var size : sizes) {
    next.push_back(classes.first_blocks.back() * kBlock);
    classes.first_blocks.push_back(classes.first_blocks.back() + (size + kBlock - 1) / kBlock);
  }
  if (classes.first_blocks.back() > kMaxVariables / kBlock) return std::nullopt;
  classes.numbers.reserve(variables);
  for (const std::uint8_t colour : colours) classes.numbers.push_back(next[colour]++);
  return classes;
}

Formula renumbered(const Formula& formula, const ColourClasses& classes) {
  Formula result;
  result.declare_variables(classes.first_blocks.back() * kBlock);
  result.reserve(formula.clause_count(), formula.literal_count());
  std::vector<Lit> literals;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    literals.clear();
    for (const Lit lit : formula.clause(id)) {
      literals.emplace_back(classes.numbers[lit.var()], lit.negated());
    }
    result.add_like(formula, id, literals);
  }
  return result;
}

}  // namespace oscsat::coupled
