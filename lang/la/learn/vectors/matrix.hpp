#pragma once

#include <algorithm>
#include <memory>
#include <new>

#include "lang/la/learn/vectors/kernels.hpp"

namespace proplet::learning {

inline constexpr std::size_t cache_line = 64;

/// Rows that each start at a cache line. It keeps its memory when it shrinks.
template <class Value>
class Table {
 public:
  Table() = default;
  /// Filled with zeros.
  Table(std::size_t rows, std::size_t columns) { clear(rows, columns); }

  /// The values are then undefined.
  void resize(std::size_t rows, std::size_t columns) {
    rows_ = rows;
    columns_ = columns;
    // With an even number of lines in a row, the values of a column would crowd into few sets of the cache.
    stride_ = (round_up(columns * sizeof(Value), cache_line) | cache_line) / sizeof(Value);
    if (rows_ * stride_ <= capacity_) return;
    capacity_ = rows_ * stride_;
    values_.reset(
        static_cast<Value*>(::operator new (capacity_ * sizeof(Value), std::align_val_t{cache_line})));
  }
  void clear(std::size_t rows, std::size_t columns) {
    resize(rows, columns);
    std::fill_n(values_.get(), size(), Value{});
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  /// With the padding at the end of each row.
  [[nodiscard]] std::size_t size() const { return rows_ * stride_; }
  Value* operator[](std::size_t row) { return values_.get() + row * stride_; }
  const Value* operator[](std::size_t row) const { return values_.get() + row * stride_; }
  [[nodiscard]] Rows<Value> from(std::size_t row = 0, std::size_t column = 0) {
    return {(*this)[row] + column, stride_};
  }
  [[nodiscard]] Rows<const Value> from(std::size_t row = 0, std::size_t column = 0) const {
    return {(*this)[row] + column, stride_};
  }

 private:
  struct Free {
    void operator()(Value* values) const { ::operator delete (values, std::align_val_t{cache_line}); }
  };

  std::unique_ptr<Value, Free> values_;
  std::size_t capacity_ = 0;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t stride_ = 0;
};

using Matrix = Table<float>;

}  // namespace proplet::learning
