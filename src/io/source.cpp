#include "io/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "io/compression.hpp"
#include "io/encoding.hpp"
#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

constexpr std::size_t kMaxWholeText = std::size_t{1} << 31;

std::string last_system_error() { return std::generic_category().message(errno); }

class FileSource final : public Source {
 public:
  FileSource(const std::string& path, std::stop_token cancel)
      : descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        cancel_(std::move(cancel)) {
    if (descriptor_ < 0) {
      throw InputError(text("{}: cannot open: {}", display_name(path), last_system_error()));
    }
    struct stat status {};
    regular_ = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
    if (S_ISDIR(status.st_mode)) {
      close(descriptor_);
      throw InputError(text("{}: this is a folder; give a file", display_name(path)));
    }
    if (regular_) size_ = status.st_size;
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  [[nodiscard]] std::uint64_t size_hint() const override { return size_; }

 private:
  std::size_t read_some(std::span<char> buffer) override {
    constexpr int kPollMilliseconds = 20;
    while (true) {
      if (cancel_.stop_requested()) throw Error("reading was cancelled");
      pollfd wanted{descriptor_, POLLIN, 0};
      if (!regular_ && poll(&wanted, 1, kPollMilliseconds) <= 0) continue;
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return count;
      if (errno != EINTR && errno != EAGAIN) {
        throw SourceFailure("cannot read: " + last_system_error());
      }
    }
  }

  int descriptor_;
  std::stop_token cancel_;
  bool regular_ = false;
  std::uint64_t size_ = 0;
};

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes), size_(bytes.size()) {}

  [[nodiscard]] std::uint64_t size_hint() const override { return size_; }

 private:
  std::size_t read_some(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

  std::string_view rest_;
  std::uint64_t size_;
};

std::unique_ptr<Source> as_text(std::unique_ptr<Source> raw, const std::string& name) {
  try {
    return decoded(decompressed(std::move(raw)));
  } catch (const SourceFailure& failure) {
    throw InputError(text("{}:1: {}", name, failure.what()));
  }
}

std::string whole_text(Source& source, const std::string& name) {
  constexpr std::size_t kPiece = std::size_t{1} << 14;
  std::string all;
  try {
    for (std::size_t count = kPiece; count == kPiece;) {
      const std::size_t size = all.size();
      if (size >= kMaxWholeText) throw SourceFailure("the text is past the limit of 2 GiB");
      all.resize(size + kPiece);
      count = source.read({all.data() + size, kPiece});
      all.resize(size + count);
    }
  } catch (const SourceFailure& failure) {
    const auto line = std::count(all.begin(), all.end(), '\n') + 1;
    throw InputError(text("{}:{}: {}", name, line, failure.what()));
  }
  return all;
}

}  // namespace

std::size_t Source::read(std::span<char> buffer) {
  std::size_t filled = peeked_.copy(buffer.data(), buffer.size());
  peeked_.erase(0, filled);
  while (filled < buffer.size() && !ended_) {
    const std::size_t count = read_some(buffer.subspan(filled));
    ended_ = count == 0;
    filled += count;
  }
  return filled;
}

std::string_view Source::peek(std::size_t count) {
  if (peeked_.size() < count) {
    std::string ahead(count, '\0');
    ahead.resize(read(ahead));
    peeked_ = std::move(ahead);
  }
  return std::string_view(peeked_).substr(0, count);
}

std::unique_ptr<Source> open_text(const std::string& path, const std::stop_token& cancel) {
  return as_text(std::make_unique<FileSource>(path, cancel), display_name(path));
}

std::unique_ptr<Source> open_text_in_memory(std::string_view bytes, const std::string& name) {
  return as_text(std::make_unique<MemorySource>(bytes), name);
}

std::string read_text(const std::string& path) {
  return whole_text(*open_text(path), display_name(path));
}

std::string decode_text(std::string_view bytes, const std::string& name) {
  return whole_text(*open_text_in_memory(bytes, name), name);
}

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string quoted_excerpt(std::string_view word) {
  constexpr std::size_t kMostLetters = 32;
  std::string shown;
  for (const char letter : word.substr(0, kMostLetters)) {
    const auto byte = static_cast<unsigned char>(letter);
    shown += byte >= ' ' && byte <= '~' ? std::string(1, letter) : text("\\x{:02x}", byte);
  }
  return text("'{}{}'", shown, word.size() > kMostLetters ? "..." : "");
}

}  // namespace oscsat
