// Spells sentences in the vertical format of CWB and Sketch Engine.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lang/corpus/export/as_treebank.hpp"
#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/residue.hpp"
#include "lang/io/conllu/written_sentence.hpp"
#include "lang/io/session/sentence_writer.hpp"
#include "lang/io/vrt/markup.hpp"
#include "lang/meaning/sentence/values.hpp"
#include "storage/built_in_attributes.hpp"

namespace proplet::corpus {
namespace {

using meaning::text_of;

/// Of two attributes that get the same name, XML allows only the first.
void write_tag(std::string_view name, const Fields& attributes, std::string& out) {
  const auto is_odd = [](char byte) {
    return static_cast<unsigned char>(byte) < 0x80 && std::isalnum(byte) == 0 && byte != '-' && byte != '.';
  };
  std::set<std::string> used;
  out.append("<").append(name);
  for (auto [key, value] : attributes) {
    std::ranges::replace_if(key, is_odd, '_');
    if (key.empty() || value.empty() || !used.insert(key).second) continue;
    out.append(" ").append(key) += "=\"";
    vrt::append_escaped(out, value, true);
    out += '"';
  }
  out += ">\n";
}

class VrtWriter final : public SentenceWriter {
 public:
  void write(const Sentence& stored, std::string& out) override {
    const Sentence sentence = stored.treebank ? stored : conllu::as_treebank(stored);
    Fields of_text = {{"id", stored.document.id}};
    Fields of_sentence = {{"id", std::string(sentence.meta_value("sent_id"))}};
    for (const auto& [key, value] : sentence.meta) {
      if (key.starts_with(storage::document_prefix)) {
        of_text.emplace_back(key.substr(storage::document_prefix.size()), value);
      } else if (key != "sent_id" && !key.starts_with("newdoc") && !key.starts_with("newpar") &&
                 key != conllu::layout_key) {
        of_sentence.emplace_back(key, value);
      }
    }
    if (!document_)
      out += fmt::format("<!-- {} word lemma pos tag feats id head deprel misc -->\n", vrt::columns_key);
    if (document_ != stored.document_number) {
      finish(out);
      write_tag("text", of_text, out);
      document_ = stored.document_number;
    }
    write_tag("s", of_sentence, out);
    write_words(sentence, out);
    out += "</s>\n";
  }

  void finish(std::string& out) override {
    if (document_) out += "</text>\n";
  }

 private:
  static void write_words(const Sentence& sentence, std::string& out) {
    const bool has_tree = !conllu::Residue(sentence.source).has(conllu::Flag::no_tree);
    const conllu::WrittenSentence written = conllu::as_written(sentence);
    for (std::size_t i = 0; i < sentence.proplets.size(); ++i) {
      Proplet word = sentence.proplets[i];
      word.set("misc.SpaceAfter", {});
      const auto cell = [&](conllu::Column column) { return conllu::spell_cell(column, word.features); };
      if (i > 0 && written.spans[i].begin == written.spans[i - 1].end) out += "<g/>\n";
      for (const std::string& text :
           {meaning::has(word, "sur") ? text_of(word, "sur") : word.core, word.core, cell(conllu::upos),
            cell(conllu::xpos), cell(conllu::feats), std::to_string(word.wrn),
            has_tree ? std::to_string(word.head) : "_", cell(conllu::deprel), cell(conllu::misc)}) {
        vrt::append_escaped(out, text, false);
        out += '\t';
      }
      out.back() = '\n';
    }
  }

  std::optional<std::uint64_t> document_;
};

}  // namespace

std::unique_ptr<SentenceWriter> make_vrt_writer() { return std::make_unique<VrtWriter>(); }

}  // namespace proplet::corpus
