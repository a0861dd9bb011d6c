#include "tools/batch/best_known.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "oscsat/error.hpp"
#include "support/text.hpp"
#include "tools/batch/names.hpp"
#include "tools/report/table.hpp"

namespace oscsat::batch {
namespace {

std::string entry_name(std::string_view path) {
  if (path.starts_with("./")) path.remove_prefix(2);
  return printable(path.substr(0, path.rfind('/') + 1)) + printable(uncompressed_name(path));
}

struct ValueColumn {
  std::string_view title;
  std::optional<Sense> sense;
};
constexpr auto kValueColumns = std::to_array<ValueColumn>({{"value", std::nullopt},
                                                           {"cut", std::nullopt},
                                                           {"energy", std::nullopt},
                                                           {"largest_cut", Sense::kMaximise},
                                                           {"maximum", Sense::kMaximise},
                                                           {"minimum", Sense::kMinimise}});

bool is_one_of(std::string_view field, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, lower_case(field)) > 0;
}

/// How spreadsheets, data frames and result tables say that nothing is known.
bool is_missing(const std::string& field) {
  return is_one_of(field,
                   {"", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null", "inf", "unknown"});
}

}  // namespace

BestKnown::BestKnown(const CsvTable& table) {
  const std::size_t instance = table.column("instance");
  std::vector<std::pair<std::size_t, std::optional<Sense>>> values;
  for (const auto& [title, sense] : kValueColumns) {
    if (const auto column = table.find_column(title)) values.emplace_back(*column, sense);
  }
  const std::optional<std::size_t> cost =
      values.empty() ? table.column("cost") : table.find_column("cost");
  const std::optional<std::size_t> family = table.find_column("family");
  for (const CsvRow& row : table.rows) {
    const std::string& name = row.fields[instance];
    if (name.empty()) table.fail(row, "the instance has no name");
    Entry entry;
    entry.place = text("{}:{}", table.name, row.line);
    const auto has_number = [&](std::size_t column) {
      const bool refuted = is_one_of(row.fields[column], {"unsat", "unsatisfiable", "infeasible"});
      entry.refuted |= refuted;
      return !refuted && !is_missing(row.fields[column]);
    };
    if (cost && has_number(*cost)) entry.value = table.count(row, *cost);
    for (const auto& [column, sense] : values) {
      if (entry.value || !has_number(column)) continue;
      entry.value = table.exact(row, column);
      entry.sense = sense;
    }
    if (family && !row.fields[*family].empty()) entry.family = row.fields[*family];
    if (entries_.emplace(entry_name(name), entry).first->second.value != entry.value) {
      table.fail(row, text("'{}' has another cost further up", name));
    }
  }
}

std::optional<Cost> BestKnown::cost(std::string_view path,
                                    const std::optional<Objective>& objective) const {
  const Entry entry = find(path);
  if (!entry.value) return std::nullopt;
  const Objective meaning = objective.value_or(Objective{.name = "cost"});
  if (entry.sense && entry.sense != meaning.sense) {
    throw InputError(
        text("{}: the table has a {}imum, but the {} is {}imised{}", entry.place,
             name_of(*entry.sense), meaning.name, name_of(meaning.sense),
             objective ? text("; run it with --sense {}", name_of(*entry.sense)) : ""));
  }
  const std::optional<Cost> cost = meaning.cost_for(*entry.value);
  if (!cost || (!objective && entry.value->places() > 0)) {
    throw InputError(text("{}: no answer can have the {} {}", entry.place, meaning.name,
                          entry.value->to_string()));
  }
  return cost;
}

std::optional<std::string> BestKnown::family(std::string_view path) const {
  return find(path).family;
}

BestKnown::Entry BestKnown::find(std::string_view path) const {
  for (std::string ending = entry_name(path);; ending.erase(0, ending.find('/') + 1)) {
    if (const auto found = entries_.find(ending); found != entries_.end()) return found->second;
    if (ending.find('/') == std::string::npos) return {};
  }
}

}  // namespace oscsat::batch
