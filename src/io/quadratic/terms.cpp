#include <algorithm>
#include <utility>

#include "io/formats.hpp"
#include "io/quadratic/layouts.hpp"
#include "support/decimal.hpp"
#include "support/text.hpp"

namespace oscsat::quadratic {
namespace {

bool is_row_of_titles(const Line& line) {
  const auto is_title = [](std::string_view field) {
    return (field[0] | ' ') >= 'a' && (field[0] | ' ') <= 'z';
  };
  return line.count() >= 2 && line.count() <= 3 && std::ranges::all_of(line.fields, is_title);
}

enum class Header : std::uint8_t {
  kNodes,
  kBare,  ///< `NODES LINES`, which could be a term.
  kOrLibrary,
  kQbsolv,
  kDimacs,
  kMatrixMarket,
};

struct Counts {
  Header header = Header::kNodes;
  std::uint64_t nodes = 0;
  std::optional<std::uint64_t> terms;
  std::uint64_t line = 0;
};

class TermReader {
 public:
  explicit TermReader(Collector& collector) : out_(collector), form_(collector.form) {}

  Instance read(Source& source) {
    Line line;
    for_each_line(source, out_.name, out_.options,
                  [&](std::string_view letters, std::uint64_t number) {
                    out_.line = number;
                    line.split(letters);
                    out_.hear(line.comment);
                    if (line.count() > 0) started_ ? read_body(line) : read_opening(line);
                  });
    if (!counts_ && out_.terms() == 0) out_.fail("there is no header and no term");
    settle_bare_counts();
    const Var variables = settle_numbering();
    if (counts_ && counts_->terms && !has_declared_count()) {
      out_.warn(counts_->line, text("the header declares {} {}s, but the file has {}",
                                    *counts_->terms, out_.noun(), out_.terms()));
    }
    return out_.finish(variables, convention());
  }

 private:
  [[nodiscard]] bool has(Header header) const { return counts_ && counts_->header == header; }
  [[nodiscard]] bool has_declared_count() const {
    return counts_ && (counts_->terms == out_.terms() || counts_->terms == out_.pairs());
  }
  [[nodiscard]] Banner banner() const { return out_.remarks.banner.value_or(Banner()); }

  Convention convention() {
    if (form_ == Form::kCut)
      return has(Header::kDimacs) || has(Header::kMatrixMarket) ? Convention{Pairs::kOnce, true}
                                                                : Convention();
    if (has(Header::kMatrixMarket) && banner().is_symmetric) return {Pairs::kTwice, true};
    if (form_ != Form::kBinary) return {};
    if (has(Header::kOrLibrary)) out_.remarks.sense = out_.remarks.sense.value_or(Sense::kMaximise);
    if (has(Header::kOrLibrary) || out_.remarks.from_qoblib || name_has_extension(out_.name, ".qs"))
      return {Pairs::kTwice};
    if (!has(Header::kBare) || out_.remarks.form) return {};
    if (!out_.options.sense && !out_.remarks.sense)
      out_.warn(1, "the energy is minimised; the files of MQLib and OR-Library need --sense max");
    // None of the libraries that list half a matrix names its files so, and two of them maximise.
    const bool maximised =
        (out_.options.sense ? out_.options.sense : out_.remarks.sense) == Sense::kMaximise;
    if (name_has_extension(out_.name, ".qubo") && !maximised) return {std::nullopt, true};
    return {Pairs::kTwice, true};
  }

  void read_opening(const Line& line) {
    if (line[0] != "p" && is_row_of_titles(line)) return;
    started_ = true;
    if (out_.remarks.banner) return read_market_sizes(line);
    if (line[0] == "p")
      return line[1] == "qubo" ? read_qbsolv_header(line) : read_dimacs_header(line);
    const std::optional<std::uint64_t> nodes = exact_whole(line[0]);
    const std::optional<std::uint64_t> terms = exact_whole(line[1]);
    if (!nodes || line.count() > 2 || (line.count() == 2 && !terms))
      return read_term(line.fields, line);
    declare(line.count() == 2 ? Header::kBare : Header::kNodes, *nodes, terms);
  }

  void read_market_sizes(const Line& line) {
    const std::optional<std::uint64_t> rows = exact_whole(line[0]);
    const std::optional<std::uint64_t> entries = exact_whole(line[2]);
    if (line.count() != 3 || !rows || !entries)
      out_.fail("the sizes are not 'ROWS COLUMNS ENTRIES'");
    if (exact_whole(line[1]) != rows) out_.fail("the matrix is not square");
    out_.is_known_graph = banner().is_pattern;
    declare(Header::kMatrixMarket, *rows, entries);
  }

  void read_qbsolv_header(const Line& line) {
    if (form_ != Form::kBinary) out_.fail("this says that the file is a QUBO; pass --format qubo");
    const std::optional<std::uint64_t> nodes = exact_whole(line[3]);
    const std::optional<std::uint64_t> linear = exact_whole(line[4]);
    const std::optional<std::uint64_t> pairs = exact_whole(line[5]);
    if (line.count() != 6 || !nodes || !linear || !pairs)
      out_.fail("the header is not 'p qubo TOPOLOGY NODES LINEAR PAIRS'");
    declare(Header::kQbsolv, *nodes, *linear + *pairs);
  }

  void read_dimacs_header(const Line& line) {
    const std::optional<std::uint64_t> nodes = exact_whole(line[2]);
    const std::optional<std::uint64_t> edges = exact_whole(line[3]);
    if (line.count() != 4 || !(line[1].starts_with("edge") || line[1] == "col") || !nodes ||
        !edges) {
      out_.fail(form_ == Form::kBinary ? "the header is not 'p qubo TOPOLOGY NODES LINEAR PAIRS'"
                                       : "the header is not 'NODES LINES' or 'p edge NODES EDGES'");
    }
    out_.is_known_graph = true;
    if (out_.options.format == Format::kAuto)
      out_.warn(out_.line, "a graph is read for its cut, not for a colouring or a clique");
    declare(Header::kDimacs, *nodes, edges);
  }

  void declare(Header header, std::uint64_t nodes, std::optional<std::uint64_t> terms) {
    if (nodes > kMaxVariables)
      out_.fail(text("{} nodes are past the limit of {}", nodes, kMaxVariables));
    counts_ = {header, nodes, terms, out_.line};
  }

  void read_body(const Line& line) {
    if (has(Header::kDimacs)) {
      if (line[0] != "e" || line.count() == 1)
        out_.fail(text("{} starts no edge, and a cut has no use for other lines",
                       quoted_excerpt(line[0])));
      return read_term(std::span(line.fields).subspan(1), line);
    }
    // OR-Library starts with the number of problems.
    if (counts_ && has(Header::kNodes) && form_ == Form::kBinary && out_.terms() == 0 &&
        line.count() == 2 && exact_whole(line[0]) && exact_whole(line[1])) {
      if (counts_->nodes != 1)
        out_.fail(
            text("the file holds {} problems; save each in a file of its own", counts_->nodes));
      return declare(Header::kOrLibrary, exact_whole(line[0]).value_or(0), exact_whole(line[1]));
    }
    read_term(line.fields, line);
  }

  void read_term(std::span<const std::string_view> fields, const Line& line) {
    const Var first = out_.node_in(fields[0]);
    if (line.has_stray_comma)
      out_.fail("a comma in a number; decimals need a point, and thousands no mark");
    if (fields.size() == 2 && line.has_gap) out_.fail("a cell is empty");
    if (fields.size() != 2 && fields.size() != 3) {
      out_.fail(
          text("{} fields, where a line has two nodes and a coefficient{}", fields.size(),
               fields.size() > 3 ? "; decimals need a point, not a comma" : "; is it cut short?"));
    }
    if (has(Header::kMatrixMarket) && (fields.size() == 2) != banner().is_pattern)
      out_.fail(banner().is_pattern ? "a pattern has no coefficients"
                                    : "the line has no coefficient; is it cut short?");
    const bool is_plain_pair = banner().is_pattern || has(Header::kDimacs);
    if (fields.size() == 3) {
      const Var second = out_.node_in(fields[1]);
      add(first, second, out_.coefficient_in(fields[2]));
    } else if (form_ == Form::kCut || is_plain_pair) {
      add(first, out_.node_in(fields[1]), Decimal(1));
    } else {
      add(first, first, out_.coefficient_in(fields[1]));
    }
    last_is_short_ = fields.size() == 2 && !is_plain_pair;
    if (last_is_short_ && short_lines_++ == 0) first_short_line_ = out_.line;
  }

  void add(Var first, Var second, const Decimal& coefficient) {
    out_.add(first, second, coefficient);
    if (std::min(first, second) == 0) has_node_zero_ = true;
    if (std::max(first, second) > highest_) {
      highest_ = std::max(first, second);
      highest_line_ = out_.line;
    }
  }

  /// Two numbers on the first line are a header, unless other lines have two and the count is off.
  void settle_bare_counts() {
    const bool lone_short_line = short_lines_ == 1 && last_is_short_ && out_.terms() > 1;
    if (short_lines_ > 0 && (form_ == Form::kBinary || (form_ == Form::kCut && lone_short_line)))
      fail_at(out_.name, first_short_line_, "the line has no coefficient; is it cut short?");
    if (!counts_ || !has(Header::kBare) || short_lines_ == 0) return;
    if (has_declared_count() && highest_ <= counts_->nodes) return;
    const Counts first = *std::exchange(counts_, std::nullopt);
    out_.line = first.line;
    const auto node = static_cast<Var>(first.nodes);
    if (first.nodes >= highest_ && first.nodes > 1) {
      out_.fail(
          text("this could be a {} or a header, but {} lines follow; correct the count, or give "
               "every line three fields",
               form_ == Form::kCut ? "first edge" : "field", out_.terms()));
    }
    const std::uint64_t second = first.terms.value_or(0);
    form_ == Form::kCut ? add(node, out_.node_in(text("{}", second)), Decimal(1))
                        : add(node, node, Decimal(second));
  }

  /// Nodes count from 1, unless one is 0 or the form says so. Returns how many there are.
  Var settle_numbering() {
    const bool from_zero = has_node_zero_ || has(Header::kQbsolv) ||
                           (out_.remarks.form && !has(Header::kMatrixMarket));
    const Var first = from_zero ? 0 : 1;
    if (first == 1) out_.count_from_one();
    const Var used = out_.terms() == 0 ? 0 : highest_ + 1 - first;
    if (!counts_) return used;
    if (used > counts_->nodes) {
      fail_at(out_.name, std::max<std::uint64_t>(highest_line_, 1),
              text("node {}, but the header declares {} nodes, which count from {}", highest_,
                   counts_->nodes, first));
    }
    return static_cast<Var>(counts_->nodes);
  }

  Collector& out_;
  Form form_;
  bool started_ = false;
  bool has_node_zero_ = false;
  std::optional<Counts> counts_;

  /// Those with two fields.
  std::uint64_t short_lines_ = 0;
  std::uint64_t first_short_line_ = 0;
  bool last_is_short_ = false;
  Var highest_ = 0;
  std::uint64_t highest_line_ = 0;
};

}  // namespace

Instance read_terms(Source& source, Collector& collector) {
  return TermReader(collector).read(source);
}

}  // namespace oscsat::quadratic
