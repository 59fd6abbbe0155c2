#include "lang/io/conllu/mapper.hpp"

#include <algorithm>

#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {

void SentenceMapper::add(const ParsedSentence& parsed, std::span<const Line> comments, const Layout& layout) {
  storage::SentenceRecord& sentence = batch_.sentences.emplace_back();
  sentence.treebank = true;
  residue_.clear();
  residue_.add_layout(layout);
  add_comments(comments, sentence);
  add_words(parsed, layout, sentence);
  if (parsed.has_tree) {
    if (!has_usual_labels_) read_other_scheme(parsed, sentence);
    linker_.link(sentence, tree_);
  } else {
    residue_.add_flag(Flag::no_tree);
  }
  for (const KeptLine& line : parsed.kept_lines) residue_.add_kept_line(line);
  residue_.add_deps(parsed);
  sentence.source = residue_.text();
}

void SentenceMapper::add_comments(std::span<const Line> comments, storage::SentenceRecord& sentence) {
  meta_.clear();
  std::size_t pairs = 0;
  std::string normalised;
  for (const Line& comment : comments) {
    const bool is_ascii = text::is_ascii(comment.text);
    if (!is_ascii) normalised = text::nfc(comment.text);
    const std::optional<Meta> meta = read_meta(is_ascii ? comment.text : normalised);
    if (!meta) {
      residue_.add_odd_comment(pairs, comment.text);
      continue;
    }
    storage::append_meta(meta_, meta->key, meta->value);
    comment_.clear();
    spell_meta(*meta, comment_);
    if (comment_ != comment.text) residue_.add_meta_spelling(pairs, comment.text);
    ++pairs;
  }
  sentence.meta = meta_;
}

void SentenceMapper::add_words(const ParsedSentence& parsed, const Layout& layout,
                               storage::SentenceRecord& sentence) {
  const bool has_lemmas = std::any_of(parsed.words.begin(), parsed.words.end(),
                                      [](const Word& word) { return word.cells[lemma] != "_"; });
  bool feats_are_sorted = true;
  std::span<const std::string_view> other_cells = parsed.other_cells;
  own_.clear();
  tree_.clear();
  has_usual_labels_ = true;
  census_.count_words(parsed.words.size());
  sentence.words.resize(parsed.words.size());
  for (std::size_t i = 0; i < parsed.words.size(); ++i) {
    const Word& source = parsed.words[i];
    const Cells& cells = source.cells;
    storage::WordRecord& word = sentence.words[i];
    word.wrn = source.number;
    word.head = source.parent;
    name_word(cells, i, has_lemmas, word);

    const bool is_loose = source.head_spelling == HeadSpelling::open;
    word.is_root = parsed.has_tree && word.head == 0 && !is_loose;
    if (parsed.has_tree ? source.head_spelling != HeadSpelling::usual : cells[head] != "_")
      residue_.add_cell_spelling(i, head, cells[head]);

    const Vocabulary::Tags& tags = tags_of(source);
    word.shell = tags.shell;
    tree_.push_back({word.head, tags.relation, is_loose});
    has_usual_labels_ = has_usual_labels_ && tags.has_usual_label;
    if (tags.word_class.name.empty()) census_.note_unknown_tag(cells[cells[upos] == "_" ? xpos : upos]);
    feats_are_sorted = feats_are_sorted && tags.feats_are_sorted;
    for (std::size_t column = 0; (tags.odd_columns >> column) != 0; ++column) {
      if ((tags.odd_columns >> column & 1U) != 0)
        residue_.add_cell_spelling(i, static_cast<Column>(column), cells[column]);
    }
    if (cells[misc] != Vocabulary::no_space_after && cells[misc] != "_") add_misc(cells, i);
    if (!other_cells.empty()) add_other_cells(layout, other_cells);
    word.own_end = static_cast<std::uint32_t>(own_.size());
  }
  sentence.own = own_;
  if (!has_lemmas) residue_.add_flag(Flag::no_lemmas);
  if (!feats_are_sorted) residue_.add_flag(Flag::unsorted_feats);
}

const Vocabulary::Tags& SentenceMapper::tags_of(const Word& word) {
  return vocabulary_.tags(word.cells, word.parent != 0, word.cells[misc] == Vocabulary::no_space_after);
}

void SentenceMapper::read_other_scheme(const ParsedSentence& parsed, storage::SentenceRecord& sentence) {
  std::vector<TreeWord> words;
  words.reserve(parsed.words.size());
  for (const Word& word : parsed.words) {
    const Vocabulary::Tags& tags = tags_of(word);
    words.push_back(
        {word.parent,
         tags.label,
         {tags.word_class.name, trimmed(word.cells[xpos]), word.cells[lemma], trimmed(word.cells[deprel])}});
  }
  const std::size_t scheme = likeliest_scheme(words);
  read_content_tree(words, scheme, tree_);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Vocabulary::Tags& tags = tags_of(parsed.words[i]);
    if (!tags.has_usual_label && (*tags.label)[scheme].empty())
      census_.note_unknown_relation(parsed.words[i].cells[deprel]);
    sentence.words[i].shell = vocabulary_.shell_with(tags, tree_[i].relation);
  }
}

void SentenceMapper::name_word(const Cells& cells, std::size_t index, bool has_lemmas,
                               storage::WordRecord& word) {
  word.sur = vocabulary_.symbol(cells[form]);
  const bool is_form = cells[lemma] == cells[form] || cells[lemma] == "_" || cells[lemma].empty();
  word.core = is_form ? word.sur : vocabulary_.symbol(cells[lemma]);
  if (word.core == 0) word.core = vocabulary_.symbol("_");

  const std::vector<std::string_view>& symbols = batch_.symbols();
  if (word.sur == 0 || symbols[word.sur] != cells[form]) residue_.add_cell_spelling(index, form, cells[form]);
  if (has_lemmas && symbols[word.core] != cells[lemma])
    residue_.add_cell_spelling(index, lemma, cells[lemma]);
}

void SentenceMapper::add_misc(const Cells& cells, std::size_t index) {
  if (is_projective_head(cells[deps])) {
    residue_.add_cell_spelling(index, misc, cells[misc]);
    return;
  }
  const Vocabulary::Items& items = vocabulary_.items(misc, cells[misc]);
  own_.insert(own_.end(), items.values.begin(), items.values.end());
  if (items.is_odd) residue_.add_cell_spelling(index, misc, cells[misc]);
}

/// Takes one word's cells off the front of `cells`.
void SentenceMapper::add_other_cells(const Layout& layout, std::span<const std::string_view>& cells) {
  for (std::size_t i = 0; i < layout.columns().size(); ++i) {
    if (layout.columns()[i] != other) continue;
    const std::string_view cell = cells.front();
    cells = cells.subspan(1);
    if (cell.empty() || cell == "_") continue;
    own_.push_back(
        {batch_.attribute(std::string(other_column_prefix) + layout.names()[i]), vocabulary_.symbol(cell)});
  }
}

}  // namespace proplet::corpus::conllu
