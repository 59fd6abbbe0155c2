#include "lang/corpus/export/as_treebank.hpp"

#include <algorithm>

#include "lang/corpus/export/text_words.hpp"
#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/relations.hpp"
#include "lang/io/conllu/residue.hpp"
#include "lang/io/text/cleaning.hpp"

namespace proplet::corpus::conllu {
namespace {

std::string upos_of(const Proplet& proplet) {
  if (proplet.kind == "noun") return "NOUN";
  if (proplet.kind == "verb") return "VERB";
  return proplet.kind == "adj" ? "ADJ" : "X";
}

bool links_to(const Proplet& from, std::string_view attribute, const Proplet& to) {
  const std::vector<Value>& values = from.values(attribute);
  return std::any_of(values.begin(), values.end(),
                     [&](const Value& value) { return value.target == to.address(); });
}

std::string deprel_of(const Proplet& proplet, const Proplet& governor) {
  const bool is_clause = proplet.kind == "verb";
  if (proplet.subject) return is_clause ? "csubj" : "nsubj";
  if (links_to(governor, "arg", proplet) || links_to(proplet, "fnc", governor)) {
    const std::vector<Value>& arguments = governor.values("arg");
    if (is_clause) return "ccomp";
    return arguments.size() == 3 && arguments[1].target == proplet.address() ? "iobj" : "obj";
  }
  if (links_to(governor, "mdr", proplet) || links_to(proplet, "mdd", governor)) {
    const bool is_adnominal = governor.kind == "noun";
    if (is_clause) return is_adnominal ? "acl" : "advcl";
    if (proplet.kind == "noun") return is_adnominal ? "nmod" : "obl";
    return is_adnominal ? "amod" : "advmod";
  }
  for (const std::string_view link : function_links) {
    if (links_to(governor, link, proplet)) return std::string(link);
  }
  return proplet.values("pc").empty() && !links_to(governor, "nc", proplet) ? "dep" : "conj";
}

/// Universal Dependencies spells a bar in MISC as \p.
std::string without_bars(std::string text) {
  for (auto at = text.find('|'); at != std::string::npos; at = text.find('|', at)) text.replace(at, 1, "\\p");
  return text;
}

/// FEATS is for capitalised names such as Number. The book's `sem` and `cat` go to MISC.
void add_plain_values(Feature feature, Proplet& word) {
  std::erase_if(feature.values, [](const Value& value) { return value.kind != Value::Kind::plain; });
  if (feature.values.empty()) return;
  const Column column = column_of(feature.attribute);
  const std::span one(&feature, 1);
  const bool is_capitalised = feature.attribute.front() >= 'A' && feature.attribute.front() <= 'Z';
  const bool fits_feats =
      column == feats && is_capitalised && std::ranges::equal(read_cell(feats, spell_cell(feats, one)), one);
  if (column == misc || column == head || column == other || (column == feats && !fits_feats)) {
    if (column != misc) feature.attribute.insert(0, misc_prefix);
    feature.attribute = without_bars(feature.attribute);
    std::replace(feature.attribute.begin(), feature.attribute.end(), '=', '_');
    // A key may come only once in MISC.
    std::vector<Value> values = word.values(feature.attribute);
    for (const Value& value : feature.values) {
      if (values.empty() || !feature.attribute.starts_with(misc_prefix)) {
        values.push_back(Value::plain(without_bars(value.text)));
      } else {
        values.back().text.append(",").append(without_bars(value.text));
      }
    }
    return word.set(feature.attribute, std::move(values));
  }
  word.features.push_back(std::move(feature));
}

void set_default(Proplet& word, std::string_view attribute, std::string value) {
  if (word.values(attribute).empty()) word.set(attribute, {Value::plain(std::move(value))});
}

void set_default(Sentence& sentence, const std::string& key, std::string value) {
  const auto has_key = [&](const auto& pair) { return pair.first == key; };
  if (std::none_of(sentence.meta.begin(), sentence.meta.end(), has_key))
    sentence.meta.emplace_back(key, std::move(value));
}

/// Earlier versions have kept the spaces of a text as they came.
Sentence with_plain_text(Sentence sentence) {
  for (auto& [key, value] : sentence.meta) {
    if (key == "text") value = prose::with_single_spaces(value);
  }
  return sentence;
}

}  // namespace

Sentence as_treebank(const Sentence& stored) {
  const Sentence sentence = with_plain_text(stored);
  const std::vector<Proplet>& proplets = sentence.proplets;
  const std::optional<std::vector<TextWord>> text_words = find_text_words(sentence);
  const bool has_tree =
      proplets.size() == 1 ||
      (text_words && proplets.front().kind != "word" && text_words->size() > proplets.size()) ||
      std::any_of(proplets.begin(), proplets.end(), [](const Proplet& proplet) { return proplet.head != 0; });
  Sentence result{.proplets = {}, .meta = sentence.meta, .treebank = true};
  std::string text;
  for (const Proplet& proplet : proplets) {
    Proplet& word = result.proplets.emplace_back(Proplet{proplet.kind, proplet.core});
    word.wrn = static_cast<std::uint32_t>(result.proplets.size());
    for (const Feature& feature : proplet.features) add_plain_values(feature, word);
    set_default(word, "sur", proplet.core);
    set_default(word, "upos", upos_of(proplet));
    const auto governor = std::ranges::lower_bound(proplets, proplet.head, {}, &Proplet::wrn);
    if (governor != proplets.end() && governor->wrn == proplet.head) {
      word.head = static_cast<std::uint32_t>(governor - proplets.begin() + 1);
    }
    if (has_tree) set_default(word, "rel", word.head == 0 ? "root" : deprel_of(proplet, *governor));
    text.append(text.empty() ? "" : " ").append(word.values("sur").front().text);
  }
  if (text_words) add_absorbed_words(sentence, *text_words, has_tree, result);
  set_default(result, "sent_id", std::to_string(sentence.number));
  set_default(result, "text", std::move(text));
  ResidueWriter residue;
  if (!has_tree) residue.add_flag(Flag::no_tree);
  result.source = residue.text();
  return result;
}

}  // namespace proplet::corpus::conllu
