#include "engine/match/sentence_words.hpp"

#include "storage/base/text.hpp"
#include "storage/read/materialise.hpp"

namespace proplet::engine {

std::string folded(std::string_view text) {
  return text::is_ascii(text) ? text::lower(text) : text::lower(text::upper(text));
}

void SentenceWords::open(storage::Place proplet) {
  const storage::SentencePage& page = *proplet.page;
  sentence_ = page.sentence[proplet.slot];
  start_ = {&page, page.sentence_start[sentence_]};
  const storage::Slot end = page.sentence_start[sentence_ + 1];
  if (end < start_.slot || end > page.size()) storage::throw_damaged("a page points outside itself");
  proplets_ = end - start_.slot;
  is_treebank_ = (page.sentence_flags[sentence_] & 1U) != 0;
  written_.reset();
  folded_text_.reset();
}

std::uint32_t SentenceWords::after_proplet(std::uint32_t word) const {
  if (is_treebank_) return word + 1;
  const std::optional<storage::Slot> slot = slot_of(word);
  if (!slot || (word > 0 && slot_of(word - 1) == slot)) return 0;
  while (written_ && word < written_->words.size() && slot_of(word) == slot) ++word;
  return word;
}

const TextWords& SentenceWords::written(storage::Reader& reader) {
  if (!written_) written_ = wording_.words_of(read_sentence(reader, *start_.page, sentence_));
  return *written_;
}

bool SentenceWords::may_have_token(storage::Reader& reader, std::string_view folded_text) const {
  return wording_.may_have_token(reader.source(*start_.page, sentence_), folded_text);
}

bool SentenceWords::may_contain(storage::Reader& reader, std::string_view folded_text) {
  if (!folded_text_) {
    std::string_view meta = reader.meta(*start_.page, sentence_);
    std::string_view key;
    std::string_view value;
    while (key != "text" && storage::take_meta(meta, key, value)) {
    }
    folded_text_ = key == "text" ? folded(value) : "";
  }
  return folded_text_->empty() || folded_text_->find(folded_text) != std::string::npos;
}

std::pair<std::size_t, std::size_t> WordSpan::bytes(storage::Reader& reader) const {
  const std::vector<TextWords::Word>& all = words->written(reader).words;
  return {all.at(first).begin, all.at(end - 1).end};
}

std::string_view WordSpan::text(storage::Reader& reader) const {
  const auto [from, to] = bytes(reader);
  return std::string_view(words->written(reader).text).substr(from, to - from);
}

std::vector<storage::Slot> WordSpan::slots() const {
  std::vector<storage::Slot> found;
  for (std::uint32_t word = first; word < end; ++word) {
    const std::optional<storage::Slot> slot = words->slot_of(word);
    if (slot && (found.empty() || found.back() != *slot)) found.push_back(*slot);
  }
  for (std::uint32_t word = first; found.empty() && word-- > 0;) {
    if (const std::optional<storage::Slot> slot = words->slot_of(word)) found.push_back(*slot);
  }
  if (found.empty()) found.push_back(words->start().slot);
  return found;
}

}  // namespace proplet::engine
