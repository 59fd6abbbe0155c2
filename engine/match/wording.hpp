#pragma once

#include <proplet/model.hpp>

#include <optional>

#include "storage/format/catalog.hpp"

namespace proplet::engine {

/// A sentence as it was written.
struct TextWords {
  struct Word {
    std::size_t begin = 0;  // in the text. The words of a contraction, such as French "du", share their place
    std::size_t end = 0;
    std::optional<std::uint32_t> proplet{};  // its index in the sentence; none if a grammar has absorbed it
  };
  std::string text;
  std::vector<Word> words;
};

/// What a sequence needs to know about texts and treebanks. The layer above provides it, for all threads.
class Wording {
 public:
  virtual ~Wording() = default;

  /// Of a treebank's sentence, the words are its proplets.
  [[nodiscard]] virtual TextWords words_of(const Sentence& sentence) const = 0;
  /// False if the `source` of a treebank's sentence has no multiword token that is a part of this folded
  /// text.
  [[nodiscard]] virtual bool may_have_token(std::string_view source, std::string_view folded) const = 0;
  /// A warning for a sequence that tests this attribute in such a bank, or "".
  [[nodiscard]] virtual std::string caution(const storage::AttributeTable& bank,
                                            std::string_view attribute) const = 0;
};

/// The same for texts that differ only in letter case, also for the two small sigmas of Greek.
std::string folded(std::string_view text);

}  // namespace proplet::engine
