#include "storage/write/spelling_out.hpp"

namespace proplet::storage {
namespace {

Value spell_link(const SentenceRecord& record, const LinkRecord& link, const Interner& interner) {
  if (link.kind == LinkKind::gap) return Value::gap();
  std::string text = interner.text_of(record.symbol_of(link));
  if (link.kind == LinkKind::plain) return Value::plain(std::move(text));
  const bool is_near = link.kind == LinkKind::near;
  return Value::link(std::move(text),
                     is_near ? record.address_of(link.value) : record.far_links[link.value].target);
}

Proplet spell_word(const SentenceRecord& record, std::size_t index, const Interner& interner) {
  const WordRecord& word = record.words[index];
  const AttributeTable& attributes = *interner.attributes();
  const Shell shell = interner.shell_of(word.shell);
  Proplet proplet{attributes.name(shell.kind), interner.text_of(word.core)};
  proplet.prn = record.address_of(index).prn;
  proplet.wrn = word.wrn;
  proplet.sent = record.number;
  proplet.head = word.head == 0 ? 0 : record.words[word.head - 1].wrn;
  proplet.subject = shell.subject;
  proplet.area = shell.area;
  proplet.mode = shell.mode;

  const auto add = [&features = proplet.features](const std::string& attribute, Value value) {
    if (features.empty() || features.back().attribute != attribute) features.push_back({attribute, {}});
    features.back().values.push_back(std::move(value));
  };
  if (word.sur != 0) add("sur", Value::plain(interner.text_of(word.sur)));
  for (const std::span<const PlainValue> values : {std::span(shell.values), record.own_of(index)}) {
    for (const PlainValue& value : values) {
      add(attributes.name(value.attribute),
          value.symbol == 0 ? Value::gap() : Value::plain(interner.text_of(value.symbol)));
    }
  }
  for (const LinkRecord& link : record.links_of(index)) {
    add(attributes.name(link.attribute), spell_link(record, link, interner));
  }
  return proplet;
}

}  // namespace

Sentence spell_out(const SentenceRecord& record, const Interner& interner) {
  Sentence sentence;
  for (std::size_t word = 0; word < record.words.size(); ++word) {
    sentence.proplets.push_back(spell_word(record, word, interner));
  }
  std::string_view meta = record.meta;
  for (std::string_view key, value; take_meta(meta, key, value);) sentence.meta.emplace_back(key, value);
  sentence.treebank = record.treebank;
  sentence.source = record.source;
  sentence.derive_heads = false;
  sentence.number = record.number;
  sentence.document_number = record.document;
  return sentence;
}

}  // namespace proplet::storage
