// The program's commands and options, laid out for the writers of manuals.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands/command.hpp"

namespace oscsat::cli {

/// Prose, or the lines of an example without their indentation.
struct Paragraph {
  bool verbatim = false;
  std::vector<std::string_view> lines;
};

/// A command, or a group, which has no options.
struct CommandPage {
  /// As typed: "oscsat circuit run".
  std::string path;
  const CommandEntry* entry = nullptr;
  std::unique_ptr<Command> command;
  std::unique_ptr<OptionList> options;

  [[nodiscard]] bool is_group() const { return command == nullptr; }

  [[nodiscard]] std::vector<Paragraph> details() const;
};

/// The program first, and each group before its commands.
std::vector<CommandPage> command_pages();

/// `-q` and `--quiet` of `-q,--quiet`.
std::vector<std::string> spellings(const Option& option);
/// Whether a shell should offer file names for the option's value.
bool takes_path(const Option& option);

std::string man_page();
std::string markdown_reference();
std::string bash_completion();
std::string zsh_completion();

}  // namespace oscsat::cli
