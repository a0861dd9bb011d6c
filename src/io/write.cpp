#include "io/write.hpp"

#include <array>
#include <charconv>

#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

bool is_plain_cnf(const Formula& formula) {
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (formula.weight(id) != 1) return false;
  }
  return true;
}

template <class Number>
void append_number(std::string& piece, Number number) {
  std::array<char, 24> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size() - 1, number).ptr;
  *end = ' ';
  piece.append(digits.data(), end + 1 - digits.data());
}

}  // namespace

void write_dimacs(const Formula& formula, Dialect dialect,
                  const std::function<void(std::string_view)>& sink) {
  constexpr std::size_t kPieceSize = std::size_t{1} << 16;
  if (dialect == Dialect::kAuto) dialect = is_plain_cnf(formula) ? Dialect::kCnf : Dialect::kWcnf;
  if (dialect == Dialect::kCnf && !is_plain_cnf(formula)) {
    throw UsageError("plain CNF cannot hold weights or hard clauses");
  }
  const Weight top = formula.soft_weight() + 1;
  const std::string counts = text("{} {}", formula.variable_count(), formula.clause_count());
  std::string piece;
  if (dialect == Dialect::kCnf) piece = text("p cnf {}\n", counts);
  if (dialect == Dialect::kWcnf) piece = text("p wcnf {} {}\n", counts, top);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (dialect == Dialect::kHeaderless && formula.is_hard(id)) {
      piece += "h ";
    } else if (dialect != Dialect::kCnf) {
      append_number(piece, formula.is_hard(id) ? top : formula.weight(id));
    }
    for (const Lit lit : formula.clause(id)) append_number(piece, lit.to_dimacs());
    piece += "0\n";
    if (piece.size() >= kPieceSize) {
      sink(piece);
      piece.clear();
    }
  }
  sink(piece);
}

std::string to_dimacs(const Formula& formula, Dialect dialect) {
  std::string all;
  write_dimacs(formula, dialect, [&all](std::string_view piece) { all += piece; });
  return all;
}

}  // namespace oscsat
