#include "io/compression.hpp"

#include <archive.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <exception>
#include <new>
#include <utility>

#include "support/text.hpp"

namespace oscsat {
namespace {

using namespace std::string_view_literals;

using PackedBuffer = std::array<char, std::size_t{1} << 15>;

[[noreturn]] void fail_to_unpack(std::string_view format, const char* detail) {
  throw SourceFailure(text("the {} data is truncated or damaged ({})", format,
                           detail != nullptr ? detail : "unexpected end"));
}

/// zlib itself reads gzip, since libarchive does not verify that format's checksum.
class GzipSource final : public Source {
 public:
  explicit GzipSource(std::unique_ptr<Source> packed) : packed_(std::move(packed)) {
    constexpr int kGzipWrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  std::size_t read_some(std::span<char> buffer) override {
    const auto room = static_cast<uInt>(std::min(buffer.size(), std::size_t{1} << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room) {
      if (stream_.avail_in == 0) {
        stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
        stream_.avail_in = static_cast<uInt>(packed_->read(input_));
        if (stream_.avail_in == 0 && between_members_) return 0;
      }
      if (between_members_ && *stream_.next_in == 0) {  // Padding to a block's end.
        ++stream_.next_in;
        --stream_.avail_in;
        continue;
      }
      const int outcome = inflate(&stream_, Z_NO_FLUSH);
      if (outcome != Z_OK && outcome != Z_STREAM_END) fail_to_unpack("gzip", stream_.msg);
      between_members_ = outcome == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
    }
    return room - stream_.avail_out;
  }

  std::unique_ptr<Source> packed_;
  z_stream stream_{};
  PackedBuffer input_{};
  bool between_members_ = false;
};

struct ArchiveFilter {
  std::string_view name;
  std::string_view magic;
  int (*enable)(archive*);
};

int enable_zstd([[maybe_unused]] archive* reader) {
#ifdef OSCSAT_WITHOUT_ZSTD
  return ARCHIVE_FATAL;
#else
  return archive_read_support_filter_zstd(reader);
#endif
}

constexpr std::array kArchiveFilters{
    ArchiveFilter{"xz", "\xfd\x37zXZ", archive_read_support_filter_xz},
    ArchiveFilter{"bzip2", "BZh", archive_read_support_filter_bzip2},
    ArchiveFilter{"zstd", "\x28\xb5\x2f\xfd", enable_zstd},
    ArchiveFilter{"zstd", "\x50\x2a\x4d\x18", enable_zstd},
};

class ArchiveSource final : public Source {
 public:
  ArchiveSource(std::unique_ptr<Source> packed, const ArchiveFilter& filter)
      : packed_(std::move(packed)), format_(filter.name) {
    if (!reader_) throw std::bad_alloc();
    // With a mere warning, libarchive would start an outside program.
    if (filter.enable(reader_.get()) != ARCHIVE_OK) {
      throw SourceFailure(text("this build cannot read {} data", format_));
    }
    archive_read_support_format_raw(reader_.get());
    archive_read_support_format_empty(reader_.get());
    if (archive_read_open(reader_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK) fail();
    if (archive_filter_code(reader_.get(), 0) == ARCHIVE_FILTER_NONE) fail();
    archive_entry* entry = nullptr;
    const int outcome = archive_read_next_header(reader_.get(), &entry);
    empty_ = outcome == ARCHIVE_EOF && archive_error_string(reader_.get()) == nullptr;
    if (outcome != ARCHIVE_OK && !empty_) fail();
  }

 private:
  std::size_t read_some(std::span<char> buffer) override {
    if (empty_) return 0;
    const la_ssize_t count = archive_read_data(reader_.get(), buffer.data(), buffer.size());
    if (count < 0) fail();
    return count;
  }

  /// Exceptions must not cross libarchive, so `fail` throws them again on the other side.
  static la_ssize_t supply(archive* /*reader*/, void* context, const void** data) {
    auto& self = *static_cast<ArchiveSource*>(context);
    try {
      *data = self.input_.data();
      return static_cast<la_ssize_t>(self.packed_->read(self.input_));
    } catch (...) {
      self.interruption_ = std::current_exception();
      return -1;
    }
  }

  [[noreturn]] void fail() const {
    if (interruption_) std::rethrow_exception(interruption_);
    fail_to_unpack(format_, archive_error_string(reader_.get()));
  }

  std::unique_ptr<Source> packed_;
  std::string_view format_;
  PackedBuffer input_{};
  std::exception_ptr interruption_;
  bool empty_ = false;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
};

constexpr std::size_t kTarMagicOffset = 257;
constexpr std::string_view kTarMagic = "ustar";

std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source) {
  const std::string_view start = source->peek(kTarMagicOffset + kTarMagic.size());
  if (start.starts_with("\x1f\x8b")) return std::make_unique<GzipSource>(std::move(source));
  for (const ArchiveFilter& filter : kArchiveFilters) {
    if (start.starts_with(filter.magic)) {
      return std::make_unique<ArchiveSource>(std::move(source), filter);
    }
  }
  return source;
}

}  // namespace

std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source) {
  source = unpacked(std::move(source));
  const std::string_view start = source->peek(kTarMagicOffset + kTarMagic.size());
  if (start.starts_with("PK\x03\x04"))
    throw SourceFailure("this is a zip archive; unpack it first");
  if (start.ends_with("\0ustar"sv)) throw SourceFailure("this is a tar archive; unpack it first");
  return source;
}

}  // namespace oscsat
