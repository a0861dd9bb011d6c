#include "support/decimal.hpp"

#include <algorithm>
#include <charconv>

namespace oscsat {
namespace {

/// The digits on either side of the point. One side may be empty.
struct DecimalDigits {
  std::string_view whole;
  std::string_view fraction;
};

bool only_digits(std::string_view word) {
  return word.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<DecimalDigits> split_at_point(std::string_view word) {
  const std::size_t point = std::min(word.find('.'), word.size());
  const DecimalDigits digits{word.substr(0, point), word.substr(std::min(point + 1, word.size()))};
  if (digits.whole.empty() && digits.fraction.empty()) return std::nullopt;
  if (!only_digits(digits.whole) || !only_digits(digits.fraction)) return std::nullopt;
  return digits;
}

/// Nothing on overflow. No digits at all are 0.
std::optional<std::uint64_t> value_of_digits(std::string_view digits) {
  std::uint64_t value = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (result.ec == std::errc::result_out_of_range) return std::nullopt;
  return value;
}

std::optional<std::int64_t> exponent_in(std::string_view word) {
  // No word has enough digits to make up for an exponent beyond this.
  constexpr std::uint64_t kFarthest = std::uint64_t{1} << 60;
  const bool negative = word.starts_with('-');
  if (negative || word.starts_with('+')) word.remove_prefix(1);
  if (word.empty() || !only_digits(word)) return std::nullopt;
  const auto size =
      static_cast<std::int64_t>(std::min(value_of_digits(word).value_or(kFarthest), kFarthest));
  return negative ? -size : size;
}

}  // namespace

std::optional<Scientific> split_scientific(std::string_view word) {
  const std::size_t mark = word.find_first_of("eE");
  const std::optional<DecimalDigits> mantissa = split_at_point(word.substr(0, mark));
  const std::optional<std::int64_t> exponent =
      mark == std::string_view::npos ? 0 : exponent_in(word.substr(mark + 1));
  if (!mantissa || !exponent) return std::nullopt;

  std::string digits = std::string(mantissa->whole).append(mantissa->fraction);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.empty()) return Scientific{};
  const std::int64_t zeros = *exponent + std::ssize(mantissa->whole) - std::ssize(digits);
  return Scientific{digits.substr(digits.find_first_not_of('0')), zeros};
}

std::optional<std::uint64_t> exact_whole(std::string_view word) {
  std::uint64_t plain = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), plain);
  if (error == std::errc{} && end == word.data() + word.size()) return plain;
  const bool negative = word.starts_with('-');
  if (negative) word.remove_prefix(1);
  std::optional<Scientific> number = split_scientific(word);
  if (!number) return std::nullopt;
  if (number->digits.empty()) return 0;
  constexpr std::int64_t kMostZeros = 19;
  if (negative || number->exponent < 0 || number->exponent > kMostZeros) return std::nullopt;
  return value_of_digits(number->digits.append(number->exponent, '0'));
}

std::optional<std::uint64_t> scaled_decimal(std::string_view word, std::uint64_t unit) {
  const std::optional<DecimalDigits> digits = split_at_point(word);
  if (!digits) return std::nullopt;
  // Long multiplication from the last digit on, of which only the carry is kept.
  std::uint64_t carry = 0;
  for (std::size_t place = digits->fraction.size(); place-- > 0;) {
    carry = (carry + unit * (digits->fraction[place] - '0')) / 10;
  }
  const std::optional<std::uint64_t> whole = value_of_digits(digits->whole);
  std::uint64_t product = 0;
  if (!whole || __builtin_mul_overflow(*whole, unit, &product) ||
      __builtin_add_overflow(product, carry, &product)) {
    return std::nullopt;
  }
  return product;
}

}  // namespace oscsat
