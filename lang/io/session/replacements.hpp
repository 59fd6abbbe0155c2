#pragma once

#include <map>
#include <proplet/word_bank.hpp>

namespace proplet::corpus {

/// The comment that marks a document of which sentences are missing. Its value is such as `3 of 57
/// sentences`.
inline constexpr std::string_view excerpt_key = "doc.excerpt";

/// The documents that a load with `replace` has removed, and what has come in their place. It sees to it that
/// no sentence is lost without a word.
class Replacements {
 public:
  /// Removes the bank's documents with this id. `is_guess` says that the input did not name it.
  void replace(Transaction& transaction, const std::string& id, bool is_guess);
  /// The next sentences belong to this document, whether or not it replaces one.
  void enter(const std::string& id);
  void count(std::uint64_t sentences);
  /// For the mark of an excerpt on the current document. Throws if that replaces more than the same excerpt.
  void check_excerpt(std::string_view mark, const std::string& file) const;
  [[nodiscard]] bool is_replacing() const { return current_ != nullptr; }

  /// The notices to give at the end. Throws if a guessed document has come with only a small part of itself.
  [[nodiscard]] std::vector<std::string> review() const;

 private:
  struct Replaced {
    std::uint64_t old_sentences = 0;
    std::uint64_t new_sentences = 0;
    std::string old_mark{};
    bool is_guess = false;
  };
  using Entries = std::map<std::string, Replaced>;

  Entries entries_;
  Entries::value_type* current_ = nullptr;
};

}  // namespace proplet::corpus
