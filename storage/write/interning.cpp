#include "storage/write/interning.hpp"

#include <algorithm>

#include "storage/write/sentence_shape.hpp"

namespace proplet::storage {
namespace {

std::uint32_t count_of(const auto& list) { return static_cast<std::uint32_t>(list.size()); }

LinkRecord intern_link(const Sentence& sentence, AttributeId attribute, const Value& value,
                       SentenceRecord& record, Interner& interner) {
  if (value.kind == Value::Kind::gap) return {attribute, LinkKind::gap};
  if (value.kind == Value::Kind::plain) return {attribute, LinkKind::plain, interner.symbol(value.text)};
  const std::size_t index = index_of(sentence, value.target.wrn);
  if (index < sentence.proplets.size() && sentence.proplets[index].prn == value.target.prn) {
    return {attribute, LinkKind::near, static_cast<std::uint32_t>(index)};
  }
  record.far_links.push_back({value.target, interner.symbol(value.text)});
  return {attribute, LinkKind::far, count_of(record.far_links) - 1};
}

struct BatchShell {
  ShellId id = 0;
  std::vector<PlainValue> left_over;
};

void give_left_overs(SentenceRecord& sentence, const std::vector<BatchShell>& shells) {
  std::vector<PlainValue> own;
  std::uint32_t taken = 0;
  for (WordRecord& word : sentence.words) {
    const std::vector<PlainValue>& left_over = shells[word.shell].left_over;
    own.insert(own.end(), left_over.begin(), left_over.end());
    for (; taken < word.own_end; ++taken) own.push_back(sentence.own[taken]);
    word.own_end = count_of(own);
  }
  sentence.own = std::move(own);
}

}  // namespace

SentenceRecord intern_sentence(const Sentence& sentence, Interner& interner) {
  SentenceRecord record;
  record.first_prn = std::ranges::min_element(sentence.proplets, {}, &Proplet::prn)->prn;
  record.treebank = sentence.treebank;
  record.source = sentence.source;
  for (const auto& [key, value] : sentence.meta) append_meta(record.meta, key, value);

  for (const Proplet& proplet : sentence.proplets) {
    WordRecord word{interner.symbol(proplet.core)};
    Shell shell{interner.attribute(proplet.kind), proplet.area, proplet.mode, proplet.subject};
    for (const Feature& feature : proplet.features) {
      if (feature.attribute == "sur") {
        word.sur = interner.symbol(feature.values.front().text);
        continue;
      }
      const AttributeId attribute = interner.attribute(feature.attribute);
      if (std::ranges::count(feature.values, Value::Kind::link, &Value::kind) > 0)
        interner.use(attribute, as_link);
      const bool is_link = (interner.attributes()->uses(attribute) & as_link) != 0;
      for (const Value& value : feature.values) {
        if (is_link) {
          record.links.push_back(intern_link(sentence, attribute, value, record, interner));
        } else {
          shell.values.push_back(
              {attribute, value.kind == Value::Kind::gap ? 0 : interner.symbol(value.text)});
        }
      }
    }
    const Interner::InternedShell interned = interner.shell(shell);
    record.own.insert(record.own.end(), shell.values.begin() + static_cast<std::ptrdiff_t>(interned.values),
                      shell.values.end());
    word.shell = interned.id;
    word.wrn = proplet.wrn;
    word.head = proplet.head == 0 ? 0 : static_cast<std::uint32_t>(index_of(sentence, proplet.head)) + 1;
    word.prn_offset = static_cast<std::uint32_t>(proplet.prn - record.first_prn);
    word.links_end = count_of(record.links);
    word.own_end = count_of(record.own);
    record.words.push_back(word);
  }
  return record;
}

void intern_batch(SentenceBatch& batch, Interner& interner) {
  std::vector<AttributeId> attributes;
  for (const SentenceBatch::Attribute& attribute : batch.attributes()) {
    attributes.push_back(interner.attribute(attribute.name));
    if (attribute.link) interner.use(attributes.back(), as_link);
  }
  std::vector<Symbol> symbols(batch.symbols().size());
  for (std::size_t i = 1; i < symbols.size(); ++i) symbols[i] = interner.symbol(batch.symbols()[i]);
  const auto renumber = [&](PlainValue& value) {
    value = {attributes[value.attribute], symbols[value.symbol]};
  };

  std::vector<BatchShell> shells;
  bool any_left_over = false;
  Shell shell;
  for (const Shell& local : batch.shells()) {
    shell = local;
    shell.kind = attributes[shell.kind];
    std::ranges::for_each(shell.values, renumber);
    const Interner::InternedShell interned = interner.shell(shell);
    shells.push_back(
        {interned.id,
         {shell.values.begin() + static_cast<std::ptrdiff_t>(interned.values), shell.values.end()}});
    any_left_over |= interned.values < shell.values.size();
  }

  for (SentenceRecord& sentence : batch.sentences) {
    std::ranges::for_each(sentence.own, renumber);
    if (any_left_over) give_left_overs(sentence, shells);
    for (WordRecord& word : sentence.words) {
      word.core = symbols[word.core];
      word.sur = symbols[word.sur];
      word.shell = shells[word.shell].id;
    }
    for (LinkRecord& link : sentence.links) {
      link.attribute = attributes[link.attribute];
      if (link.kind == LinkKind::plain) link.value = symbols[link.value];
    }
  }
}

void note_attribute_uses(const SentenceRecord& sentence, Interner& interner) {
  std::string_view meta = sentence.meta;
  for (std::string_view key, value; take_meta(meta, key, value);) interner.use_meta_key(key);
  for (const PlainValue& value : sentence.own) interner.use(value.attribute, in_own);
  for (const LinkRecord& link : sentence.links) {
    if (link.kind == LinkKind::far) interner.use(link.attribute, as_far_link);
    if (link.kind == LinkKind::plain) interner.use(link.attribute, as_plain_link);
  }
}

bool has_tangled_links(const SentenceRecord& sentence) {
  std::vector<Address> targets;  // a plain value stands as its symbol in proposition 0
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    targets.assign(1, sentence.address_of(word));
    for (const LinkRecord& link : sentence.links_of(word)) {
      if (link.kind == LinkKind::near) targets.push_back(sentence.address_of(link.value));
      if (link.kind == LinkKind::far) targets.push_back(sentence.far_links[link.value].target);
      if (link.kind == LinkKind::plain) targets.push_back({0, link.value});
    }
    std::sort(targets.begin(), targets.end());
    if (std::adjacent_find(targets.begin(), targets.end()) != targets.end()) return true;
  }
  return false;
}

}  // namespace proplet::storage
