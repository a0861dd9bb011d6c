// String formatting with fmt. Its large implementation is compiled once, in text.cpp.
#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>

namespace oscsat {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

/// `fmt::format` for numbers, characters and strings.
template <class... Args>
std::string text(fmt::format_string<Args...> pattern, Args&&... arguments) {
  return format_arguments(pattern, fmt::make_format_args(arguments...));
}

std::string lower_case(std::string_view word);

/// The words as a choice in a sentence: "a, b or c".
std::string alternatives(std::span<const std::string_view> words);

}  // namespace oscsat
