// Spells sentences as CoNLL-U, from their proplets and their residue.

#include <algorithm>

#include "lang/corpus/export/as_treebank.hpp"
#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/residue.hpp"
#include "lang/io/session/sentence_writer.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace conllu {
namespace {

/// Only a sentence that was not read from CoNLL-U can have these characters.
void blank_out(std::string& text, std::size_t from, bool tabs_too) {
  const auto breaks = [&](char c) { return c == '\n' || c == '\r' || c == '\0' || (tabs_too && c == '\t'); };
  std::replace_if(text.begin() + static_cast<std::ptrdiff_t>(from), text.end(), breaks, ' ');
}

void write_meta(Meta meta, std::string& out) {
  const std::size_t start = out.size();
  spell_meta(meta, out);
  blank_out(out, start, false);
  out += '\n';
}

void write_lines(const Residue::Lines& lines, std::size_t position, bool is_last, std::string& out) {
  const auto end = is_last ? lines.end() : lines.upper_bound(position);
  for (auto line = lines.lower_bound(position); line != end; ++line) out.append(line->second) += '\n';
}

void write_comments(const Sentence& sentence, const Residue& residue, std::string& out) {
  for (std::size_t i = 0; i < sentence.meta.size(); ++i) {
    write_lines(residue.odd_comments(), i, false, out);
    const auto& [key, value] = sentence.meta[i];
    const std::string_view spelling = residue.meta_spelling(i).value_or("");
    const std::string normalised = text::nfc(spelling);
    if (const auto read = read_meta(normalised); read && read->key == key && read->value == value) {
      out.append(spelling) += '\n';
    } else {
      write_meta({key, value}, out);
    }
  }
  write_lines(residue.odd_comments(), sentence.meta.size(), true, out);
}

std::string_view first_value(const Proplet& proplet, std::string_view attribute, std::string_view otherwise) {
  const std::vector<Value>& values = proplet.values(attribute);
  return values.empty() || values.front().text.empty() ? otherwise : values.front().text;
}

/// A stored spelling is used only while it still reads as the proplet's values, so that a `set` shows.
class WordSpeller {
 public:
  WordSpeller(const Proplet& proplet, std::size_t index, const Residue& residue)
      : proplet_(proplet), index_(index), residue_(residue) {}

  void write(std::string& out) const {
    std::array<std::string, standard_columns> cells;
    cells[id] = std::to_string(proplet_.wrn);
    cells[form] = form_cell();
    cells[lemma] = lemma_cell();
    for (const Column column : {upos, xpos, feats, deprel, misc}) cells[column] = tag_cell(column);
    cells[head] = residue_.has(Flag::no_tree) ? "_" : std::to_string(proplet_.head);
    if (proplet_.head == 0) cells[head] = residue_.cell_spelling(index_, head).value_or(cells[head]);
    residue_.spell_deps(index_, cells[head], cells[deprel], cells[deps]);
    if (is_projective_head(cells[deps])) settle_projective_cells(cells[deps], cells[misc]);

    const Layout& layout = residue_.layout();
    for (std::size_t i = 0; i < layout.columns().size(); ++i) {
      const std::size_t start = out.size();
      const Column column = layout.columns()[i];
      out += column == other
                 ? first_value(proplet_, std::string(other_column_prefix) + layout.names()[i], "_")
                 : cells[column];
      blank_out(out, start, true);
      out += '\t';
    }
    out.back() = '\n';
  }

 private:
  [[nodiscard]] std::string_view form_cell() const {
    const auto spelling = residue_.cell_spelling(index_, form);
    if (spelling && text::nfc(*spelling) == first_value(proplet_, "sur", "")) return *spelling;
    return first_value(proplet_, "sur", "_");
  }

  [[nodiscard]] std::string_view lemma_cell() const {
    const std::string_view spelling =
        residue_.cell_spelling(index_, lemma)
            .value_or(residue_.has(Flag::no_lemmas) ? std::string_view("_") : proplet_.core);
    if (spelling == proplet_.core) return spelling;
    const bool means_form = spelling.empty() || spelling == "_";
    const bool holds = means_form ? first_value(proplet_, "sur", "_") == proplet_.core
                                  : text::nfc(spelling) == proplet_.core;
    return holds ? spelling : proplet_.core;
  }

  [[nodiscard]] std::string tag_cell(Column column) const {
    const bool sort = !residue_.has(Flag::unsorted_feats);
    std::string cell = spell_cell(column, proplet_.features, sort);
    const auto spelling = residue_.cell_spelling(index_, column);
    if (spelling && spell_cell(column, read_cell(column, *spelling), sort) == cell) cell = *spelling;
    return cell;
  }

  /// PHEAD and PDEPREL give way once the word has something for MISC.
  void settle_projective_cells(std::string& deps_cell, std::string& misc_cell) const {
    if (spell_cell(misc, proplet_.features) != "_") {
      deps_cell = "_";
    } else {
      misc_cell = residue_.cell_spelling(index_, misc).value_or("_");
    }
  }

  const Proplet& proplet_;
  std::size_t index_;
  const Residue& residue_;
};

class Writer final : public SentenceWriter {
 public:
  explicit Writer(bool whole_bank) : whole_bank_(whole_bank) {}

  void write(const Sentence& stored, std::string& out) override {
    const std::optional<Sentence> converted =
        stored.treebank ? std::nullopt : std::optional(as_treebank(stored));
    const Sentence& sentence = converted ? *converted : stored;
    const Residue residue(sentence.source);
    comments_.clear();
    write_comments(sentence, residue, comments_);
    declare_layout(residue.layout().is_declared() ? residue.layout() : standard_, out);
    name_document(stored, out);
    out += comments_;
    for (std::size_t i = 0; i < sentence.proplets.size(); ++i) {
      write_lines(residue.kept_lines(), i, false, out);
      WordSpeller(sentence.proplets[i], i, residue).write(out);
    }
    write_lines(residue.kept_lines(), sentence.proplets.size(), true, out);
    out += '\n';
  }

 private:
  template <class Test>
  bool has_comment(Test test) const {
    for (const std::string_view comment : Pieces(comments_, '\n')) {
      if (test(comment)) return true;
    }
    return false;
  }

  void declare_layout(const Layout& layout, std::string& out) {
    if (layout.is_standard() ? layout_.is_standard() : layout.names() == layout_.names()) return;
    layout_ = layout;
    if (!has_comment(Layout::declared_by)) out += layout.declaration();
  }

  [[nodiscard]] auto names_document() const {
    return [this](std::string_view comment) {
      const std::optional<std::string_view> name = new_document_id(comment);
      return name && (whole_bank_ || !name->empty());
    };
  }

  void name_document(const Sentence& sentence, std::string& out) {
    const bool begins = sentence.document_number != document_;
    document_ = sentence.document_number;
    // A whole file comes back as it was, and `--replace` knows its document by the sentences.
    const bool is_whole_file = whole_bank_ && sentence.document.id == sentence.document.file;
    if (!begins || is_whole_file || sentence.document.id.empty()) return;
    if (!has_comment(names_document())) write_meta({"newdoc id", sentence.document.id}, out);
  }

  bool whole_bank_;
  std::optional<std::uint64_t> document_;
  const Layout standard_;
  Layout layout_;  // that a reader of the output so far would assume
  std::string comments_;
};

}  // namespace
}  // namespace conllu

std::unique_ptr<SentenceWriter> make_conllu_writer(bool whole_bank) {
  return std::make_unique<conllu::Writer>(whole_bank);
}

}  // namespace proplet::corpus
