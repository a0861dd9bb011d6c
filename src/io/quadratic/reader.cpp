#include "io/quadratic/reader.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "io/formats.hpp"
#include "io/quadratic/lines.hpp"
#include "io/quadratic/polynomial.hpp"
#include "support/decimal.hpp"
#include "support/text.hpp"

namespace oscsat::quadratic {
namespace {

std::optional<Form> form_named_by(const Line& line) {
  if (line.count >= 2 && line.fields[0] == "p" && line.fields[1] == "qubo") return Form::kBinary;
  if (line.comment.find("vartype=BINARY") != std::string_view::npos) return Form::kBinary;
  if (line.comment.find("vartype=SPIN") != std::string_view::npos) return Form::kSpins;
  return std::nullopt;
}

std::optional<Form> form_named_in(std::string_view start) {
  while (!start.empty()) {
    const Line line(take_line(start));
    if (const std::optional<Form> form = form_named_by(line); form || line.count > 0) return form;
  }
  return std::nullopt;
}

bool is_row_of_titles(const Line& line) {
  const auto is_title = [](std::string_view field) {
    return (field[0] | ' ') >= 'a' && (field[0] | ' ') <= 'z';
  };
  return line.count >= 2 && line.count <= 3 &&
         std::all_of(line.fields.begin(), line.fields.begin() + line.count, is_title);
}

struct Counts {
  std::uint64_t nodes = 0;
  std::optional<std::uint64_t> terms;
  std::uint64_t line = 0;
  /// It is two bare numbers, which could be a term.
  bool bare = false;
};

class TermReader {
 public:
  TermReader(Form form, const std::string& name, const ReadOptions& options)
      : form_(form), name_(name), options_(options) {}

  Instance read(Source& source) {
    for_each_line(source, name_, options_, [this](const Line& line, std::uint64_t number) {
      line_ = number;
      started_ ? read_term(line) : read_opening(line);
    });
    if (!counts_ && terms_ == 0) fail("there is no header and no term");
    settle_bare_counts();
    const Var variables = settle_numbering();
    const Sense sense =
        options_.sense.value_or(form_ == Form::kCut ? Sense::kMaximise : Sense::kMinimise);
    std::optional<Instance> instance =
        std::move(polynomial_).to_instance(form_, sense, variables, lines_);
    if (!instance) fail("the sizes of the coefficients add up to more than 2^60");
    if (counts_ && counts_->terms && counts_->terms != terms_ && counts_->terms != pairs_) {
      warn(counts_->line, text("the header declares {} {}s, but the file has {}", *counts_->terms,
                               noun(), terms_));
    }
    if (const std::optional<Objective>& objective = instance->objective;
        objective && objective->rounding > 0) {
      warn(longest_line_,
           text("the search sees coefficients cut to {} decimal places, so it proves no optimum; "
                "the values printed are exact",
                objective->places));
    }
    instance->warnings = std::move(warnings_);
    return *std::move(instance);
  }

 private:
  [[nodiscard]] std::string_view noun() const { return form_ == Form::kCut ? "edge" : "term"; }

  void read_opening(const Line& line) {
    if (const std::optional<Form> named = form_named_by(line)) {
      if (named != form_) {
        fail(text("this says that the file is {}; pass --format {}",
                  named == Form::kSpins ? "an Ising model" : "a QUBO",
                  named == Form::kSpins ? "ising" : "qubo"));
      }
      counts_from_zero_ = true;
    }
    if (line.count == 0 || is_row_of_titles(line)) return;
    started_ = true;
    if (line.fields[0] == "p") return read_qbsolv_header(line);
    const std::optional<std::uint64_t> nodes = exact_whole(line.fields[0]);
    const std::optional<std::uint64_t> terms = exact_whole(line.fields[1]);
    if (!nodes || line.count > 2 || (line.count == 2 && !terms)) return read_term(line);
    declare({*nodes, terms, line_, line.count == 2});
  }

  void read_qbsolv_header(const Line& line) {
    const std::optional<std::uint64_t> nodes = exact_whole(line.fields[3]);
    const std::optional<std::uint64_t> linear = exact_whole(line.fields[4]);
    const std::optional<std::uint64_t> pairs = exact_whole(line.fields[5]);
    if (line.count != 6 || line.fields[1] != "qubo" || !nodes || !linear || !pairs) {
      fail(form_ == Form::kBinary ? "the header is not 'p qubo TOPOLOGY NODES LINEAR PAIRS'"
                                  : "the header is not 'NODES LINES'");
    }
    declare({*nodes, *linear + *pairs, line_});
  }

  void declare(const Counts& counts) {
    if (counts.nodes > kMaxVariables) {
      fail(text("{} nodes are past the limit of {}", counts.nodes, kMaxVariables));
    }
    counts_ = counts;
  }

  void read_term(const Line& line) {
    if (line.count == 0) return;
    const Var first = node_in(line.fields[0]);
    if (line.has_stray_comma)
      fail("a comma in a number; decimals need a point, and thousands no mark");
    if (line.count == 2 && line.has_gap) fail("a cell is empty");
    if (line.count != 2 && line.count != 3) {
      fail(text("{} fields, where a line has two nodes and a coefficient{}", line.count,
                line.count > 3 ? "; decimals need a point, not a comma" : "; is it cut short?"));
    }
    if (line.count == 3) {
      const Var second = node_in(line.fields[1]);
      add(first, second, coefficient_in(line.fields[2]));
    } else if (form_ == Form::kCut) {
      add(first, node_in(line.fields[1]), Decimal(1));
    } else {
      add(first, first, coefficient_in(line.fields[1]));
    }
    if (line.count == 2 && short_lines_++ == 0) first_short_line_ = line_;
    last_is_short_ = line.count == 2;
  }

  [[nodiscard]] Var node_in(std::string_view field) const {
    const std::optional<std::uint64_t> node = exact_whole(field);
    if (!node)
      fail(text("{} is not a node's number; comments start with '#'", quoted_excerpt(field)));
    if (*node >= kMaxVariables)
      fail(text("node {} is past the limit of {}", *node, kMaxVariables - 1));
    return static_cast<Var>(*node);
  }

  Decimal coefficient_in(std::string_view field) {
    const std::optional<Decimal> coefficient = Decimal::parse(field);
    if (!coefficient) {
      fail(text("{} is not a number of up to {} digits", quoted_excerpt(field),
                Decimal::kMostDigits));
    }
    if (coefficient->places() > most_places_) {
      most_places_ = coefficient->places();
      longest_line_ = line_;
    }
    return *coefficient;
  }

  void add(Var first, Var second, const Decimal& coefficient) {
    if (first == second && form_ == Form::kCut) note_loop();
    if (!polynomial_.add(first, second, coefficient)) {
      fail(
          text("the coefficients up to here need more than {} digits to be added exactly; round "
               "the smallest",
               Decimal::kMostDigits));
    }
    if (++terms_ > kMaxClauses / 2) fail(text("more than {} {}s", kMaxClauses / 2, noun()));
    if (polynomial_.bytes_to_solve() > options_.memory_limit.value_or(kMaxCost)) {
      fail(text("the {}s up to here already need more than the memory limit of {} bytes", noun(),
                options_.memory_limit.value_or(0)));
    }
    pairs_ += first != second ? 1 : 0;
    if (options_.keep_lines) lines_.push_back(line_);
    if (std::min(first, second) == 0) counts_from_zero_ = true;
    if (std::max(first, second) > highest_) {
      highest_ = std::max(first, second);
      highest_line_ = line_;
    }
  }

  void note_loop() {
    if (options_.format == Format::kAuto && !has_extension_of(Format::kGset, name_)) {
      fail(
          "a node is joined to itself, so this may be no graph; pass --format ising, qubo or gset");
    }
    if (terms_ == pairs_) warn(line_, "an edge from a node to itself is in no cut");
  }

  /// Two numbers on the first line are a header, unless other lines have two and the count is off.
  void settle_bare_counts() {
    const bool lone_short_line = short_lines_ == 1 && last_is_short_ && terms_ > 1;
    if (short_lines_ > 0 && (form_ == Form::kBinary || (form_ == Form::kCut && lone_short_line))) {
      fail_at(name_, first_short_line_, "the line has no coefficient; is it cut short?");
    }
    if (!counts_ || !counts_->bare || short_lines_ == 0) return;
    if (counts_->terms == terms_ || counts_->terms == pairs_) {
      if (highest_ <= counts_->nodes) return;
    }
    const Counts first = *std::exchange(counts_, std::nullopt);
    line_ = first.line;
    const auto node = static_cast<Var>(first.nodes);
    if (first.nodes >= highest_ && first.nodes > 1) {
      fail(
          text("this could be a {} or a header, but {} lines follow; correct the count, or give "
               "every line three fields",
               form_ == Form::kCut ? "first edge" : "field", terms_));
    }
    const std::uint64_t second = first.terms.value_or(0);
    form_ == Form::kCut ? add(node, node_in(text("{}", second)), Decimal(1))
                        : add(node, node, Decimal(second));
  }

  /// Nodes count from 1, unless one is 0 or the form says so. Returns how many there are.
  Var settle_numbering() {
    const Var first = counts_from_zero_ ? 0 : 1;
    if (first == 1) polynomial_.count_from_one();
    const Var used = terms_ == 0 ? 0 : highest_ + 1 - first;
    if (!counts_) return used;
    if (used > counts_->nodes) {
      fail_at(name_, std::max<std::uint64_t>(highest_line_, 1),
              text("node {}, but the header declares {} nodes, which count from {}", highest_,
                   counts_->nodes, first));
    }
    return static_cast<Var>(counts_->nodes);
  }

  [[noreturn]] void fail(std::string_view cause) const { fail_at(name_, line_, cause); }
  void warn(std::uint64_t line, std::string_view cause) {
    warnings_.push_back(text("{}:{}: {}", name_, line, cause));
  }

  Form form_;
  const std::string& name_;
  const ReadOptions& options_;
  Polynomial polynomial_;
  std::vector<std::uint64_t> lines_;
  std::vector<std::string> warnings_;
  std::uint64_t line_ = 1;
  bool started_ = false;
  bool counts_from_zero_ = false;
  std::optional<Counts> counts_;

  std::uint64_t terms_ = 0;
  std::uint64_t pairs_ = 0;
  /// Those with two fields.
  std::uint64_t short_lines_ = 0;
  std::uint64_t first_short_line_ = 0;
  bool last_is_short_ = false;
  Var highest_ = 0;
  std::uint64_t highest_line_ = 0;
  int most_places_ = 0;
  std::uint64_t longest_line_ = 0;
};

}  // namespace
}  // namespace oscsat::quadratic

namespace oscsat {

using quadratic::Form;

// A clause ends in 0, and a weight seldom is.
bool looks_like_gset(std::string_view start) {
  bool past_header = false;
  std::size_t edges = 0;
  std::size_t zeros = 0;
  while (!start.empty()) {
    const quadratic::Line line(take_line(start));
    if (line.count == 0 || (start.empty() && edges > 0)) continue;
    const std::optional<std::uint64_t> first = exact_whole(line.fields[0]);
    const std::optional<std::uint64_t> second = exact_whole(line.fields[1]);
    if (!first || !second || line.count > (past_header ? 3 : 2)) return edges > 2 * zeros + 2;
    if (past_header) {
      ++edges;
      zeros += line.fields[line.count - 1] == "0" ? 1 : 0;
    } else if (*second == 0) {
      return false;
    } else {
      past_header = true;
    }
  }
  return edges > 2 * zeros;
}

bool starts_like_qubo(std::string_view start) {
  return quadratic::form_named_in(start) == Form::kBinary;
}

bool starts_like_ising(std::string_view start) {
  return quadratic::form_named_in(start) == Form::kSpins;
}

Instance read_gset(Source& source, const std::string& name, const ReadOptions& options) {
  return quadratic::TermReader(Form::kCut, name, options).read(source);
}

Instance read_qubo(Source& source, const std::string& name, const ReadOptions& options) {
  return quadratic::TermReader(Form::kBinary, name, options).read(source);
}

Instance read_ising(Source& source, const std::string& name, const ReadOptions& options) {
  return quadratic::TermReader(Form::kSpins, name, options).read(source);
}

}  // namespace oscsat
