#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "dynamics/aligned_memory.hpp"

namespace oscsat::coupled {

/// Rows of different lengths in one array. Call `expect` for every item, then `allocate`, then
/// `place` for every item, then `finish`.
///
/// Writing items straight to their rows would miss the cache every time in a large array. There
/// they go to their band of rows first, and each band is sorted while it fits into the cache.
template <class T>
class Rows {
 public:
  explicit Rows(std::size_t rows) : starts_(rows + 2, 0) {}

  void expect(std::size_t row) { ++starts_[row + 2]; }

  void allocate() {
    constexpr std::size_t kCachedBytes = std::size_t{4} << 20;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_ = Array<T>(starts_[starts_.size() - 1]);
    if (items_.size() * sizeof(T) <= kCachedBytes) return;
    rows_in_band_ = Array<std::uint16_t>(items_.size());
    for (std::size_t row = 0; row < row_count(); row += kBand)
      band_ends_.push_back(starts_[row + 1]);
  }

  void place(std::size_t row, const T& item) {
    if (band_ends_.empty()) {
      items_[starts_[row + 1]++] = item;
    } else {
      const std::uint32_t position = band_ends_[row / kBand]++;
      items_[position] = item;
      rows_in_band_[position] = static_cast<std::uint16_t>(row % kBand);
    }
  }

  void finish() {
    std::vector<T> band;
    std::uint32_t first = 0;
    for (std::size_t index = 0; index < band_ends_.size(); first = band_ends_[index++]) {
      band.assign(items_.data() + first, items_.data() + band_ends_[index]);
      std::uint32_t* cursors = &starts_[index * kBand + 1];
      for (const T& item : band) items_[cursors[rows_in_band_[first++]]++] = item;
    }
    rows_in_band_ = {};
  }

  /// Lets `shorten(row)` rearrange each row and return how many of its first items stay.
  template <class Shorten>
  void compact(Shorten shorten) {
    std::uint32_t kept = 0;
    for (std::size_t row = 0; row < row_count(); ++row) {
      const std::span<T> items(items_.data() + starts_[row], items_.data() + starts_[row + 1]);
      starts_[row] = kept;
      for (const T& item : items.first(shorten(items))) items_[kept++] = item;
    }
    starts_[row_count()] = kept;
  }

  [[nodiscard]] bool empty() const { return items_.size() == 0; }
  [[nodiscard]] std::span<const T> operator[](std::size_t row) const {
    return {items_.data() + starts_[row], items_.data() + starts_[row + 1]};
  }
  /// The items of all rows, in order.
  [[nodiscard]] Array<T>& items() { return items_; }

 private:
  static constexpr std::size_t kBand = 8192;

  [[nodiscard]] std::size_t row_count() const { return starts_.size() - 2; }

  Array<std::uint32_t> starts_;
  Array<T> items_;
  std::vector<std::uint32_t> band_ends_;
  Array<std::uint16_t> rows_in_band_;
};

}  // namespace oscsat::coupled
