#include "tools/python/core/word.hpp"

#include <algorithm>

namespace proplet::python {

Word Word::trimmed() const {
  const Sentence& whole = place->sentence;
  Word word{std::make_shared<PlacedSentence>(
      PlacedSentence{{.proplets = {}, .meta = whole.meta, .document = whole.document}, place->document})};
  std::vector<Proplet>& kept = word.place->sentence.proplets;
  for (std::size_t i = 0; i < whole.proplets.size(); ++i) {
    const Proplet& other = whole.proplets[i];
    if (i == index) {
      word.index = kept.size();
      kept.push_back(other);
    } else if (i + 1 == index || i == index + 1 || other.head == proplet().wrn ||
               other.wrn == proplet().head) {
      kept.push_back(
          {.kind = other.kind, .core = other.core, .prn = other.prn, .wrn = other.wrn, .head = other.head});
    }
  }
  return word;
}

SharedSentence place(const Snapshot& snapshot, Sentence sentence) {
  Comments document = snapshot.document_comments(sentence);
  return std::make_shared<PlacedSentence>(PlacedSentence{std::move(sentence), std::move(document)});
}

std::optional<Word> read_word(const Snapshot& snapshot, Address address) {
  Sentence sentence = snapshot.sentence(address.prn).value_or(Sentence());
  const auto found = std::ranges::find(sentence.proplets, address, &Proplet::address);
  if (found == sentence.proplets.end()) return std::nullopt;
  const auto index = static_cast<std::size_t>(found - sentence.proplets.begin());
  return Word{place(snapshot, std::move(sentence)), index}.trimmed();
}

}  // namespace proplet::python
