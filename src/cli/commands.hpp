// What each subcommand's file offers to the list in commands.cpp.
#pragma once

#include "cli/command.hpp"

namespace oscsat::cli {}  // namespace oscsat::cli
