// Reading DIMACS CNF and WCNF, plain or compressed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "oscsat/formula.hpp"

namespace oscsat {

/// The most text a file may hold, after decompression.
inline constexpr std::uint64_t kMaxTextBytes = std::uint64_t{1} << 34;

/// How to read a file that has no `p` header.
enum class Format : std::uint8_t { kAuto, kCnf, kWcnf };

struct ReadOptions {
  Format format = Format::kAuto;
  /// Fill Instance::lines.
  bool keep_lines = false;
  /// Bytes. Reading stops with an InputError once the clauses leave no room to solve them.
  std::optional<std::uint64_t> memory_limit;
  /// Called between pieces of a long file.
  std::function<void()> on_progress;
  /// A requested stop makes reading throw Error.
  std::stop_token cancel;
};

struct Instance {
  Formula formula;
  /// The line on which each clause starts, if asked for.
  std::vector<std::uint64_t> lines;
  /// Oddities that do not change the meaning, such as a header whose counts are off.
  std::vector<std::string> warnings;
};

/// Reads `path`, or standard input for "-". Throws InputError with file, line and cause.
Instance read_file(const std::string& path, const ReadOptions& options = {});
/// The same for a file's bytes in memory. `name` stands for the file in messages.
Instance read_bytes(std::string_view bytes, const std::string& name = "<memory>",
                    const ReadOptions& options = {});

}  // namespace oscsat
