#include "tools/batch/names.hpp"

#include <algorithm>
#include <vector>

#include "io/formats.hpp"

namespace oscsat::batch {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";

bool has_extension(std::string_view name, const std::vector<std::string_view>& extensions) {
  const std::string last = lower_case(name.substr(std::min(name.rfind('.'), name.size())));
  return std::find(extensions.begin(), extensions.end(), last) != extensions.end();
}

/// Removes the leading digits from `name` and returns them without leading zeros.
std::string_view take_number(std::string_view& name) {
  const std::string_view digits = name.substr(0, name.find_first_not_of(kDecimalDigits));
  name.remove_prefix(digits.size());
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

bool starts_with_digit(std::string_view name) {
  return !name.empty() && name[0] >= '0' && name[0] <= '9';
}

}  // namespace

std::string file_name(std::string_view path) {
  return std::string(path.substr(path.rfind('/') + 1));
}

std::string folder_name(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string_view::npos) return ".";
  return slash == 0 ? "/" : file_name(path.substr(0, slash));
}

std::string uncompressed_name(std::string_view path) {
  std::string name = file_name(path);
  if (has_extension(name, {".gz", ".xz", ".bz2", ".lzma", ".zst"})) name.erase(name.rfind('.'));
  return name;
}

bool is_instance_name(std::string_view path) {
  return has_extension(uncompressed_name(path), instance_extensions());
}

std::string family_name(std::string_view path) {
  std::string stem = file_name(path);
  for (std::size_t dot = stem.rfind('.'); dot != std::string::npos; dot = stem.rfind('.')) {
    if (starts_with_digit(stem.substr(dot + 1))) break;
    stem.erase(dot);
  }
  const std::size_t mark = stem.find_last_not_of(kDecimalDigits);
  const bool numbered = mark != std::string::npos && mark > 0 && mark + 1 < stem.size() &&
                        (stem[mark] == '-' || stem[mark] == '_');
  return numbered ? stem.substr(0, mark) : folder_name(path);
}

bool NaturalOrder::operator()(std::string_view left, std::string_view right) const {
  const bool plain_order = left < right;
  while (!left.empty() && !right.empty()) {
    if (starts_with_digit(left) && starts_with_digit(right)) {
      const std::string_view first = take_number(left);
      const std::string_view second = take_number(right);
      if (first.size() != second.size()) return first.size() < second.size();
      if (first != second) return first < second;
    } else if (left[0] != right[0]) {
      return left < right;
    } else {
      left.remove_prefix(1);
      right.remove_prefix(1);
    }
  }
  return left.empty() && right.empty() ? plain_order : left.empty();
}

}  // namespace oscsat::batch
