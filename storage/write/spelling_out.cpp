#include "storage/write/spelling_out.hpp"

#include <map>

namespace proplet::storage {
namespace {

// What the numbers in a record stand for, in a bank and in a batch.

struct BankNames {
  const Interner& interner;

  [[nodiscard]] std::string text_of(Symbol symbol) const { return interner.text_of(symbol); }
  [[nodiscard]] Shell shell_of(ShellId shell) const { return interner.shell_of(shell); }
  [[nodiscard]] std::string name_of(AttributeId attribute) const {
    return interner.attributes()->name(attribute);
  }
};

struct BatchNames {
  const SentenceBatch& batch;

  [[nodiscard]] std::string text_of(Symbol symbol) const { return std::string(batch.symbols()[symbol]); }
  [[nodiscard]] Shell shell_of(ShellId shell) const { return batch.shells()[shell]; }
  [[nodiscard]] std::string name_of(AttributeId attribute) const {
    return batch.attributes()[attribute].name;
  }
};

Value spell_link(const SentenceRecord& record, const LinkRecord& link, const auto& names) {
  if (link.kind == LinkKind::gap) return Value::gap();
  std::string text = names.text_of(record.symbol_of(link));
  if (link.kind == LinkKind::plain) return Value::plain(std::move(text));
  const bool is_near = link.kind == LinkKind::near;
  return Value::link(std::move(text),
                     is_near ? record.address_of(link.value) : record.far_links[link.value].target);
}

Proplet spell_word(const SentenceRecord& record, std::size_t index, const auto& names) {
  const WordRecord& word = record.words[index];
  const Shell shell = names.shell_of(word.shell);
  Proplet proplet{names.name_of(shell.kind), names.text_of(word.core)};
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
  if (word.sur != 0) add("sur", Value::plain(names.text_of(word.sur)));
  for (const std::span<const PlainValue> values : {std::span(shell.values), record.own_of(index)}) {
    for (const PlainValue& value : values) {
      add(names.name_of(value.attribute),
          value.symbol == 0 ? Value::gap() : Value::plain(names.text_of(value.symbol)));
    }
  }
  for (const LinkRecord& link : record.links_of(index)) {
    add(names.name_of(link.attribute), spell_link(record, link, names));
  }
  return proplet;
}

Sentence spell_sentence(const SentenceRecord& record, const auto& names) {
  Sentence sentence;
  for (std::size_t word = 0; word < record.words.size(); ++word) {
    sentence.proplets.push_back(spell_word(record, word, names));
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

/// As a bank does when it is read.
void mark_ambiguous_links(Sentence& sentence) {
  std::map<std::pair<Prn, std::string_view>, std::size_t> namesakes;
  for (const Proplet& proplet : sentence.proplets) ++namesakes[{proplet.prn, proplet.core}];
  for (Proplet& proplet : sentence.proplets) {
    for (Feature& feature : proplet.features) {
      for (Value& value : feature.values)
        value.ambiguous = value.kind == Value::Kind::link && namesakes[{value.target.prn, value.text}] > 1;
    }
  }
}

}  // namespace

Sentence spell_out(const SentenceRecord& record, const Interner& interner) {
  return spell_sentence(record, BankNames{interner});
}

std::vector<Sentence> spell_out(SentenceBatch batch, Prn first_prn) {
  std::vector<Sentence> sentences;
  for (SentenceRecord& record : batch.sentences) {
    record.first_prn = first_prn;
    first_prn = record.last_prn() + 1;
    mark_ambiguous_links(sentences.emplace_back(spell_sentence(record, BatchNames{batch})));
  }
  return sentences;
}

}  // namespace proplet::storage
