#include "storage/format/catalog.hpp"

#include <proplet/error.hpp>

#include "storage/base/spelling.hpp"
#include "storage/format/flat.hpp"
#include "storage/format/text_page.hpp"

namespace proplet::storage {

Catalog Catalog::decode(const Bytes& bytes) {
  const auto& stored = verified<fb::Catalog>(bytes);
  return {stored.format_version(), stored.next_prn(),     stored.next_sentence(), stored.next_document(),
          stored.open_bucket(),    stored.symbols(),      stored.shells(),        stored.documents(),
          stored.sentences(),      stored.propositions(), stored.proplets(),      stored.token_lines(),
          stored.loose_links(),    stored.tangled_links()};
}

std::string Catalog::encode() const {
  flatbuffers::FlatBufferBuilder builder(256);
  return finish(builder, fb::CreateCatalog(builder, format, next_prn, next_sentence, next_document,
                                           open_bucket, symbols, shells, documents, sentences, propositions,
                                           proplets, token_lines, loose_links, tangled_links));
}

AttributeTable::AttributeTable() {
  for (const std::string_view name : spelling::standard_links) add_use(add(name), as_link);
}

AttributeTable::AttributeTable(Bytes bytes) {
  const TextPage page(std::move(bytes));
  if (page.size() < spelling::standard_links.size() || page.size() > max_size) {
    throw_damaged("the table of attributes has an impossible size");
  }
  for (std::uint32_t i = 0; i < page.size(); ++i) {
    std::string_view entry = page[i];
    const auto use = static_cast<std::uint8_t>(take_bytes(entry, 1).front());
    add_use(add(entry), use);
  }
}

std::string AttributeTable::encode() const {
  TextPageBuilder page;
  for (AttributeId i = 0; i < size(); ++i) page.add(static_cast<char>(uses_[i]) + names_[i]);
  return page.encode();
}

std::optional<AttributeId> AttributeTable::find(std::string_view name) const {
  const auto found = numbers_.find(absl::string_view(name.data(), name.size()));
  if (found == numbers_.end()) return std::nullopt;
  return found->second;
}

AttributeId AttributeTable::add(std::string_view name) {
  if (size() == max_size) {
    throw Error(ErrorKind::limit, "a bank holds at most " + std::to_string(max_size) +
                                      " attribute names, and " + spelling::quoted(name) + " is one more");
  }
  numbers_.emplace(name, size());
  names_.emplace_back(name);
  uses_.push_back(0);
  return size() - 1;
}

const std::string& AttributeTable::name(AttributeId attribute) const {
  if (attribute >= size()) throw_damaged("a proplet has an unknown attribute");
  return names_[attribute];
}

std::string encode_shell(const Shell& shell) {
  std::string bytes;
  append_varint(bytes, shell.kind);
  append_varint(bytes, (shell.area == Area::context ? 1U : 0U) | (shell.mode == Mode::absolute ? 2U : 0U) |
                           (shell.subject ? 4U : 0U));
  for (const PlainValue& value : shell.values) {
    append_varint(bytes, value.attribute);
    append_varint(bytes, value.symbol);
  }
  return bytes;
}

Shell decode_shell(std::string_view bytes) {
  Shell shell;
  shell.kind = static_cast<AttributeId>(take_varint(bytes));
  const std::uint64_t flags = take_varint(bytes);
  shell.area = (flags & 1U) != 0 ? Area::context : Area::language;
  shell.mode = (flags & 2U) != 0 ? Mode::absolute : Mode::episodic;
  shell.subject = (flags & 4U) != 0;
  shell.values.reserve(bytes.size() / 2);
  while (!bytes.empty()) {
    const auto attribute = static_cast<AttributeId>(take_varint(bytes));
    shell.values.push_back({attribute, static_cast<Symbol>(take_varint(bytes))});
  }
  return shell;
}

DocumentRecord DocumentRecord::decode(const Bytes& bytes) {
  const auto& stored = verified<fb::Document>(bytes);
  return {stored.id(), stored.file(), stored.first_prn(), stored.last_prn(), stored.sentences()};
}

std::string DocumentRecord::encode() const {
  flatbuffers::FlatBufferBuilder builder(128);
  return finish(builder, fb::CreateDocument(builder, id, file, first_prn, last_prn, sentences));
}

}  // namespace proplet::storage
