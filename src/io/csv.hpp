// Comma-separated values as RFC 4180 defines them and as spreadsheets save them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oscsat {

/// One field, quoted if need be. Text that a spreadsheet would run as a formula gets a leading
/// apostrophe, which the reader removes again; numbers such as `-1.5` are left alone.
std::string csv_field(std::string_view value);
/// The fields joined by commas, with a newline.
std::string csv_row(const std::vector<std::string>& fields);

struct CsvRow {
  std::uint64_t line = 0;
  /// As many as the header has, without surrounding spaces.
  std::vector<std::string> fields;
};

/// Errors are InputErrors that read `name:line: cause`.
struct CsvTable {
  /// Stands for the file in messages.
  std::string name;
  /// The lines before the header that start with `#`, without it: the place for a version.
  std::vector<std::string> comments;
  CsvRow header;
  std::vector<CsvRow> rows;
  char separator = ',';

  /// Finds a column whatever the case of its title.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view title) const;
  /// The same, but throws if there is none.
  [[nodiscard]] std::size_t column(std::string_view title) const;
  /// A field as a finite number. Where commas do not separate fields, one may be a decimal point.
  [[nodiscard]] double real(const CsvRow& row, std::size_t column) const;
  [[nodiscard]] std::uint64_t whole(const CsvRow& row, std::size_t column) const;
  [[noreturn]] void fail(const CsvRow& row, std::string_view cause) const;
};

/// Reads a table with a header. Fields may be separated by commas, semicolons or tabs. Blank rows,
/// a title above the header, CRLF, byte-order marks, UTF-16 and compression are all accepted.
CsvTable read_csv(const std::string& path);
CsvTable parse_csv(std::string_view bytes, const std::string& name);

}  // namespace oscsat
