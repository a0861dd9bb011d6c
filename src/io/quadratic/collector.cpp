#include "io/quadratic/collector.hpp"

#include <utility>

#include "io/formats.hpp"
#include "support/decimal.hpp"
#include "support/text.hpp"

namespace oscsat::quadratic {

Var Collector::node_in(std::string_view field) const {
  const std::optional<std::uint64_t> node = exact_whole(field);
  if (!node)
    fail(text("{} is not a node's number; comments start with '#'", quoted_excerpt(field)));
  if (*node >= kMaxVariables)
    fail(text("node {} is past the limit of {}", *node, kMaxVariables - 1));
  return static_cast<Var>(*node);
}

Decimal Collector::coefficient_in(std::string_view field) const {
  const std::optional<Decimal> coefficient = Decimal::parse(field);
  if (!coefficient)
    fail(
        text("{} is not a number of up to {} digits", quoted_excerpt(field), Decimal::kMostDigits));
  return *coefficient;
}

void Collector::add(Var first, Var second, const Decimal& coefficient) {
  if (first == second && form == Form::kCut) note_loop();
  if (!polynomial_.add(first, second, coefficient)) {
    fail(
        text("the coefficients up to here need more than {} digits to be added exactly; round "
             "the smallest",
             Decimal::kMostDigits));
  }
  if (coefficient.places() > most_places_) {
    most_places_ = coefficient.places();
    longest_line_ = line;
  }
  if (++terms_ > kMaxClauses / 2) fail(text("more than {} {}s", kMaxClauses / 2, noun()));
  if (polynomial_.bytes_to_solve() > options.memory_limit.value_or(kMaxCost)) {
    fail(text("the {}s up to here already need more than the memory limit of {} bytes", noun(),
              options.memory_limit.value_or(0)));
  }
  pairs_ += first != second ? 1 : 0;
  if (options.keep_lines) lines_.push_back(line);
}

void Collector::note_loop() {
  const bool named = has_extension_of(Format::kGset, name) && !remarks.banner;
  if (options.format == Format::kAuto && !named && !is_known_graph)
    fail("a node is joined to itself, so this may be no graph; pass --format ising, qubo or gset");
  if (terms_ == pairs_) warn(line, "an edge from a node to itself is in no cut");
}

void Collector::hear(std::string_view comment) {
  if (comment.empty()) return;
  at_line(name, line, [&] { remarks.hear(comment); });
  if (!remarks.form || remarks.form == form) return;
  const bool spins = remarks.form == Form::kSpins;
  fail(text("this says that the file is {}; pass --format {}", spins ? "an Ising model" : "a QUBO",
            spins ? "ising" : "qubo"));
}

void Collector::count_pairs(Convention convention) {
  const std::optional<Pairs> wanted = options.pairs ? options.pairs : convention.pairs;
  if ((!wanted && !convention.in_doubt) || pairs_ == 0) return;
  const Mirroring mirroring = polynomial_.mirroring();
  if (!wanted) {
    if (mirroring == Mirroring::kNone)
      warn(1,
           "each pair counts once; half of a symmetric matrix, as in MQLib, OR-Library and Biq "
           "Mac, needs --pairs twice");
    return;
  }
  if (mirroring == Mirroring::kSome) {
    if (options.pairs == Pairs::kTwice)
      fail(
          "--pairs twice is for a symmetric matrix, but some pairs are listed both ways and others "
          "not");
    if (!options.pairs && convention.in_doubt)
      warn(1,
           "some pairs are listed both ways, so this is no symmetric matrix, and each line counts "
           "once");
    return;
  }
  const Pairs listed = mirroring == Mirroring::kAll ? Pairs::kTwice : Pairs::kOnce;
  if (listed == wanted) return;
  if (wanted == Pairs::kOnce) polynomial_.drop_mirrors(lines_);
  if (wanted == Pairs::kTwice)
    at_line(name, line, [&] { polynomial_.multiply(Decimal(2), Polynomial::Which::kPairs); });
  if (options.pairs || !convention.in_doubt) return;
  warn(1,
       text("each pair is listed {0} and counts {1}, {2}; --pairs {0} counts the lines as they are",
            name_of(listed), name_of(*wanted),
            wanted == Pairs::kOnce ? "as one edge" : "as in a symmetric matrix"));
}

Instance Collector::finish(Var variables, Convention convention) {
  count_pairs(convention);
  at_line(name, line, [&] {
    if (remarks.offset) polynomial_.add_constant(*remarks.offset);
    if (remarks.scale) polynomial_.multiply(*remarks.scale, Polynomial::Which::kAll);
  });
  const Sense usual = form == Form::kCut ? Sense::kMaximise : Sense::kMinimise;
  std::optional<Instance> instance =
      std::move(polynomial_)
          .to_instance(form, options.sense.value_or(remarks.sense.value_or(usual)), variables,
                       lines_);
  if (!instance) fail("the sizes of the coefficients add up to more than 2^60");
  if (const std::optional<Objective>& objective = instance->objective;
      objective && objective->rounding > 0) {
    instance->warnings.push_back(
        text("{}:{}: the search sees coefficients cut to {} decimal places, so it proves no "
             "optimum; the values printed are exact",
             name, longest_line_, objective->places));
  }
  instance->warnings.insert(instance->warnings.end(), warnings_.begin(), warnings_.end());
  return *std::move(instance);
}

void Collector::warn(std::uint64_t at, std::string_view cause) {
  warnings_.push_back(text("{}:{}: {}", name, at, cause));
}

}  // namespace oscsat::quadratic
