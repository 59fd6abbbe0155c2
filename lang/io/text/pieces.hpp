#pragma once

#include <iterator>
#include <string_view>

namespace proplet::corpus {

/// The parts of a text between separators, empty ones included, for a range-for loop.
class Pieces {
 public:
  Pieces(std::string_view text, char separator)
      : rest_(text), separator_(separator), length_(text.find(separator)) {}

  [[nodiscard]] Pieces begin() const { return *this; }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t /*end*/) const { return done_; }
  std::string_view operator*() const { return rest_.substr(0, length_); }
  Pieces& operator++() {
    done_ = length_ == std::string_view::npos;
    if (!done_) {
      rest_.remove_prefix(length_ + 1);
      length_ = rest_.find(separator_);
    }
    return *this;
  }

 private:
  std::string_view rest_;
  char separator_;
  std::size_t length_;
  bool done_ = false;
};

/// Without spaces and tabs at either end.
inline std::string_view trimmed(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline std::size_t count_line_ends(std::string_view text) {
  std::size_t count = 0;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++count;
  return count;
}

}  // namespace proplet::corpus
