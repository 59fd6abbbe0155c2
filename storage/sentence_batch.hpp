#pragma once

#include "storage/base/string_table.hpp"
#include "storage/records.hpp"

namespace proplet::storage {

/// A run of sentences with its own numbering of symbols, attributes and shells, so that a reader can
/// fill one on any thread without touching the bank. All text must be NFC. It holds no far links.
class SentenceBatch {
 public:
  struct Attribute {
    std::string name;
    bool link = false;
  };
  struct DocumentStart {
    std::size_t sentence = 0;  // the index of its first sentence
    Document document;
  };

  Symbol symbol(std::string_view text) {
    const Symbol known = symbol_numbers_.find(text);
    if (known != StringTable::absent) return known;
    symbols_.push_back(symbol_numbers_.add(text, static_cast<Symbol>(symbols_.size())));
    return static_cast<Symbol>(symbols_.size() - 1);
  }
  /// Name the link attributes first: low numbers pack tighter.
  AttributeId attribute(std::string_view name, bool link = false);
  /// Does not look for an equal shell: a reader remembers the ones that it has made.
  ShellId add_shell(Shell shell);

  [[nodiscard]] const std::vector<std::string_view>& symbols() const { return symbols_; }
  [[nodiscard]] const std::vector<Attribute>& attributes() const { return attributes_; }
  [[nodiscard]] const std::vector<Shell>& shells() const { return shells_; }

  std::vector<SentenceRecord> sentences;
  /// Ascending. Sentences before the first start continue the current document.
  std::vector<DocumentStart> documents;

 private:
  StringTable symbol_numbers_;
  StringTable attribute_numbers_;
  std::vector<std::string_view> symbols_{std::string_view()};
  std::vector<Attribute> attributes_;
  std::vector<Shell> shells_;
};

}  // namespace proplet::storage
