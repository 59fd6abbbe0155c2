#include "engine/match/attribute.hpp"

namespace proplet::engine {
namespace {

using Source = Attribute::Source;
using storage::SentencePage;
using storage::Slot;

const storage::Shell& shell_of(Context& context, const Term& proplet) {
  if (proplet.is(Term::Type::shell)) return context.reader->shell(proplet.index());
  const storage::Column& shells =
      proplet.is(Term::Type::member) ? proplet.members().shell : proplet.page().shell;
  return context.reader->shell(shells[proplet.index()]);
}

void read_member_links(const Term& member, storage::AttributeId attribute, Terms& out) {
  const storage::MemberPage& page = member.members();
  const std::uint32_t end = page.links_start[member.index() + 1];
  for (std::uint32_t link = page.links_start[member.index()]; link < end; ++link) {
    const std::uint32_t key = page.link_key[link];
    if (key >> 1U != attribute) continue;
    const Symbol symbol = page.link_symbol[link];
    if (symbol == 0) {
      out.push_back(Term::gap());
    } else {
      out.push_back((key & 1U) != 0 ? Term::symbol(symbol) : Term::member_link(page, link));
    }
  }
}

Term plain_term(Symbol symbol) { return symbol == 0 ? Term::gap() : Term::symbol(symbol); }

void read_stored(Context& context, const Term& proplet, const Attribute& attribute, Terms& out) {
  if ((attribute.uses & storage::in_shells) != 0) {
    for (const storage::PlainValue& value : shell_of(context, proplet).values) {
      if (value.attribute == attribute.id) out.push_back(plain_term(value.symbol));
    }
  }
  if ((attribute.uses & storage::in_own) != 0) {
    const SentencePage& page = proplet.page();
    for (std::uint32_t i = page.own_slot.lower_bound(proplet.index());
         i < page.own_slot.size() && page.own_slot[i] == proplet.index(); ++i) {
      if (page.own_attribute[i] == attribute.id) out.push_back(plain_term(page.own_symbol[i]));
    }
  }
  if ((attribute.uses & storage::as_link) == 0) return;
  if (proplet.is(Term::Type::member)) {
    read_member_links(proplet, attribute.id, out);
  } else {
    read_links(context, proplet, attribute.id, out);
  }
}

void read_meta(Context& context, storage::Place place, std::string_view wanted, Terms& out) {
  std::string_view meta = context.reader->meta(*place.page, place.page->sentence[place.slot]);
  for (std::string_view key, value; storage::take_meta(meta, key, value);) {
    if (key == wanted) out.push_back(Term::text(value));
  }
}

void read_of_sentence(Context& context, const Term& proplet, const Attribute& attribute, Terms& out) {
  const SentencePage& page = proplet.page();
  const std::uint32_t sentence = page.sentence[proplet.index()];
  if (attribute.source == Source::sent) {
    out.push_back(Term::integer(static_cast<std::int64_t>(page.number_of(sentence) + attribute.offset)));
  } else if (attribute.source == Source::meta) {
    read_meta(context, proplet.place(), attribute.key, out);
  } else if (attribute.source == Source::doc_meta) {
    const storage::Place start = context.reader->start_of_document(page.document_of(sentence));
    const std::size_t before = out.size();
    read_meta(context, start, attribute.name, out);
    if (out.size() == before) read_meta(context, start, attribute.key, out);
  } else {
    const storage::DocumentRecord& document = context.reader->document(page.document_of(sentence));
    const Symbol symbol = attribute.source == Source::doc ? document.id : document.file;
    if (symbol != 0) out.push_back(Term::symbol(symbol));
  }
}

void read_tree(Context& context, const Term& proplet, Source source, Terms& out) {
  const SentencePage& page = proplet.page();
  Slot slot = proplet.index();
  if (source == Source::head) {
    if (const std::uint32_t distance = page.head[slot]) out.push_back(proplet.at(slot + distance));
  } else if (source == Source::dep) {
    for (std::uint32_t distance = page.first_dep[slot]; distance != 0; distance = page.next_dep[slot]) {
      out.push_back(proplet.at(slot += distance));
      if (out.size() > max_sentence_words) storage::throw_damaged("a proplet's dependents form a circle");
      context.tick();
    }
  } else {
    const Slot beside = source == Source::left ? slot - 1 : slot + 1;
    if (beside < page.size() && page.sentence[beside] == page.sentence[slot])
      out.push_back(proplet.at(beside));
  }
}

}  // namespace

Attribute Attribute::resolve(const storage::AttributeTable& attributes, std::string_view name) {
  const storage::AttributeName known = storage::look_up_attribute(name);
  name = known.canonical;
  if (known.source != Source::stored) return {known.source, 0, 0, std::string(name), std::string(known.key)};
  const auto id = attributes.find(name);
  if (!id) return {Source::unknown, 0, 0, std::string(name)};
  const unsigned uses = attributes.uses(*id);
  return {uses == storage::as_kind ? Source::core_of_kind : Source::stored, *id, uses, std::string(name)};
}

std::vector<std::string> Attribute::built_in_names() {
  std::vector<std::string> names;
  names.reserve(storage::built_in_attributes.size());
  for (const storage::AttributeName& known : storage::built_in_attributes) names.emplace_back(known.name);
  return names;
}

bool Attribute::is_known(const storage::AttributeTable& attributes) const {
  if (source != Source::meta && source != Source::doc_meta) return source != Source::unknown;
  return key == "text" || key == "sent_id" || attributes.find("meta." + key) ||
         (source == Source::doc_meta && attributes.find("meta." + name)) ||
         attributes.size() >= storage::AttributeTable::max_size_for_meta;
}

bool Attribute::is_in_shell() const {
  if (source == Source::stored) return (uses & (storage::in_own | storage::as_link)) == 0;
  return source == Source::unknown || (source >= Source::kind && source <= Source::subject);
}

bool Attribute::is_in_member() const {
  if (source == Source::stored) return (uses & storage::in_own) == 0;
  return source <= Source::wrn && source != Source::sur;
}

void read_links(Context& context, const Term& proplet, storage::AttributeId attribute, Terms& out) {
  const SentencePage& page = proplet.page();
  const Slot slot = proplet.index();
  for (std::uint32_t i = page.links_start[slot], end = page.links_start[slot + 1]; i < end; ++i) {
    if (page.link_attribute[i] != attribute) continue;
    const std::uint32_t link = page.link_value[i];
    const std::uint32_t operand = SentencePage::operand_of(link);
    switch (SentencePage::kind_of(link)) {
      case storage::LinkKind::near:
        out.push_back(proplet.at(slot + operand));
        break;
      case storage::LinkKind::far:
        out.push_back(Term::proplet(context.reader->locate(page.far_link(operand).target)));
        break;
      case storage::LinkKind::plain:
        out.push_back(Term::symbol(page.link_symbol[operand]));
        break;
      case storage::LinkKind::gap:
        out.push_back(Term::gap());
        break;
    }
  }
}

void read_values(Context& context, const Term& proplet, const Attribute& attribute, Terms& out) {
  switch (attribute.source) {
    case Source::unknown:
      return;
    case Source::stored:
      return read_stored(context, proplet, attribute, out);
    case Source::core_of_kind:
      if (shell_of(context, proplet).kind != attribute.id) return;
      [[fallthrough]];
    case Source::core:
      return out.push_back(Term::symbol(context.symbol_of(proplet)));
    case Source::sur:
      if (const Symbol sur = proplet.page().sur[proplet.index()]) out.push_back(Term::symbol(sur));
      return;
    case Source::kind:
      return out.push_back(Term::name(shell_of(context, proplet).kind));
    case Source::area:
      return out.push_back(
          Term::text(shell_of(context, proplet).area == Area::context ? "context" : "language"));
    case Source::mode:
      return out.push_back(
          Term::text(shell_of(context, proplet).mode == Mode::absolute ? "absolute" : "episodic"));
    case Source::subject:
      if (shell_of(context, proplet).subject) out.push_back(Term::text("yes"));
      return;
    case Source::id:
      return out.push_back(Term::address({proplet.where().prn + attribute.offset, proplet.where().wrn}));
    case Source::prn:
      return out.push_back(Term::integer(static_cast<std::int64_t>(proplet.where().prn + attribute.offset)));
    case Source::wrn:
      return out.push_back(Term::integer(proplet.where().wrn));
    case Source::head:
    case Source::dep:
    case Source::left:
    case Source::right:
      return read_tree(context, proplet, attribute.source, out);
    default:
      return read_of_sentence(context, proplet, attribute, out);
  }
}

}  // namespace proplet::engine
