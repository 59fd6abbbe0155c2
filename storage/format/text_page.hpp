#pragma once

#include "storage/format/column.hpp"

namespace proplet::storage {

/// A list of byte strings. Its one column holds where each starts, and where the last ends.
class TextPage {
 public:
  explicit TextPage(Bytes bytes);

  [[nodiscard]] std::uint32_t size() const { return starts_.size() - 1; }
  std::string_view operator[](std::size_t index) const {
    const std::uint32_t begin = starts_[index];
    const std::uint32_t end = starts_[index + 1];
    if (begin > end || end > texts_.size()) throw_damaged("a text lies outside its page");
    return {texts_.data() + begin, end - begin};
  }
  /// The texts, one after another. Bytes::slack more bytes can be read after them.
  [[nodiscard]] std::string_view all() const { return texts_; }
  /// The index of the text that has this byte of all().
  [[nodiscard]] std::uint32_t index_at(std::uint32_t offset) const {
    return starts_.lower_bound(offset + 1) - 1;
  }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }

 private:
  Bytes bytes_;
  Column starts_;
  std::string_view texts_;
};

class TextPageBuilder {
 public:
  void add(std::string_view text);
  void add_all(const TextPage& page);
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::string encode() const;

 private:
  Numbers starts_{0};
  std::string texts_;
};

}  // namespace proplet::storage
