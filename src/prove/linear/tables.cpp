// With a column of its own, a soft clause is free of cost wherever its literals add up to 1, which
// they do at almost any fractional point. Clauses that price the combinations of a few choices are
// therefore taken together: each combination gets a column, and those with one value of a choice
// add up to that value's literal. This is the local polytope of graphical models, the tightest
// relaxation that looks at one table at a time.
#include "prove/linear/model.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "support/tuning.hpp"

namespace oscsat::lp {
namespace {

/// Clauses with more literals than this never fill a table.
constexpr std::size_t kWidestTable = 12;
/// Rows between tables stop at this many terms, which the simplex solver takes seconds over.
constexpr std::size_t kMostLinkTerms = 300'000;

/// Literals of which exactly one is true.
struct Choice {
  std::vector<Lit> values;
  /// The lazy row that only asks for at least one, if more are allowed but never help.
  std::optional<std::size_t> open_row;
};

struct Place {
  static constexpr std::uint32_t kNowhere = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t choice = kNowhere;
  std::uint32_t value = 0;
};

/// The columns from `first` on stand for the combinations of the choices in `scope`.
struct Table {
  std::vector<std::uint32_t> scope;
  /// How far apart the values of each choice lie, and last the number of combinations.
  std::vector<std::size_t> strides;
  Var first = 0;
};

class Tabulator {
 public:
  Tabulator(Model& model, const Formula& soft)
      : model_(model), soft_(soft), places_(model.costs.size()) {}

  std::vector<bool> run() {
    find_choices();
    std::map<std::vector<std::uint32_t>, std::vector<ClauseId>> scopes;
    for (ClauseId id = 0; id < soft_.clause_count(); ++id) {
      if (auto scope = scope_of(soft_.clause(id)); !scope.empty())
        scopes[std::move(scope)].push_back(id);
    }
    std::vector<bool> taken(soft_.clause_count());
    for (const auto& [scope, clauses] : scopes) {
      if (!worth_a_table(scope, clauses.size())) continue;
      add_table(scope, clauses);
      for (const ClauseId id : clauses) taken[id] = true;
    }
    std::erase_if(model_.lazy_rows, [](const Row& row) { return row.equality; });
    link_tables();
    if (!tables_.empty()) forbid_combinations();
    return taken;
  }

 private:
  [[nodiscard]] bool placed(Var column) const {
    return places_[2 * column].choice != Place::kNowhere ||
           places_[2 * column + 1].choice != Place::kNowhere;
  }

  void add_choice(const Row& row, std::optional<std::size_t> open_row) {
    if (std::any_of(row.terms.begin(), row.terms.end(),
                    [&](Term term) { return placed(term.lit.var()); })) {
      return;
    }
    Choice choice{{}, open_row};
    for (const Term term : row.terms) {
      places_[term.lit.code()] = {static_cast<std::uint32_t>(choices_.size()),
                                  static_cast<std::uint32_t>(choice.values.size())};
      choice.values.push_back(term.lit);
    }
    choices_.push_back(std::move(choice));
  }

  /// How many rows, conflicts, soft clauses and costs may suffer when a literal turns false.
  [[nodiscard]] std::vector<std::size_t> count_needs() const {
    std::vector<std::size_t> needs(places_.size());
    for (const auto* rows : {&model_.core_rows, &model_.lazy_rows}) {
      for (const Row& row : *rows) {
        for (const Term term : row.terms) {
          ++needs[term.lit.code()];
          if (row.equality) ++needs[(~term.lit).code()];
        }
      }
    }
    for (ClauseId id = 0; id < soft_.clause_count(); ++id) {
      for (const Lit lit : soft_.clause(id)) ++needs[lit.code()];
    }
    for (std::uint32_t code = 0; code < needs.size(); ++code) {
      const Lit opposite = ~Lit::from_code(code);
      needs[code] += model_.conflicts.of(opposite).size();
      if (model_.costs[opposite.code()] != 0) ++needs[code];
    }
    return needs;
  }

  void find_choices() {
    for (const Row& row : model_.core_rows) {
      if (row.equality && row.degree == 1) add_choice(row, std::nullopt);
    }
    // Encoders leave "at most one" out where nothing but the clause itself needs its literals.
    const std::vector<std::size_t> needs = count_needs();
    for (std::size_t index = 0; index < model_.lazy_rows.size(); ++index) {
      const Row& row = model_.lazy_rows[index];
      if (row.degree == 1 && std::all_of(row.terms.begin(), row.terms.end(),
                                         [&](Term term) { return needs[term.lit.code()] == 1; })) {
        add_choice(row, index);
      }
    }
    for (Var column = 0; column < model_.columns(); ++column) {
      // The same for a clause of two literals, which the model holds as a conflict.
      const Lit lit(column, false);
      const std::span<const Lit> others = model_.conflicts.of(~lit);
      if (others.size() != 1 || placed(column) || placed(others[0].var())) continue;
      if (needs[lit.code()] != 1 || needs[(~others[0]).code()] != 1) continue;
      model_.lazy_rows.push_back({{{lit, 1}, {~others[0], 1}}});
      add_choice(model_.lazy_rows.back(), model_.lazy_rows.size() - 1);
    }
    for (Var column = 0; column < model_.columns(); ++column) {
      if (!placed(column)) add_choice({{{Lit(column, false), 1}, {Lit(column, true), 1}}}, {});
    }
  }

  /// The choices of which the clause forbids one combination, in order; none if it is not so.
  [[nodiscard]] std::vector<std::uint32_t> scope_of(std::span<const Lit> clause) const {
    if (clause.empty() || clause.size() > kWidestTable) return {};
    std::vector<std::uint32_t> scope;
    for (const Lit lit : clause) scope.push_back(places_[(~lit).code()].choice);
    std::sort(scope.begin(), scope.end());
    const bool repeats = std::adjacent_find(scope.begin(), scope.end()) != scope.end();
    if (repeats || scope.back() == Place::kNowhere) return {};
    return scope;
  }

  [[nodiscard]] bool worth_a_table(std::span<const std::uint32_t> scope,
                                   std::size_t clauses) const {
    std::size_t size = 1;
    for (const std::uint32_t choice : scope) {
      size *= choices_[choice].values.size();
      if (size > tuned().lp_table_cells * clauses) return false;
    }
    // One or two clauses on two columns are as tight with a column each.
    return clauses > 2 || (clauses == 2 && size > 4);
  }

  void close(Choice& choice) {
    if (!choice.open_row) return;
    Row& row = model_.lazy_rows[*choice.open_row];
    row.equality = true;
    model_.core_rows.push_back(row);

    choice.open_row.reset();
  }

  /// The combination that violates a clause with the table's scope.
  [[nodiscard]] Lit violation(const Table& table, std::span<const Lit> clause) const {
    std::size_t cell = 0;
    for (const Lit lit : clause) {
      const Place place = places_[(~lit).code()];
      const auto axis = std::lower_bound(table.scope.begin(), table.scope.end(), place.choice);
      cell += table.strides[axis - table.scope.begin()] * place.value;
    }
    return {table.first + static_cast<Var>(cell), false};
  }

  /// A hard clause with the scope of a table rules one of its combinations out.
  void forbid_combinations() {
    std::vector<Row> units;
    const auto forbid = [&](std::span<const Lit> clause) {
      const std::vector<std::uint32_t> scope = scope_of(clause);
      const auto table = std::partition_point(
          tables_.begin(), tables_.end(), [&](const Table& other) { return other.scope < scope; });
      if (table != tables_.end() && table->scope == scope)
        units.push_back({{{~violation(*table, clause), 1}}});
    };
    std::vector<Lit> literals;
    for (const Row& row : model_.lazy_rows) {
      literals.clear();
      for (const Term term : row.terms) literals.push_back(term.lit);
      forbid(literals);
    }
    for (std::uint32_t code = 0; code < places_.size(); ++code) {
      const Lit lit = Lit::from_code(code);
      for (const Lit other : model_.conflicts.of(lit)) {
        if (lit < other) forbid(std::array{~lit, ~other});
      }
    }
    std::move(units.begin(), units.end(), std::back_inserter(model_.lazy_rows));
  }

  void add_table(std::span<const std::uint32_t> scope, std::span<const ClauseId> clauses) {
    Table& table = tables_.emplace_back(Table{{scope.begin(), scope.end()}, {1}, model_.columns()});
    for (const std::uint32_t choice : scope) {
      table.strides.push_back(table.strides.back() * choices_[choice].values.size());
    }
    const Var first = table.first;
    for (std::size_t cell = 0; cell < table.strides.back(); ++cell) model_.add_column(0);
    for (const ClauseId id : clauses) {
      model_.costs[violation(table, soft_.clause(id)).code()] += soft_.weight(id);
    }
    // Exactly one combination is true, so every answer pays for the cheapest.
    Cost least = model_.costs[2 * first];
    for (Var column = first; column < model_.columns(); ++column) {
      least = std::min(least, model_.costs[2 * column]);
    }
    for (Var column = first; column < model_.columns(); ++column) model_.costs[2 * column] -= least;
    model_.offset += least;

    for (std::size_t axis = 0; axis < scope.size(); ++axis) {
      Choice& choice = choices_[scope[axis]];
      close(choice);
      const std::size_t first_row = model_.core_rows.size();
      for (const Lit lit : choice.values) model_.core_rows.push_back({{{~lit, 1}}, 1, true});
      for (Var cell = 0; cell < table.strides.back(); ++cell) {
        Row& row = model_.core_rows[first_row + cell / table.strides[axis] % choice.values.size()];
        row.terms.push_back({Lit(first + cell, false), 1});
      }
    }
  }

  /// Adds each column of `table` to the row for its combination of the `shared` choices.
  void project(const Table& table, std::span<const std::uint32_t> shared, bool negated,
               std::vector<Row>& rows) const {
    for (Var cell = 0; cell < table.strides.back(); ++cell) {
      std::size_t index = 0;
      for (std::size_t axis = 0; axis < table.scope.size(); ++axis) {
        if (!std::binary_search(shared.begin(), shared.end(), table.scope[axis])) continue;
        const std::size_t size = choices_[table.scope[axis]].values.size();
        index = index * size + cell / table.strides[axis] % size;
      }
      if (index >= rows.size()) rows.resize(index + 1, {{}, 0, true});
      rows[index].terms.push_back({Lit(table.first + cell, negated), 1});
      if (negated) ++rows[index].degree;
    }
  }

  /// Tables that share two or more choices must agree on each combination of those. That often
  /// closes the whole gap. A chain through the tables of each pair makes all of them agree.
  void link_tables() {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> last_with_pair;
    for (std::size_t index = 0; index < tables_.size(); ++index) {
      const Table& table = tables_[index];
      std::set<std::size_t> partners;
      for (std::size_t i = 0; i < table.scope.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          const auto [last, is_new] =
              last_with_pair.try_emplace({table.scope[i], table.scope[j]}, index);
          if (!is_new) partners.insert(std::exchange(last->second, index));
        }
      }
      for (const std::size_t partner : partners) link(table, tables_[partner]);
    }
  }

  void link(const Table& one, const Table& other) {
    link_terms_ += one.strides.back() + other.strides.back();
    if (link_terms_ > kMostLinkTerms) return;
    std::vector<std::uint32_t> shared;
    std::set_intersection(one.scope.begin(), one.scope.end(), other.scope.begin(),
                          other.scope.end(), std::back_inserter(shared));
    std::vector<Row> rows;
    project(one, shared, false, rows);
    project(other, shared, true, rows);
    std::move(rows.begin(), rows.end(), std::back_inserter(model_.core_rows));
  }

  Model& model_;
  const Formula& soft_;
  std::vector<Choice> choices_;
  /// In the order of their scopes.
  std::vector<Table> tables_;
  std::size_t link_terms_ = 0;
  /// By literal code.
  std::vector<Place> places_;
};

}  // namespace

std::vector<bool> add_tables(Model& model, const Formula& soft, Work& work) {
  if (soft.clause_count() == 0) return {};
  work += 150 * (soft.literal_count() + model.columns());
  return Tabulator(model, soft).run();
}

}  // namespace oscsat::lp
