#include "storage/read/materialise.hpp"

#include <algorithm>

namespace proplet::storage {
namespace {

/// Tells how many proplets of a proposition share a core value, which decides how a link must be spelt.
class Namesakes {
 public:
  Namesakes(const SentencePage& page, std::uint32_t sentence) {
    const Slot end = page.sentence_start[sentence + 1];
    for (Slot slot = page.sentence_start[sentence]; slot < end; ++slot) {
      names_.emplace_back(page.prn_offset[slot], page.core[slot]);
    }
    std::sort(names_.begin(), names_.end());
  }

  [[nodiscard]] std::size_t count(std::uint32_t prn_offset, Symbol core) const {
    const auto [first, last] = std::equal_range(names_.begin(), names_.end(), std::pair(prn_offset, core));
    return static_cast<std::size_t>(last - first);
  }

 private:
  std::vector<std::pair<std::uint32_t, Symbol>> names_;
};

bool has_namesake(Place place) {
  const SentencePage& page = *place.page;
  const std::uint32_t sentence = page.sentence[place.slot];
  const Symbol core = page.core[place.slot];
  for (Slot slot = page.sentence_start[sentence], end = page.sentence_start[sentence + 1]; slot < end;
       ++slot) {
    if (slot != place.slot && page.core[slot] == core &&
        page.prn_offset[slot] == page.prn_offset[place.slot]) {
      return true;
    }
  }
  return false;
}

Value read_plain(Reader& reader, Symbol symbol) {
  return symbol == 0 ? Value::gap() : Value::plain(std::string(reader.text(symbol)));
}

Value read_link(Reader& reader, Place from, std::uint32_t index, const Namesakes& namesakes) {
  const SentencePage& page = *from.page;
  const std::uint32_t link = page.link_value[index];
  const LinkKind kind = SentencePage::kind_of(link);
  if (const std::optional<Place> to = link_target(reader, from, index)) {
    const Symbol core = to->page->core[to->slot];
    Value value = Value::link(std::string(reader.text(core)), to->page->address(to->slot));
    value.ambiguous = kind == LinkKind::far
                          ? has_namesake(*to)
                          : to->slot == from.slot || namesakes.count(page.prn_offset[to->slot], core) > 1;
    return value;
  }
  if (kind == LinkKind::gap) return Value::gap();
  const Symbol symbol = page.link_symbol[SentencePage::operand_of(link)];
  Value value = Value::plain(std::string(reader.text(symbol)));
  value.ambiguous = namesakes.count(page.prn_offset[from.slot], symbol) > 0;
  return value;
}

Proplet read_proplet(Reader& reader, Place place, const Namesakes& namesakes) {
  const SentencePage& page = *place.page;
  const Slot slot = place.slot;
  const Shell& shell = reader.shell(page.shell[slot]);
  Proplet proplet{reader.attributes().name(shell.kind), std::string(reader.text(page.core[slot]))};
  proplet.prn = page.prn(slot);
  proplet.wrn = page.wrn(slot);
  proplet.sent = page.number_of(page.sentence[slot]);
  proplet.head = page.head[slot] == 0 ? 0 : page.wrn(slot + page.head[slot]);
  proplet.subject = shell.subject;
  proplet.area = shell.area;
  proplet.mode = shell.mode;

  proplet.features.reserve(shell.values.size() + 4);
  if (page.sur[slot] != 0) {
    proplet.features.push_back({"sur", {Value::plain(std::string(reader.text(page.sur[slot])))}});
  }
  std::optional<AttributeId> last;
  const auto add = [&](AttributeId attribute, Value value) {
    if (attribute != last) proplet.features.push_back({reader.attributes().name(attribute), {}});
    last = attribute;
    proplet.features.back().values.push_back(std::move(value));
  };
  for (const PlainValue& value : shell.values) {
    add(value.attribute, read_plain(reader, value.symbol));
  }
  for (std::uint32_t i = page.own_slot.lower_bound(slot);
       i < page.own_slot.size() && page.own_slot[i] == slot; ++i) {
    add(page.own_attribute[i], read_plain(reader, page.own_symbol[i]));
  }
  for (std::uint32_t i = page.links_start[slot], end = page.links_start[slot + 1]; i < end; ++i) {
    add(page.link_attribute[i], read_link(reader, place, i, namesakes));
  }
  return proplet;
}

}  // namespace

Proplet read_proplet(Reader& reader, Place place) {
  return read_proplet(reader, place, Namesakes(*place.page, place.page->sentence[place.slot]));
}

Sentence read_sentence(Reader& reader, const SentencePage& page, std::uint32_t index) {
  Sentence sentence;
  const Namesakes namesakes(page, index);
  for (Slot slot = page.sentence_start[index], end = page.sentence_start[index + 1]; slot < end; ++slot) {
    sentence.proplets.push_back(read_proplet(reader, {&page, slot}, namesakes));
  }
  std::string_view key;
  std::string_view value;
  for (std::string_view meta = reader.meta(page, index); take_meta(meta, key, value);) {
    sentence.meta.emplace_back(key, value);
  }
  sentence.source = reader.source(page, index);
  sentence.treebank = (page.sentence_flags[index] & 1U) != 0;
  sentence.derive_heads = false;
  sentence.number = page.number_of(index);
  sentence.document_number = page.document_of(index);
  const DocumentRecord& document = reader.document(sentence.document_number);
  sentence.document.id = reader.text(document.id);
  if (document.file != 0) sentence.document.file = reader.text(document.file);
  return sentence;
}

}  // namespace proplet::storage
