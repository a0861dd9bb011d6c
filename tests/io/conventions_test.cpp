// What other tools mean by the files that they write.
#include <string>

#include "formula/encode.hpp"
#include "harness/brute_force.hpp"
#include "harness/catch.hpp"
#include "harness/random_formula.hpp"
#include "io/solution.hpp"
#include "io/write.hpp"
#include "oscsat/error.hpp"
#include "oscsat/read.hpp"

namespace oscsat {
namespace {

struct Case {
  std::string name;
  std::string content;
  std::string expected;
};

std::string optimum_of(const Instance& instance) {
  const std::optional<Cost> cost = brute_force(instance.formula);
  if (!cost) return "none";
  return instance.objective.value_or(Objective{}).value_of_cost(*cost).to_string();
}

void check_optima(const std::vector<Case>& cases, const ReadOptions& options = {}) {
  for (const auto& [name, content, expected] : cases) {
    CAPTURE(name, content);
    CHECK(optimum_of(read_bytes(content, name, options)) == expected);
    std::string windows = "\xef\xbb\xbf";
    for (const char letter : content) windows += letter == '\n' ? "\r\n" : std::string(1, letter);
    CHECK(optimum_of(read_bytes(windows, name, options)) == expected);
  }
}

TEST_CASE("comments that change a QUBO or an Ising model are heard") {
  check_optima({{"f", "# vartype=BINARY\n# offset=10\n0 0 -3\n0 1 2\n1 1 -2\n", "7"},
                {"f", "# vartype: SPIN\n0 0 3\n0 1 2\n", "-5"},
                {"f.qubo", "# scale 0.5\n1 1 -3\n", "-1.5"},
                {"f.qubo", "# maximize\n1 1 3\n2 2 -1\n", "3"},
                {"f.qubo", "# offset is explained in the paper\n1 1 -3\n", "-3"}});
}

TEST_CASE("a pair counts as often as the file's source says") {
  const std::string terms = "1 1 1\n1 2 -3\n2 2 1\n";
  const std::string market = "%%MatrixMarket matrix coordinate real ";
  ReadOptions as_qubo;
  as_qubo.format = Format::kQubo;
  const std::vector<Case> twice{{"f.sparse", "2 3\n" + terms, "-4"},
                                {"f.qubo", market + "symmetric\n2 2 3\n" + terms, "-4"}};
  check_optima(twice, as_qubo);
  check_optima({{"f.qubo", "2 3\n" + terms, "-1"},
                {"f.qubo", "# maximize\n2 3\n1 1 -1\n1 2 3\n2 2 -1\n", "4"}});
  CHECK_THAT(read_bytes("2 3\n" + terms, "f.qubo").warnings.back(),
             ContainsSubstring("--pairs twice"));
  check_optima({{"f.qs", "# ObjectiveOffset 10\n2 3\n" + terms, "6"},
                {"f.qubo", "1\n2 3\n1 1 -1\n1 2 3\n2 2 -1\n", "4"},
                {"f.qubo", market + "general\n2 2 3\n" + terms, "-1"},
                {"f.qubo", "p qubo 0 2 2 1\n0 0 1\n1 1 1\n0 1 -3\n", "-1"},
                {"f.qubo", "2 4\n" + terms + "2 1 -3\n", "-4"}});
  for (const Case& each : twice) {
    CHECK_THAT(read_bytes(each.content, each.name, as_qubo).warnings.back(),
               ContainsSubstring("--pairs once"));
    ReadOptions options = as_qubo;
    options.pairs = Pairs::kOnce;
    CHECK(optimum_of(read_bytes(each.content, each.name, options)) == "-1");
  }
}

TEST_CASE("graphs and matrices are read in their usual forms") {
  const std::string market = "%%MatrixMarket matrix ";
  check_optima({{"f", "c a triangle\np edge 3 3\ne 1 2\ne 2 3\ne 1 3\n", "2"},
                {"f", "p edge 2 2\ne 1 2\ne 2 1\n", "1"},
                {"f", market + "coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n", "2"},
                {"f.qubo", market + "array real general\n2 2\n1\n-2\n-2\n1\n", "-2"},
                {"f.qubo", "1 -2 0 0\n-2 1 0 0\n0 0 -1 0\n0 0 0 5\n", "-3"},
                {"f.qubo", ",a,b,c,d\na,1,-2,0,0\nb,-2,1,0,0\nc,0,0,-1,0\nd,0,0,0,5\n", "-3"}});
  const std::string doubtful = "1 2 -3\n2 2 1\n3 3 -1\n";
  CHECK_THAT(read_bytes(doubtful, "f.qubo").warnings.at(0), ContainsSubstring("--layout matrix"));
  ReadOptions options;
  options.layout = Layout::kMatrix;
  check_optima({{"f.qubo", doubtful, "-1"}}, options);
}

TEST_CASE("OPB is read in its general form, and WCNF with PySAT's negative weights") {
  check_optima({{"f", "min: 3 a +2 \"b c\" ;\n+1 a +1 \"b c\" ≥ 1 ;\n", "2"},
                {"f.opb", "min: 3 x1 +2 x2\n+1 x1 +1 x2 != 0\n+1 x2 ≤ 0\n", "3"},
                {"f", "p wcnf 2 2 9\n9 1 0\n-3 1 2 0\n", "3"},
                {"f", "h -1 0\n-3 1 2 0\n1 2 0\n", "1"}});
}

const std::string kProgram = R"(\ PuLP's habits
Maximize
 gain: 3 x + 2.5 y - z + 4
Subject To
 room: x + 2 y <= 7
 both: -2 <= x - y <= 1
 link: z = 1 -> y <= 1
Bounds
 -1 <= x <= 5
 y <= 3
Generals
 x y
Binaries
 z
End
)";

const std::string kFixedProgram = R"(NAME          example
OBJSENSE
    MAX
ROWS
 N  gain
 L  the room
 L  both
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         gain                 3   the room             1
    x         both                 1
    y one     gain               2.5   the room             2
    y one     both                -1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       gain                -4   the room             7
    RHS       both                 1
RANGES
    RNG       both                 3
BOUNDS
 LO BND       x                   -1
 UP BND       x                    5
 UP BND       y one                3
ENDATA
)";

TEST_CASE("LP and MPS files have integers, ranges, offsets, decimals and either sense") {
  check_optima({{"f", kProgram, "18"},
                {"f", kFixedProgram, "18"},
                {"f", "min\n x\nst\n 2 x = 3\nbounds\n x <= 9\ngeneral\n x\nend\n", "none"}});
  ReadOptions options;
  options.sense = Sense::kMinimise;
  check_optima({{"f", kProgram, "0"}, {"f", kFixedProgram, "1"}}, options);
}

TEST_CASE("an answer is written and read in the file's names") {
  const Instance instance = read_bytes(kFixedProgram);
  const Assignment values = parse_answer("v x=3 y\\x20one=2\n", "a", instance).values.value();
  const std::string file = solution_file(instance, values, "18");
  CHECK(file == "=obj= 18\nx 3\ny\\x20one 2\n");
  CHECK(parse_answer(file, "a", instance).values == values);
  CHECK_THROWS_WITH(parse_answer("v x=6", "a", instance), ContainsSubstring("out of bounds"));
  CHECK_THROWS_WITH(parse_answer("v x=3", "a", instance), ContainsSubstring("has no value"));
}

TEST_CASE("what would change the problem and is not understood is refused by name") {
  for (const auto& [name, content, message] : std::vector<Case>{
           {"f.qubo", "# offset=1,5\n1 1 1\n", "f.qubo:1: this comment gives no single number"},
           {"f.qubo", "# vartype=INTEGER\n1 1 1\n", "f.qubo:1: the vartype 'integer'"},
           {"f.qubo", "2\n1 1\n1 1 1\n1 1\n1 1 1\n", "f.qubo:2: the file holds 2 problems"},
           {"f", "%%MatrixMarket matrix coordinate complex general\n1 1 0\n", "f:1: only real"},
           {"f", "p edge 2 1\nn 1 5\ne 1 2\n", "f:2: 'n' starts no edge"},
           {"f", "min\n x\nst\n x >= 1\nend\n", "f:2: 'x' is continuous"},
           {"f", "min\n x\nst\n x >= 1\ngeneral\n x\nend\n", "f:2: 'x' is unbounded"},
           {"f", "min\n [ x * x ] / 2\nend\n", "f:2: quadratic terms"},
           {"f", "min\n x\nbinary\n x\nsos\n s: S1:: x:1\nend\n", "f:6: the entries of 'sos'"},
           {"f", "min\n x\nbinary\n x\n", "the file is cut short"},
           {"f", kFixedProgram.substr(0, kFixedProgram.size() - 7), "the file is cut short"}}) {
    CHECK_THROWS_WITH(read_bytes(content, name), ContainsSubstring(message));
  }
}

TEST_CASE("a formula written as OPB has the same optimum") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Formula formula = random_formula({5, 2, 5, 0, 3, 9}, seed);
    formula.add_constraint({{{Lit(0, false), 2}, {Lit(1, true), 3}, {Lit(2, false)}},
                            seed % 5,
                            seed % 2 == 0 ? std::optional<Weight>(4) : std::nullopt,
                            static_cast<Comparison>(seed / 10 % 3)});
    if (seed % 3 == 0) formula.limit_cost(6);
    std::string file;
    write_opb({formula, {}, {}}, [&](std::string_view piece) { file += piece; });
    CAPTURE(file);
    CHECK(optimum_of(read_bytes(file)) == optimum_of({formula, {}, {}}));
  }
}

}  // namespace
}  // namespace oscsat
