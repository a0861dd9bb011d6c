// Subcommands. Each lives in a file of its own and has a line in commands.cpp.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "cli/options/option.hpp"

namespace oscsat::cli {

inline constexpr int kExitSuccess = 0;
/// Bad input, or a check that failed.
inline constexpr int kExitFailure = 1;
inline constexpr int kExitUsage = 2;

class Command {
 public:
  virtual ~Command() = default;
  /// Binds the options to members. It has no other effect, since the manuals call it too.
  virtual void describe(OptionList& options) = 0;
  /// Paragraphs for the end of the help. Indented lines, such as examples, are kept as they are.
  [[nodiscard]] virtual std::string_view details() const { return {}; }
  /// Returns the exit code. A UsageError ends the program with 2, any other exception with 1.
  virtual int run() = 0;
};

/// A command, or a group of commands such as `circuit`. Exactly one of the functions is set.
struct CommandEntry {
  std::string_view name;
  std::string_view summary;
  std::unique_ptr<Command> (*make)() = nullptr;
  std::span<const CommandEntry> (*subcommands)() = nullptr;
};

/// The program itself: the group of all commands.
const CommandEntry& program();

/// The program's version, such as "0.1.0".
std::string_view version();

}  // namespace oscsat::cli
