#pragma once

#include "lang/io/conllu/label_census.hpp"
#include "lang/io/conllu/residue.hpp"
#include "lang/io/conllu/tree_links.hpp"
#include "lang/io/conllu/vocabulary.hpp"

namespace proplet::corpus::conllu {

/// Makes proplets of parsed sentences, and adds them to a batch.
class SentenceMapper {
 public:
  SentenceMapper(storage::SentenceBatch& batch, LabelCensus& census)
      : batch_(batch), census_(census), linker_(batch), vocabulary_(batch) {}

  void add(const ParsedSentence& parsed, std::span<const Line> comments, const Layout& layout);

 private:
  void add_comments(std::span<const Line> comments, storage::SentenceRecord& sentence);
  void add_words(const ParsedSentence& parsed, const Layout& layout, storage::SentenceRecord& sentence);
  void read_other_scheme(const ParsedSentence& parsed, storage::SentenceRecord& sentence);
  const Vocabulary::Tags& tags_of(const Word& word);
  void name_word(const Cells& cells, std::size_t index, bool has_lemmas, storage::WordRecord& word);
  void add_misc(const Cells& cells, std::size_t index);
  void add_other_cells(const Layout& layout, std::span<const std::string_view>& cells);

  storage::SentenceBatch& batch_;
  LabelCensus& census_;
  TreeLinker linker_;
  Vocabulary vocabulary_;

  // Of the current sentence. They are copied into it at the end, to allocate only once.
  ResidueWriter residue_;
  std::vector<Node> tree_;
  bool has_usual_labels_ = true;
  std::vector<storage::PlainValue> own_;
  std::string meta_;
  std::string comment_;
};

}  // namespace proplet::corpus::conllu
