#include "storage/upkeep/renumbering.hpp"

#include "storage/base/spelling.hpp"
#include "storage/format/line_pages.hpp"
#include "storage/format/sentence_page.hpp"
#include "storage/format/text_page.hpp"

namespace proplet::storage {
namespace {

using Uses = std::vector<unsigned>;  // AttributeUse bits, by attribute

void survey_page(const SentencePage& page, Renumbering& kept, Uses& uses) {
  for (const Column* column : {&page.core, &page.sur, &page.link_symbol, &page.own_symbol}) {
    for (std::uint32_t i = 0; i < column->size(); ++i) kept.symbols.keep((*column)[i]);
  }
  for (Slot slot = 0; slot < page.size(); ++slot) kept.shells.keep(page.shell[slot]);
  for (std::uint32_t i = 0; i < page.own_attribute.size(); ++i) uses[page.own_attribute[i]] |= in_own;
  for (std::uint32_t i = 0; i < page.link_value.size(); ++i) {
    const LinkKind kind = SentencePage::kind_of(page.link_value[i]);
    if (kind == LinkKind::far) uses[page.link_attribute[i]] |= as_far_link;
    if (kind == LinkKind::plain) uses[page.link_attribute[i]] |= as_plain_link;
  }
}

void survey_meta_keys(Pass& pass, Uses& uses) {
  const AttributeTable& attributes = pass.version().attributes();
  absl::flat_hash_map<std::string_view, AttributeId> unseen;
  for (AttributeId i = 0; i < attributes.size(); ++i) {
    const std::string_view name = attributes.name(i);
    if ((attributes.uses(i) & as_meta) != 0) unseen.emplace(name.substr(name.find('.') + 1), i);
  }
  if (unseen.empty()) return;
  pass.scan(Family::notes, "", [&](std::string_view /*key*/, std::string_view record) {
    const TextPage notes{Bytes(record)};
    for (std::uint32_t i = 0; i < notes.size() && !unseen.empty(); i += 2) {
      std::string_view meta = notes[i];
      for (std::string_view key, value; take_meta(meta, key, value);) {
        if (const auto seen = unseen.extract(key)) uses[seen.mapped()] |= as_meta;
      }
    }
  });
}

void survey_shells(Pass& pass, Renumbering& kept, Uses& uses) {
  ShellId id = 0;
  pass.scan(Family::symbols, "S", [&](std::string_view, std::string_view record) {
    const TextPage page{Bytes(record)};
    for (std::uint32_t i = 0; i < page.size(); ++i) {
      if (!kept.shells.keeps(id++)) continue;
      const Shell& shell = kept.new_shells.emplace_back(decode_shell(page[i]));
      uses[shell.kind] |= as_kind;
      for (const PlainValue& value : shell.values) {
        uses[value.attribute] |= in_shells;
        kept.symbols.keep(value.symbol);
      }
    }
  });
}

}  // namespace

void KeptNumbers::finish() {
  kept_before_.assign(1, 0);
  for (const std::uint64_t word : bits_) {
    kept_before_.push_back(kept_before_.back() + static_cast<std::uint32_t>(std::popcount(word)));
  }
}

Renumbering::Renumbering(const Version& version, const UpkeepOptions& options)
    : symbols(version.catalog().symbols),
      shells(version.catalog().shells),
      attributes(version.attributes().size()) {
  const AttributeTable& old_attributes = version.attributes();
  Uses uses(old_attributes.size());
  Uses meta_uses(old_attributes.size());
  symbols.keep(0);
  Pass pass(version, options, UpkeepProgress::Phase::surveying);
  const auto survey_sentences = [&] {
    pass.scan(Family::propositions, "", [&](std::string_view /*key*/, std::string_view record) {
      survey_page(SentencePage(Bytes(record)), *this, uses);
    });
  };
  pass.run({survey_sentences, [&] { survey_meta_keys(pass, meta_uses); }});
  survey_shells(pass, *this, uses);
  pass.scan(Family::catalog, "D", [&](std::string_view, std::string_view record) {
    const DocumentRecord document = DocumentRecord::decode(Bytes(record));
    symbols.keep(document.id);
    symbols.keep(document.file);
  });

  for (AttributeId i = 0; i < old_attributes.size(); ++i) {
    // A link attribute stays one, as it was declared for sentences to come too.
    const unsigned use = uses[i] | meta_uses[i] | (old_attributes.uses(i) & as_link);
    if (use == 0) continue;
    attributes.keep(i);
    new_attributes->add_use(
        i < spelling::standard_links.size() ? i : new_attributes->add(old_attributes.name(i)), use);
  }
  for (KeptNumbers* numbers : {&symbols, &shells, &attributes}) numbers->finish();
  for (Shell& shell : new_shells) {
    shell.kind = attributes[shell.kind];
    for (PlainValue& value : shell.values) apply(value);
  }
}

void Renumbering::apply(SentenceRecord& sentence) const {
  for (WordRecord& word : sentence.words) {
    word.core = symbols[word.core];
    word.sur = symbols[word.sur];
    word.shell = shells[word.shell];
  }
  for (LinkRecord& link : sentence.links) {
    link.attribute = attributes[link.attribute];
    if (link.kind == LinkKind::plain) link.value = symbols[link.value];
  }
  for (FarLink& link : sentence.far_links) link.core = symbols[link.core];
  for (PlainValue& value : sentence.own) apply(value);
}

void Renumbering::apply(std::span<std::uint32_t> rows) const {
  while (!rows.empty()) {
    constexpr std::size_t shell_index = 3;
    const std::size_t size = MemberRow(rows.data()).size();
    rows[shell_index] = shells[rows[shell_index]];
    for (std::size_t link = MemberRow::head_size; link < size; link += 2) {
      rows[link] = attributes[rows[link] >> 1U] << 1U | (rows[link] & 1U);
      rows[link + 1] = symbols[rows[link + 1]];
    }
    rows = rows.subspan(size);
  }
}

}  // namespace proplet::storage
