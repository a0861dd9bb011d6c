#include "io/csv.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "io/source.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

template <class Number>
bool convert_field(std::string_view field, Number& value) {
  if (field.starts_with('+') && !field.starts_with("+-")) field.remove_prefix(1);
  const auto result = std::from_chars(field.data(), field.data() + field.size(), value);
  return result.ec == std::errc{} && result.ptr == field.data() + field.size();
}

/// Also true of such text behind apostrophes, so that adding and removing one is reversible.
bool looks_like_formula(std::string_view value) {
  const std::size_t first = value.find_first_not_of('\'');
  double number = 0;
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(value[first]) != std::string_view::npos &&
         !(convert_field(value, number) && std::isfinite(number));
}

std::string_view trim_field(std::string_view field) {
  field.remove_prefix(std::min(field.find_first_not_of(" \t"), field.size()));
  return field.substr(0, field.find_last_not_of(" \t") + 1);
}

/// The first separator outside comments and quotes.
char guess_separator(std::string_view content) {
  bool quoted = false;
  bool comment = content.starts_with('#');
  for (std::size_t i = 0; i < content.size(); ++i) {
    const char letter = content[i];
    if (letter == '\n' || letter == '\r') comment = content.substr(i + 1).starts_with('#');
    if (comment) continue;
    if (letter == '"') quoted = !quoted;
    if (!quoted && (letter == ',' || letter == ';' || letter == '\t')) return letter;
  }
  return ',';
}

class CsvScanner {
 public:
  CsvScanner(std::string_view content, const CsvTable& table) : rest_(content), table_(table) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  std::optional<std::string> comment() {
    if (!take('#')) return std::nullopt;
    const std::string_view words = take_until("\r\n");
    end_line();
    return std::string(trim_field(words));
  }

  /// The next row, without the empty fields at its end.
  CsvRow row() {
    CsvRow row{line_, {}};
    do {
      std::string value = field(row);
      if (value.starts_with('\'') && looks_like_formula(value)) value.erase(0, 1);
      row.fields.push_back(std::move(value));
    } while (take(table_.separator));
    end_line();
    while (!row.fields.empty() && row.fields.back().empty()) row.fields.pop_back();
    return row;
  }

 private:
  bool take(char letter) {
    const bool found = rest_.starts_with(letter);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  std::string_view take_until(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void end_line() {
    take('\r');
    take('\n');
    ++line_;
  }

  std::string field(const CsvRow& row) {
    const std::string stops{table_.separator, '\r', '\n'};
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    if (!take('"')) return std::string(trim_field(take_until(stops)));
    std::string value;
    while (true) {
      value += take_until("\"");
      if (!take('"')) table_.fail(row, "a quote is never closed");
      if (!take('"')) break;
      value += '"';
    }
    line_ += std::count(value.begin(), value.end(), '\n');
    if (!trim_field(take_until(stops)).empty()) table_.fail(row, "text follows a closing quote");
    return value;
  }

  std::string_view rest_;
  const CsvTable& table_;
  std::uint64_t line_ = 1;
};

/// Takes the header off the rows: the first row of several fields, since one alone is a title.
void split_header(CsvTable& table) {
  if (table.rows.empty()) throw InputError(text("{}:1: the table has no header", table.name));
  auto header = std::find_if(table.rows.begin(), table.rows.end(),
                             [](const CsvRow& row) { return row.fields.size() > 1; });
  if (header == table.rows.end()) header = table.rows.begin();
  table.header = *header;
  table.rows.erase(table.rows.begin(), header + 1);
}

CsvTable table_from_text(std::string_view content, const std::string& name) {
  CsvTable table{name, {}, {}, {}, guess_separator(content)};
  for (CsvScanner scanner(content, table); !scanner.done();) {
    if (auto comment = table.rows.empty() ? scanner.comment() : std::nullopt) {
      table.comments.push_back(std::move(*comment));
    } else if (CsvRow row = scanner.row(); !row.fields.empty()) {
      table.rows.push_back(std::move(row));
    }
  }
  split_header(table);
  const std::size_t columns = table.header.fields.size();
  for (CsvRow& row : table.rows) {
    if (row.fields.size() > columns) {
      table.fail(row, text("{} fields, but the header has {}", row.fields.size(), columns));
    }
    row.fields.resize(columns);
  }
  return table;
}

}  // namespace

std::string csv_field(std::string_view value) {
  std::string field = looks_like_formula(value) ? "'" : "";
  field += value;
  if (field.find_first_of(",;\"\t\r\n#") == std::string::npos && trim_field(field) == field) {
    return field;
  }
  std::string quoted = "\"";
  for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string csv_row(const std::vector<std::string>& fields) {
  std::string row;
  for (const std::string& field : fields) row += csv_field(field) + ',';
  if (!row.empty()) row.pop_back();
  return row + '\n';
}

std::optional<std::size_t> CsvTable::find_column(std::string_view title) const {
  const auto same_letter = [](unsigned char one, unsigned char other) {
    return std::tolower(one) == std::tolower(other);
  };
  for (std::size_t i = 0; i < header.fields.size(); ++i) {
    const std::string& field = header.fields[i];
    if (std::equal(field.begin(), field.end(), title.begin(), title.end(), same_letter)) return i;
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view title) const {
  const std::optional<std::size_t> found = find_column(title);
  if (!found) fail(header, text("the header has no column '{}'", title));
  return *found;
}

double CsvTable::real(const CsvRow& row, std::size_t column) const {
  std::string field = row.fields[column];
  if (separator != ',') std::replace(field.begin(), field.end(), ',', '.');
  double value = 0;
  if (!convert_field(field, value) || !std::isfinite(value)) {
    fail(row, text("{} '{}' is not a number", header.fields[column], row.fields[column]));
  }
  return value;
}

std::uint64_t CsvTable::whole(const CsvRow& row, std::size_t column) const {
  std::uint64_t value = 0;
  // Data frames write 5 as 5.0 in a column that has a blank.
  std::string_view field = row.fields[column];
  if (const std::size_t last = field.find_last_not_of('0');
      last < field.size() && field[last] == '.') {
    field = field.substr(0, last);
  }
  if (!convert_field(field, value)) {
    fail(row, text("{} '{}' is not a whole number from 0 to 2^64 - 1", header.fields[column],
                   row.fields[column]));
  }
  return value;
}

void CsvTable::fail(const CsvRow& row, std::string_view cause) const {
  throw InputError(text("{}:{}: {}", name, row.line, cause));
}

CsvTable read_csv(const std::string& path) {
  return table_from_text(read_text(path), display_name(path));
}

CsvTable parse_csv(std::string_view bytes, const std::string& name) {
  return table_from_text(decode_text(bytes, name), name);
}

}  // namespace oscsat
