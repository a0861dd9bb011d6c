#include "io/csv.hpp"

#include <catch2/catch.hpp>

namespace oscsat {
namespace {

TEST_CASE("any text survives a CSV round trip, and none becomes a formula") {
  const std::vector<std::string> values{"a,b",  "say \"x\"", "two\nlines", " padded ",
                                        "=1+1", "'=1+1",     "@x",         "-1.5"};
  std::string file = csv_row({"name", "n"});
  for (const std::string& value : values) file += csv_row({value, "1"});
  std::vector<std::string> read;
  for (const CsvRow& row : parse_csv(file, "t").rows) read.push_back(row.fields[0]);
  CHECK(read == values);
  CHECK(csv_field("=1+1") == "'=1+1");
  CHECK(csv_field("-1.5") == "-1.5");
}

TEST_CASE("tables are read as spreadsheets save them") {
  const CsvTable table =
      parse_csv("\xef\xbb\xbf# v 1\r\nTitle;\r\n\r\nName;Value\r\n;\r\nx; 1,5\r\n", "t");
  CHECK(table.comments == std::vector<std::string>{"v 1"});
  REQUIRE(table.rows.size() == 1);
  CHECK(table.real(table.rows[0], table.column("value")) == 1.5);
  CHECK_THROWS_WITH(table.whole(table.rows[0], 1), Catch::StartsWith("t:6: Value '1,5' is not"));
  CHECK_THROWS_WITH(table.column("cost"), "t:4: the header has no column 'cost'");
}

TEST_CASE("a whole number may have zeros after its point") {
  const CsvTable table = parse_csv("a,b,c\n50.0,500,5.10\n", "t");
  CHECK(table.whole(table.rows[0], 0) == 50);
  CHECK(table.whole(table.rows[0], 1) == 500);
  CHECK_THROWS(table.whole(table.rows[0], 2));
}

TEST_CASE("broken tables are refused with their line") {
  CHECK_THROWS_WITH(parse_csv("", "t"), "t:1: the table has no header");
  CHECK_THROWS_WITH(parse_csv("a,b\n1,2,3\n", "t"), "t:2: 3 fields, but the header has 2");
  CHECK_THROWS_WITH(parse_csv("a,b\n\"1,2\n", "t"), "t:2: a quote is never closed");
}

}  // namespace
}  // namespace oscsat
