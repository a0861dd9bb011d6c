// Command-line options as plain data. The parser, the help, the man page and the shell completions
// all read these descriptions.
#pragma once

#include <concepts>
#include <cstdint>
#include <deque>
#include <functional>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/text.hpp"

namespace oscsat::cli {

/// The values a number may take, both ends included. The type's own limits apply as well.
struct Range {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
};

/// The words that an option takes, and what each means.
template <class Value>
using Words = std::initializer_list<std::pair<std::string_view, Value>>;

/// The same where they are not known until the program runs.
template <class Value>
using Meanings = std::vector<std::pair<std::string_view, Value>>;

/// A rule that ties one option to another of the same command.
struct OptionRule {
  enum class Kind : std::uint8_t { kNeeds, kExcludes };

  Kind kind;
  /// The other option's long name.
  std::string_view other;
  /// What to tell a user who breaks the rule.
  std::string_view message;
};

struct Option {
  /// `--seed`, or `-q,--quiet`. A name without dashes, such as `FILE`, is a positional argument.
  std::string names;
  /// What stands for the value in the help; empty for a flag. Shells complete paths for values and
  /// positional arguments whose name is not a number's or a choice's.
  std::string value_name;
  std::string help;
  /// The heading under which the help lists it; empty for the first, general one.
  std::string section;
  /// The bound variable's value before parsing, if that is worth showing.
  std::string default_value;
  /// The same for a number, which is formatted only if a manual asks.
  std::optional<double> default_number;
  std::vector<std::string> choices;
  std::optional<Range> range;
  std::vector<OptionRule> rules;
  bool required = false;
  /// May be given several times; a positional argument takes all that remain.
  bool repeated = false;
  /// Stores one value ("" for a flag). Throws UsageError with the cause; the parser adds the name.
  /// Options are stored in the order of their list, not of the command line.
  std::function<void(const std::string&)> store;

  [[nodiscard]] bool positional() const { return names.front() != '-'; }
  [[nodiscard]] bool is_flag() const { return value_name.empty(); }
  /// `--quiet` of `-q,--quiet`.
  [[nodiscard]] std::string long_name() const { return names.substr(names.find(',') + 1); }

  Option& require() {
    required = true;
    return *this;
  }
  Option& repeat() {
    repeated = true;
    return *this;
  }
  /// The arguments of these two must outlive the option.
  Option& needs(std::string_view other, std::string_view message) {
    rules.push_back({OptionRule::Kind::kNeeds, other, message});
    return *this;
  }
  Option& excludes(std::string_view other, std::string_view message) {
    rules.push_back({OptionRule::Kind::kExcludes, other, message});
    return *this;
  }
};

struct OptionSection {
  std::string title;
  std::vector<const Option*> options;
};

/// Each throws UsageError unless all of `word` is such a value. Whole numbers may be written `1e6`.
double parse_real(std::string_view word, Range range = {});
std::uint64_t parse_whole(std::string_view word, Range range = {});
/// Bytes, from a number with a unit: `512M`, `1.5GiB`, `2GB`. A bare letter is a power of 1024.
std::uint64_t parse_size(std::string_view word);

/// Binds options to variables, which must outlive the list.
class OptionList {
 public:
  /// Options added from now on are listed under `title`.
  void section(std::string title) { section_ = std::move(title); }

  /// An option with a value that `store` interprets, or a flag if `value_name` is empty.
  Option& custom(std::string names, std::string value_name, std::string help,
                 std::function<void(const std::string&)> store);

  /// Sets `variable` to `value` when given: `flag("--no-post", "…", post_process, false)`.
  Option& flag(std::string names, std::string help, bool& variable, bool value = true);
  Option& string(std::string names, std::string value_name, std::string help,
                 std::string& variable);
  Option& strings(std::string names, std::string value_name, std::string help,
                  std::vector<std::string>& variable);
  /// A number of bytes with a unit.
  Option& size(std::string names, std::string help, std::optional<std::uint64_t>& variable);

  /// A double, or an integer that is not negative.
  template <class Number>
  Option& number(std::string names, std::string value_name, std::string help, Number& variable,
                 Range range = {}) {
    Option& option =
        bind<Number>(std::move(names), std::move(value_name), std::move(help), variable, range);
    option.default_value = text("{}", variable);
    return option;
  }
  template <class Number>
  Option& number(std::string names, std::string value_name, std::string help,
                 std::optional<Number>& variable, Range range = {}) {
    return bind<Number>(std::move(names), std::move(value_name), std::move(help), variable, range);
  }

  // NOLINTBEGIN(performance-unnecessary-value-param): the check overlooks moves in templates.

  /// One of several words: `choice("--model", "NAME", "…", model, {{"paper", Model::kPaper}, …})`.
  template <class Value>
  Option& choice(std::string names, std::string value_name, std::string help, Value& variable,
                 const std::type_identity_t<Meanings<Value>>& meanings) {
    Option& option = custom(std::move(names), std::move(value_name), std::move(help),
                            [&variable, meanings](const std::string& word) {
                              for (const auto& meaning : meanings) {
                                if (meaning.first == word) variable = meaning.second;
                              }
                            });
    for (const auto& meaning : meanings) {
      option.choices.emplace_back(meaning.first);
      if (meaning.second == variable) option.default_value = meaning.first;
    }
    return option;
  }

  /// Makes these options, in this order, the first section of the help. They must have been added.
  void put_first(std::vector<std::string_view> long_names) { first_ = std::move(long_names); }

  [[nodiscard]] const std::deque<Option>& all() const { return options_; }
  /// As every manual shows them, with the positional arguments first.
  [[nodiscard]] std::vector<OptionSection> sections() const;

 private:
  template <class Number, class Variable>
  Option& bind(std::string names, std::string value_name, std::string help, Variable& variable,
               Range range) {
    Option& option = custom(std::move(names), std::move(value_name), std::move(help),
                            [&variable, range](const std::string& word) mutable {
                              if constexpr (std::floating_point<Number>) {
                                variable = parse_real(word, range);
                              } else {
                                const auto most =
                                    static_cast<double>(std::numeric_limits<Number>::max());
                                if (range.high > most) range.high = most;
                                variable = static_cast<Number>(parse_whole(word, range));
                              }
                            });
    option.range = range;
    return option;
  }

  // NOLINTEND(performance-unnecessary-value-param)

  std::deque<Option> options_;
  std::string section_;
  std::vector<std::string_view> first_;
};

/// The help of `option` followed by its choices, range and default, as every manual shows it.
std::string full_help(const Option& option);

}  // namespace oscsat::cli
