// The one place where input is opened, decompressed and decoded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>

namespace oscsat {

/// Why a source cannot go on. Its reader knows the file and line, and makes an InputError of it.
class SourceFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A stream of bytes.
class Source {
 public:
  virtual ~Source() = default;

  /// Fills `buffer`, and returns less than its size only at the end. Throws SourceFailure.
  std::size_t read(std::span<char> buffer);
  /// The next `count` bytes, or all that are left, without consuming them.
  std::string_view peek(std::size_t count);
  /// The stream's whole length if that is known, else 0.
  [[nodiscard]] virtual std::uint64_t size_hint() const { return 0; }

 private:
  /// Returns 0 only at the end.
  virtual std::size_t read_some(std::span<char> buffer) = 0;

  std::string peeked_;
  bool ended_ = false;
};

/// The text of a file, or of standard input for "-": decompressed, without a byte-order mark, and
/// with UTF-16 turned into UTF-8. Throws InputError. After a requested stop, reading throws Error.
std::unique_ptr<Source> open_text(const std::string& path, const std::stop_token& cancel = {});
/// The same for bytes that outlive the source.
std::unique_ptr<Source> open_text_in_memory(std::string_view bytes, const std::string& name);

/// All the text at once, for files that are small beside an instance.
std::string read_text(const std::string& path);
std::string decode_text(std::string_view bytes, const std::string& name);

/// What messages call the file at `path`.
std::string display_name(const std::string& path);
/// The start of `word` in quotes, with unprintable bytes escaped, for a message.
std::string quoted_excerpt(std::string_view word);

}  // namespace oscsat
