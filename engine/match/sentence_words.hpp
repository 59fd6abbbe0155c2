#pragma once

#include "engine/match/wording.hpp"
#include "storage/read/reader.hpp"

namespace proplet::engine {

/// The words of one sentence, counted from 0. Those of a treebank are read from its page, and the text only
/// where it is needed. It lasts as long as the page.
class SentenceWords {
 public:
  explicit SentenceWords(const Wording& wording) : wording_(wording) {}

  /// Turns to the sentence of this proplet.
  void open(storage::Place proplet);

  [[nodiscard]] bool is_treebank() const { return is_treebank_; }
  [[nodiscard]] storage::Place start() const { return start_; }
  std::uint32_t size(storage::Reader& reader) {
    return is_treebank_ ? proplets_ : static_cast<std::uint32_t>(written(reader).words.size());
  }
  /// After size(): the proplet that this word is, or is a part of.
  [[nodiscard]] std::optional<storage::Slot> slot_of(std::uint32_t word) const {
    const std::optional<std::uint32_t> index = is_treebank_ ? word : written_->words[word].proplet;
    return index ? std::optional(start_.slot + *index) : std::nullopt;
  }
  /// After size(): the word after the proplet that begins with this one, or 0 if none does.
  [[nodiscard]] std::uint32_t after_proplet(std::uint32_t word) const;

  const TextWords& written(storage::Reader& reader);
  bool may_have_token(storage::Reader& reader, std::string_view folded_text) const;
  /// False if the sentence's text is known to lack it.
  bool may_contain(storage::Reader& reader, std::string_view folded_text);

 private:
  const Wording& wording_;
  storage::Place start_;
  std::uint32_t sentence_ = 0;  // its index in the page
  std::uint32_t proplets_ = 0;
  bool is_treebank_ = false;
  std::optional<TextWords> written_;
  std::optional<std::string> folded_text_;
};

/// The words from `first` up to `end`, which a sequence has matched.
struct WordSpan {
  SentenceWords* words = nullptr;
  std::uint32_t first = 0;
  std::uint32_t end = 0;

  /// Where it stands in the sentence's text.
  std::pair<std::size_t, std::size_t> bytes(storage::Reader& reader) const;
  std::string_view text(storage::Reader& reader) const;
  /// Its proplets in order. Where all its words were absorbed, the nearest proplet stands in for them.
  [[nodiscard]] std::vector<storage::Slot> slots() const;
};

}  // namespace proplet::engine
