#include "lang/corpus/edit/treebank_edit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/residue.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

using namespace std::string_view_literals;
using conllu::Column;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view meta_prefix = "meta.";

[[noreturn]] void refuse(std::string_view attribute, std::string_view cause) {
  throw Error(ErrorKind::input,
              fmt::format("cannot set {} in a treebank sentence: {}", spelling::attribute(attribute), cause));
}

[[noreturn]] void refuse_derived(std::string_view attribute, std::string_view derived) {
  refuse(attribute, fmt::format("{} derived from it; mend the file and `load --replace`", derived));
}

void check_comment(std::string_view attribute, const std::vector<Value>& values) {
  const std::string_view key = attribute.substr(attribute.starts_with(meta_prefix) ? meta_prefix.size() : 0);
  std::string value;
  for (const Value& part : values) value.append(value.empty() ? "" : " ").append(part.text);
  std::string comment;
  conllu::spell_meta({key, value}, comment);
  if (key == conllu::layout_key) refuse_derived(attribute, "its columns are");
  if (conllu::new_document_id(comment)) refuse_derived(attribute, "its document is");
  const auto read = conllu::read_meta(comment);
  if (!read || read->key != key)
    refuse(attribute, "the key of a CoNLL-U comment has no = and no space at its ends");
  if (read->value != value) refuse(attribute, "a CoNLL-U comment cannot start or end with a space");
}

void check_list(Column column, const Feature& feature) {
  const auto is_one_item = [](std::string_view text) { return text.find_first_of(" =") == npos; };
  if (column == conllu::feats &&
      !(is_one_item(feature.attribute) && std::ranges::all_of(feature.values, is_one_item, &Value::text)))
    refuse(feature.attribute, "FEATS cannot hold a space or a second = (misc.KEY takes more)");
  const std::span one(&feature, 1);
  if (std::ranges::equal(read_cell(column, spell_cell(column, one)), one)) return;
  if (column == conllu::misc) {
    refuse(feature.attribute, "MISC cannot hold a | or a space at its end, and only the first = ends a key");
  }
  const std::string proper = conllu::feature_attribute(feature.attribute);
  if (proper != feature.attribute && feature.attribute != "feats" &&
      !feature.attribute.starts_with("feat.")) {
    refuse(feature.attribute, fmt::format("the name has another meaning; use {}", proper));
  }
  refuse(feature.attribute,
         "FEATS would not read back the same: | , and = separate its items (misc.KEY takes more)");
}

void check_single(Column column, const Feature& feature) {
  const bool is_name = column == conllu::form || column == conllu::lemma;
  if (feature.values.size() > 1) refuse(feature.attribute, "its CoNLL-U column holds one value");
  if (feature.values.empty()) {
    if (is_name) refuse(feature.attribute, "its CoNLL-U column cannot be empty");
    return;
  }
  const std::string& value = feature.values.front().text;
  if (value == "_" && column != conllu::form) refuse(feature.attribute, "CoNLL-U reads _ as no value");
  if (column == conllu::xpos && value.find(' ') != npos)
    refuse(feature.attribute, "a tag cannot hold a space");
  if (!is_name && trimmed(value) != value)
    refuse(feature.attribute, "a tag cannot start or end with a space");
}

bool has_column(const conllu::Layout& layout, Column column, std::string_view attribute) {
  if (column != conllu::other) return layout.has(column);
  for (std::size_t i = 0; i < layout.columns().size(); ++i) {
    if (layout.columns()[i] == column &&
        layout.names()[i] == attribute.substr(conllu::other_column_prefix.size()))
      return true;
  }
  return false;
}

}  // namespace

void check_treebank_edit(const Sentence& sentence, std::string_view attribute,
                         const std::vector<Value>& values) {
  const bool is_comment = attribute == "text" || attribute == "sent_id" || attribute.starts_with(meta_prefix);
  const Column column = conllu::column_of(attribute);
  if (column == conllu::upos || column == conllu::deprel || column == conllu::head || attribute == "kind") {
    refuse_derived(attribute, "links and kinds are");
  }

  const std::string_view separators = is_comment ? "\n\r\0"sv : "\n\r\0\t"sv;
  Feature feature{text::nfc(attribute), {}};
  for (const Value& value : values) {
    if (value.kind != Value::Kind::plain) refuse(attribute, "CoNLL-U cannot hold a link or a gap there");
    if (value.text.empty() && !is_comment) refuse(attribute, "CoNLL-U cannot hold an empty value");
    if (value.text.find_first_of(separators) != npos || attribute.find_first_of(separators) != npos) {
      refuse(attribute, "CoNLL-U cannot hold a tab or a line break there");
    }
    feature.values.push_back(Value::plain(text::nfc(value.text)));
  }
  if (is_comment) return check_comment(attribute, values);

  if (!values.empty() && !has_column(conllu::Residue(sentence.source).layout(), column, attribute)) {
    refuse(attribute, "its file has no column for it");
  }
  if (column != conllu::feats && column != conllu::misc) return check_single(column, feature);
  if (!values.empty()) check_list(column, feature);
}

}  // namespace proplet::corpus
