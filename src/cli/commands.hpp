// What each subcommand's file offers to the list in commands.cpp.
#pragma once

#include "cli/command.hpp"

namespace oscsat::cli {

std::unique_ptr<Command> make_solve_command();

std::unique_ptr<Command> make_verify_command();

std::span<const CommandEntry> generate_commands();

}  // namespace oscsat::cli
