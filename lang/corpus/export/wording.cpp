#include "lang/corpus/export/wording.hpp"

#include "lang/corpus/export/text_words.hpp"
#include "lang/io/conllu/written_sentence.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

using engine::TextWords;

TextWords words_of_proplets(const Sentence& sentence) {
  conllu::WrittenSentence written = conllu::as_written(sentence);
  TextWords all{std::move(written.text), {}};
  for (const auto& [begin, end] : written.spans)
    all.words.push_back({begin, end, static_cast<std::uint32_t>(all.words.size())});
  return all;
}

class CorpusWording final : public engine::Wording {
 public:
  [[nodiscard]] TextWords words_of(const Sentence& sentence) const override {
    const auto found = sentence.treebank ? std::nullopt : conllu::find_text_words(sentence);
    if (!found) return words_of_proplets(sentence);
    TextWords all{std::string(sentence.meta_value("text")), {}};
    for (const conllu::TextWord& word : *found) {
      all.words.push_back({word.span.begin, word.span.end});
      if (word.proplet) all.words.back().proplet = static_cast<std::uint32_t>(*word.proplet);
    }
    return all;
  }

  // A range is a line that the source has kept, and its FORM is one of the cells: see conllu/residue.hpp.
  [[nodiscard]] bool may_have_token(std::string_view source, std::string_view folded) const override {
    if (source.find('L') == std::string_view::npos) return false;
    for (const std::string_view line : Pieces(source, '\n')) {
      if (!line.starts_with('L')) continue;
      for (const std::string_view cell : Pieces(line.substr(line.find(' ') + 1), '\t')) {
        const bool may_be = cell != "_" && (cell.size() <= folded.size() || !text::is_ascii(cell));
        if (may_be && folded.find(engine::folded(text::nfc(cell))) != std::string_view::npos) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::string caution(const storage::AttributeTable& bank,
                                    std::string_view attribute) const override {
    const bool is_of_text =
        attribute == "sur" || attribute == "upos" || attribute == "xpos" || attribute == "rel";
    if (!is_of_text || !bank.find("cat") || !bank.find("sem")) return {};
    return "this bank has sentences in the shape of english, which gives words no tags or relations, and a "
           "function word no form: only [] and the quoted text of a sequence such as <\"the dog\"> match "
           "one. For a full search, load the text with "
           "--grammar english-ud";
  }
};

}  // namespace

const engine::Wording& wording() {
  static const CorpusWording only;
  return only;
}

}  // namespace proplet::corpus
