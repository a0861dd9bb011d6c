#include "io/encoding.hpp"

#include <array>
#include <utility>

namespace oscsat {
namespace {

void append_utf8(std::string& bytes, char32_t code) {
  if (code < 0x80) {
    bytes += static_cast<char>(code);
    return;
  }
  const int continuations = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
  bytes += static_cast<char>(0xff80U >> continuations | code >> (6 * continuations));
  for (int left = continuations - 1; left >= 0; --left) {
    bytes += static_cast<char>(0x80U | (code >> (6 * left) & 0x3fU));
  }
}

/// Written out because the C library's converters are plug-ins, which a static program lacks.
class Utf16Source final : public Source {
 public:
  Utf16Source(std::unique_ptr<Source> wide, bool big_endian)
      : wide_(std::move(wide)), high_byte_(big_endian ? 0 : 1) {}

 private:
  std::size_t read_some(std::span<char> buffer) override {
    if (sent_ == narrow_.size()) convert_piece();
    const std::size_t count = narrow_.copy(buffer.data(), buffer.size(), sent_);
    sent_ += count;
    return count;
  }

  void convert_piece() {
    std::array<char, 4096> piece{};
    const std::size_t size = wide_->read(piece);
    if (size % 2 != 0) throw SourceFailure("the UTF-16 text ends in the middle of a character");
    narrow_.clear();
    sent_ = 0;
    for (std::size_t i = 0; i < size; i += 2) {
      convert_unit(static_cast<char32_t>(static_cast<unsigned char>(piece[i + high_byte_]) << 8U |
                                         static_cast<unsigned char>(piece[i + 1 - high_byte_])));
    }
  }

  void convert_unit(char32_t unit) {
    constexpr char32_t kReplacement = 0xfffd;
    const bool leads = unit >> 10U == 0x36;
    const bool trails = unit >> 10U == 0x37;
    const char32_t lead = std::exchange(lead_, leads ? unit : 0);
    if (lead != 0 && trails) {
      append_utf8(narrow_, 0x10000 + ((lead & 0x3ffU) << 10U | (unit & 0x3ffU)));
      return;
    }
    if (lead != 0) append_utf8(narrow_, kReplacement);
    if (!leads) append_utf8(narrow_, trails ? kReplacement : unit);
  }

  std::unique_ptr<Source> wide_;
  std::size_t high_byte_;
  std::string narrow_;
  std::size_t sent_ = 0;
  /// The first half of a surrogate pair, or 0.
  char32_t lead_ = 0;
};

}  // namespace

std::unique_ptr<Source> decoded(std::unique_ptr<Source> source) {
  using namespace std::string_view_literals;
  const std::string_view start = source->peek(4);
  if (start == "\xff\xfe\0\0"sv || start == "\0\0\xfe\xff"sv) {
    throw SourceFailure("the text is UTF-32; save it as UTF-8");
  }
  // Without a mark, UTF-16 shows in the zero half of an ASCII character.
  const bool one_zero = start.size() >= 2 && (start[0] == 0) != (start[1] == 0);
  if (one_zero || start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    const bool big_endian = start[0] == 0 || start.starts_with("\xfe\xff");
    source = std::make_unique<Utf16Source>(std::move(source), big_endian);
  }
  if (std::array<char, 3> mark{}; source->peek(mark.size()) == "\xef\xbb\xbf") source->read(mark);
  return source;
}

}  // namespace oscsat
