#include "cli/options/option.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "oscsat/error.hpp"
#include "support/decimal.hpp"

namespace oscsat::cli {
namespace {

std::string describe_range(Range range) {
  const bool has_low = std::isfinite(range.low);
  const bool has_high = range.high < 0x1p63;
  if (has_low && has_high) return text("{} to {}", range.low, range.high);
  if (has_low) return text("at least {}", range.low);
  return has_high ? text("at most {}", range.high) : "";
}

void check_range(std::string_view word, double value, Range range) {
  if (value < range.low || value > range.high) {
    throw UsageError(text("{} is out of range ({})", word, describe_range(range)));
  }
}

std::optional<std::uint64_t> bytes_in_unit(std::string unit) {
  unit = lower_case(unit);
  if (unit == "b") return 1;
  const std::size_t power = unit.empty() ? std::string::npos : std::string("kmgt").find(unit[0]);
  if (power == std::string::npos) return std::nullopt;
  unit.erase(0, 1);
  if (!unit.empty() && unit != "ib" && unit != "b") return std::nullopt;
  std::uint64_t bytes = 1;
  for (std::size_t done = 0; done <= power; ++done) bytes *= unit == "b" ? 1000 : 1024;
  return bytes;
}

}  // namespace

double parse_real(std::string_view word, Range range) {
  double value = 0;
  const char* const end = word.data() + word.size();
  const auto result = std::from_chars(word.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value)) {
    throw UsageError(text("'{}' is not a number", word));
  }
  check_range(word, value, range);
  return value;
}

std::uint64_t parse_whole(std::string_view word, Range range) {
  const std::optional<std::uint64_t> value = exact_whole(word);
  if (!value) throw UsageError(text("'{}' is not a whole number from 0 to 2^64 - 1", word));
  check_range(word, static_cast<double>(*value), range);
  return *value;
}

std::uint64_t parse_size(std::string_view word) {
  constexpr std::uint64_t kTooLarge = std::uint64_t{1} << 63;
  const std::size_t digits = std::min(word.find_first_not_of("0123456789."), word.size());
  const std::size_t letters = std::min(word.find_first_not_of(' ', digits), word.size());
  const std::optional<std::uint64_t> unit = bytes_in_unit(std::string(word.substr(letters)));
  const std::uint64_t bytes = unit ? scaled_decimal(word.substr(0, digits), *unit).value_or(0) : 0;
  if (bytes == 0 || bytes >= kTooLarge) {
    throw UsageError(text("'{}' is not a size with a unit, such as 512M or 4G", word));
  }
  return bytes;
}

Option& OptionList::custom(std::string names, std::string value_name, std::string help,
                           std::function<void(const std::string&)> store) {
  Option& option = options_.emplace_back();
  option.names = std::move(names);
  option.value_name = std::move(value_name);
  option.help = std::move(help);
  option.section = section_;
  option.store = std::move(store);
  return option;
}

Option& OptionList::flag(std::string names, std::string help, bool& variable, bool value) {
  return custom(std::move(names), "", std::move(help),
                [&variable, value](const std::string& /*word*/) { variable = value; });
}

Option& OptionList::string(std::string names, std::string value_name, std::string help,
                           std::string& variable) {
  Option& option = custom(std::move(names), std::move(value_name), std::move(help),
                          [&variable](const std::string& word) { variable = word; });
  option.default_value = variable;
  return option;
}

Option& OptionList::strings(std::string names, std::string value_name, std::string help,
                            std::vector<std::string>& variable) {
  return custom(std::move(names), std::move(value_name), std::move(help),
                [&variable](const std::string& word) { variable.push_back(word); })
      .repeat();
}

Option& OptionList::size(std::string names, std::string help,
                         std::optional<std::uint64_t>& variable) {
  return custom(std::move(names), "SIZE", std::move(help),
                [&variable](const std::string& word) { variable = parse_size(word); });
}

std::vector<OptionSection> OptionList::sections() const {
  std::vector<OptionSection> all;
  const auto place = [&](const Option& option, const std::string& title) {
    auto section = std::ranges::find(all, title, &OptionSection::title);
    if (section == all.end()) section = all.insert(section, {title, {}});
    section->options.push_back(&option);
  };
  for (const Option& option : options_) {
    if (option.positional()) place(option, "Arguments");
  }
  for (const std::string_view name : first_)
    place(*std::ranges::find(options_, name, &Option::long_name), "Common options");
  for (const Option& option : options_) {
    if (!option.positional() && std::ranges::count(first_, option.long_name()) == 0)
      place(option, option.section.empty() ? "Options" : option.section);
  }
  return all;
}

std::string full_help(const Option& option) {
  std::string notes;
  const auto note = [&notes](std::string_view separator, const std::string& words) {
    if (!words.empty()) notes += text("{}{}", notes.empty() ? "" : separator, words);
  };
  for (const std::string& choice : option.choices) note(", ", choice);
  if (option.range) note("; ", describe_range(*option.range));
  if (option.required && !option.positional()) note("; ", "required");
  if (!option.required && !option.default_value.empty()) {
    note("; ", "default " + option.default_value);
  }
  if (option.default_number) note("; ", text("default {}", *option.default_number));
  return notes.empty() ? option.help : text("{} ({})", option.help, notes);
}

}  // namespace oscsat::cli
