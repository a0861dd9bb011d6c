// Writing files so that nothing is lost: every write is checked, and a file that exists keeps its
// content until the new one is complete.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace oscsat {

/// Collects its content in a temporary file beside `path`, which `commit` renames. "-" is standard
/// output; it, devices and pipes are written directly. Every failure throws Error with the path.
class OutputFile {
 public:
  /// A pipe that nobody reads is waited for until `is_overdue`, if given, and then for a quarter of
  /// a second.
  explicit OutputFile(std::string path, std::function<bool()> is_overdue = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Without a `commit`, leaves `path` as it was.
  ~OutputFile();

  /// Buffered, so small pieces are cheap.
  void write(std::string_view bytes);
  /// Takes back all but the first `size` bytes. It needs a regular file.
  void truncate(std::uint64_t size);
  /// Call it once, last.
  void commit();

 private:
  void open_directly(bool is_pipe);
  void flush();

  std::string path_;
  std::function<bool()> is_overdue_;
  /// `path_` with symbolic links resolved. Empty when writing directly.
  std::string destination_;
  /// Empty while the file has no name: until `commit`, where the file system allows that.
  std::string temporary_;
  std::string buffer_;
  int descriptor_ = -1;
};

/// Replaces the content of `path` in one step.
void write_file(const std::string& path, std::string_view content,
                std::function<bool()> is_overdue = {});

/// Throws the Error that writing `path` would, and changes nothing. Call it before a long run.
void check_writable(const std::string& path);

/// Whether both paths name one existing regular file: an output must not replace an input.
bool same_file(const std::string& first, const std::string& second);

/// Writes all of `bytes` to a file descriptor, or throws Error about `name`.
void write_all(int descriptor, std::string_view bytes, std::string_view name,
               const std::function<bool()>& is_overdue = {});

}  // namespace oscsat
