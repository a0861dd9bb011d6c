// The list of subcommands, in the order of the help.
#include "cli/commands.hpp"

#include <initializer_list>

namespace oscsat::cli {
namespace {

constexpr std::initializer_list<CommandEntry> kCommands{};

std::span<const CommandEntry> top_level_commands() { return kCommands; }

constexpr CommandEntry kProgram{"oscsat", "A MaxSAT solver that simulates coupled oscillators",
                                nullptr, top_level_commands};

}  // namespace

const CommandEntry& program() { return kProgram; }

std::string_view version() { return OSCSAT_VERSION; }

}  // namespace oscsat::cli
