// Arrays for kernels: aligned, not filled when made, and on huge pages when they are large.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

namespace oscsat::coupled {

/// Aligned to a cache line. Free it with `std::free`. Throws std::bad_alloc.
void* allocate_aligned(std::size_t bytes);

template <class T>
class Array {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Array() = default;
  explicit Array(std::size_t size)
      : items_(static_cast<T*>(allocate_aligned(size * sizeof(T)))), size_(size) {}
  Array(std::size_t size, T value) : Array(size) { std::fill_n(data(), size, value); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] T* data() { return items_.get(); }
  [[nodiscard]] const T* data() const { return items_.get(); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }

 private:
  struct Release {
    void operator()(T* items) const { std::free(items); }
  };

  std::unique_ptr<T, Release> items_;
  std::size_t size_ = 0;
};

/// Rows of different lengths in one array. Call `expect` for every item, then `allocate`, then
/// `place` for every item.
template <class T>
class Rows {
 public:
  explicit Rows(std::size_t rows) : starts_(rows + 2, 0) {}

  void expect(std::size_t row) { ++starts_[row + 2]; }
  void allocate() {
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_ = Array<T>(starts_[starts_.size() - 1]);
  }
  /// Returns the item's position, for `at`.
  std::uint32_t place(std::size_t row, const T& item) {
    const std::uint32_t position = starts_[row + 1]++;
    items_[position] = item;
    return position;
  }
  /// Lets `shorten(row)` rearrange each row and return how many of its first items stay.
  template <class Shorten>
  void compact(Shorten shorten) {
    std::uint32_t kept = 0;
    for (std::size_t row = 0; row + 2 < starts_.size(); ++row) {
      const std::span<T> items(items_.data() + starts_[row], items_.data() + starts_[row + 1]);
      starts_[row] = kept;
      for (const T& item : items.first(shorten(items))) items_[kept++] = item;
    }
    starts_[starts_.size() - 2] = kept;
  }

  [[nodiscard]] bool empty() const { return items_.size() == 0; }
  [[nodiscard]] std::span<const T> operator[](std::size_t row) const {
    return {items_.data() + starts_[row], items_.data() + starts_[row + 1]};
  }
  [[nodiscard]] T& at(std::uint32_t position) { return items_[position]; }

 private:
  Array<std::uint32_t> starts_;
  Array<T> items_;
};

}  // namespace oscsat::coupled
