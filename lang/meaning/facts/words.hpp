#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace proplet::inference {

/// A set of words that never changes, and is cheap to copy.
class Words {
 public:
  Words() = default;
  explicit Words(std::vector<std::string> words);
  static Words one(std::string_view word) { return Words({std::string(word)}); }

  [[nodiscard]] const std::vector<std::string>& all() const;
  /// In byte order; "" for the empty set, which a grammar may leave any class as.
  [[nodiscard]] const std::string& first() const;
  [[nodiscard]] bool empty() const { return !shared_; }
  [[nodiscard]] bool has(std::string_view word) const;
  /// As a constraint: the empty set admits any word.
  [[nodiscard]] bool admits(std::string_view word) const { return empty() || has(word); }
  [[nodiscard]] bool meets(const Words& other) const;
  [[nodiscard]] bool includes(const Words& other) const;
  [[nodiscard]] Words with(const Words& other) const;
  /// Equal for equal sets.
  [[nodiscard]] std::size_t hash() const { return shared_ ? shared_->hash : 0; }

 private:
  struct Shared {
    std::vector<std::string> sorted;
    std::size_t hash;
  };
  std::shared_ptr<const Shared> shared_;
};

}  // namespace proplet::inference
