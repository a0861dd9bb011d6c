#include "cli/commands/help.hpp"

#include <algorithm>

namespace oscsat::cli {
namespace {

constexpr std::size_t kHelpWidth = 80;
constexpr std::size_t kOptionColumn = 28;
constexpr std::size_t kCommandColumn = 20;

/// Breaks `words` into lines. The first continues from column `indent`; the others start there.
std::string wrap_words(std::string_view words, std::size_t indent) {
  std::string lines;
  while (words.size() > kHelpWidth - indent) {
    const std::size_t gap = words.rfind(' ', kHelpWidth - indent);
    if (gap == std::string_view::npos) break;
    lines += text("{}\n{:{}}", words.substr(0, gap), "", indent);
    words.remove_prefix(gap + 1);
  }
  return text("{}{}\n", lines, words);
}

std::string help_row(std::string_view term, std::string_view meaning, std::size_t column) {
  if (term.size() + 4 > column) {
    return text("  {}\n{:{}}{}", term, "", column, wrap_words(meaning, column));
  }
  return text("  {:{}}{}", term, column - 2, wrap_words(meaning, column));
}

std::string help_term(const Option& option) {
  if (option.positional()) return option.names;
  std::string term = option.names;
  if (const std::size_t comma = term.find(','); comma != std::string::npos) {
    term.insert(comma + 1, 1, ' ');
  }
  return option.is_flag() ? term : text("{} {}", term, option.value_name);
}

std::string help_sections(const OptionList& options) {
  std::string all;
  for (const OptionSection& section : options.sections()) {
    all += text("\n{}:\n", section.title);
    for (const Option* option : section.options)
      all += help_row(help_term(*option), full_help(*option), kOptionColumn);
  }
  return all;
}

std::string help_details(std::string_view details) {
  std::string all = details.empty() ? "" : "\n";
  while (!details.empty()) {
    const std::string_view line = details.substr(0, details.find('\n'));
    all += line.starts_with(' ') ? text("{}\n", line) : wrap_words(line, 0);
    details.remove_prefix(std::min(line.size() + 1, details.size()));
  }
  return all;
}

std::string group_help(std::string_view path, const CommandEntry& group) {
  const bool top = &group == &program();
  std::string all = text("{}.\n\nUsage: {} COMMAND [OPTIONS]\n", group.summary, path);
  if (top) all += "       oscsat FILE [SECONDS]    as the MaxSAT Evaluation calls it\n";
  if (top) all += "       oscsat --version\n";
  all += "\nCommands:\n";
  for (const CommandEntry& entry : group.subcommands()) {
    all += help_row(entry.name, entry.summary, kCommandColumn);
  }
  return text("{}\n'{} COMMAND --help' lists a command's options.\n", all, path);
}

}  // namespace

std::string synopsis(const OptionList& options) {
  std::string all;
  for (const Option& option : options.all()) {
    if (!option.positional() && !option.required) continue;
    const std::string term = help_term(option) + (option.repeated ? "..." : "");
    all += option.required ? text("{} ", term) : text("[{}] ", term);
  }
  return all + "[OPTIONS]";
}

std::string help_text(std::string_view path, const CommandEntry& entry) {
  if (entry.make == nullptr) return group_help(path, entry);
  const std::unique_ptr<Command> command = entry.make();
  OptionList options;
  command->describe(options);
  return text("{}.\n\nUsage: {} {}\n{}{}", entry.summary, path, synopsis(options),
              help_sections(options), help_details(command->details()));
}

}  // namespace oscsat::cli
