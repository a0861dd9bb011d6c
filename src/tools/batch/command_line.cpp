#include "tools/batch/command_line.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat::batch {
namespace {

constexpr std::string_view kShellAdvice =
    R"(hand the file to a shell as an argument: sh -c 'xzcat "$0" | solver' {})";
constexpr std::string_view kShellOperators = "|&;<>()$`";

bool is_plain_word(std::string_view word) {
  const auto plain = [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= '0' && letter <= '9') ||
           std::string_view("_-+./:@=").find(letter) != std::string_view::npos;
  };
  return !word.empty() && std::all_of(word.begin(), word.end(), plain);
}

std::vector<std::string> split_words(std::string_view command) {
  std::vector<std::string> words;
  // The one that is open, or 0.
  char quote = 0;
  bool in_word = false;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char letter = command[at];
    if (!quote && (letter == ' ' || letter == '\t' || letter == '\n')) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const bool escapes =
        letter == '\\' && at + 1 < command.size() &&
        (!quote || (quote == '"' && command.find_first_of("\"\\$`", at + 1) == at + 1));
    if (escapes) {
      words.back() += command[++at];
    } else if (quote && letter == quote) {
      quote = 0;
    } else if (!quote && (letter == '\'' || letter == '"')) {
      quote = letter;
    } else if (!quote && kShellOperators.find(letter) != std::string_view::npos) {
      throw UsageError(
          text("no shell reads the command, so '{}' has no meaning; {}", letter, kShellAdvice));
    } else {
      words.back() += letter;
    }
  }
  if (quote) throw UsageError(text("a {} quote is not closed", quote));
  return words;
}

}  // namespace

std::vector<std::string> parse_solver_command(std::string_view command) {
  std::vector<std::string> words = split_words(command);
  bool has_instance = false;
  for (const std::string& word : words) {
    if (word.find("{}") == std::string::npos) continue;
    if (&word == words.data()) throw UsageError("the command must start with a program");
    if (word.find_first_of(text("{} \t\n'\"", kShellOperators)) != std::string::npos) {
      throw UsageError(text("in '{}' a file's name could be read as code; {}", word, kShellAdvice));
    }
    has_instance = true;
  }
  if (!has_instance) throw UsageError("the command needs {} where the instance's path belongs");
  return words;
}

std::vector<std::string> fill_in(std::span<const std::string> words, const Placeholders& values) {
  const std::array<std::pair<std::string_view, std::string>, 4> meanings = {{
      {"{}", values.instance},
      {"{seed}", text("{}", values.seed)},
      {"{seconds}", text("{}", values.seconds)},
      {"{target}", values.target.to_string()},
  }};
  std::vector<std::string> filled;
  for (std::string_view rest : words) {
    std::string& word = filled.emplace_back();
    while (!rest.empty()) {
      const auto* found = std::find_if(meanings.begin(), meanings.end(), [&](const auto& meaning) {
        return rest.starts_with(meaning.first);
      });
      word += found != meanings.end() ? std::string_view(found->second) : rest.substr(0, 1);
      rest.remove_prefix(found != meanings.end() ? found->first.size() : 1);
    }
  }
  return filled;
}

std::string shell_line(std::span<const std::string> words) {
  std::string line;
  for (const std::string& word : words) {
    // A first word with '=' would be an assignment.
    const bool bare = is_plain_word(word) && (!line.empty() || word.find('=') == std::string::npos);
    if (!line.empty()) line += ' ';
    if (bare || word == "{}") {
      line += word;
      continue;
    }
    line += '\'';
    for (const char letter : word) line += letter == '\'' ? R"('\'')" : std::string(1, letter);
    line += '\'';
  }
  return line;
}

}  // namespace oscsat::batch
