// The catalog's family: counters, attributes and documents.

#include <fmt/core.h>

#include "storage/upkeep/audit.hpp"

namespace proplet::storage {
namespace {

bool is_document(std::string_view key) { return key == keys::document(keys::last_number(key)); }

std::string locate(std::string_view key) {
  if (key == keys::attributes) return "the table of attributes";
  if (key == keys::catalog) return "the counters";
  return is_document(key) ? fmt::format("document {}", keys::last_number(key)) : place_of_key("catalog", key);
}

std::string_view fault_of(std::uint64_t number, const DocumentRecord& document, const Catalog& catalog) {
  if (number == 0 || number >= catalog.next_document) return "its number has not been given out";
  if (document.id == 0 || document.id >= catalog.symbols) return "its id is no symbol";
  if (document.file >= catalog.symbols) return "its file is no symbol";
  if (document.sentences == 0) return "it counts no sentence";
  if (document.first_prn > document.last_prn || document.last_prn >= catalog.next_prn) {
    return "its span of propositions is impossible";
  }
  return {};
}

void audit_attributes(Audit& audit) {
  const AttributeTable& table = audit.version().attributes();
  for (AttributeId i = 0; i < table.size(); ++i) {
    if (table.find(table.name(i)) != i)
      audit.fault(locate(keys::attributes), table.name(i) + " is in it twice");
  }
}

}  // namespace

void audit_catalog(Audit& audit) {
  audit_attributes(audit);
  Ledgers& ledgers = audit.ledgers();
  std::uint64_t documents = 0;
  const bool is_whole =
      audit.scan(Family::catalog, "", locate, [&](std::string_view key, std::string_view record) {
        const std::uint64_t number = keys::last_number(key);
        if (key == keys::attributes || key == keys::catalog) {
          // A writer's version has these from memory.
          const bool agrees =
              key == keys::catalog
                  ? Catalog::decode(Bytes(record)).encode() == audit.catalog().encode()
                  : AttributeTable(Bytes(record)).encode() == audit.version().attributes().encode();
          if (!agrees) audit.fault(locate(key), "the stored record is not the one that was committed");
        } else if (is_document(key)) {
          const DocumentRecord document = DocumentRecord::decode(Bytes(record));
          const std::string_view cause = fault_of(number, document, audit.catalog());
          if (!cause.empty()) audit.fault(locate(key), std::string(cause));
          ledgers.documents.enter(Ledger::copy, {number, 0}, {document.sentences});
          ledgers.names.enter(Ledger::original, {number, document.id}, {1});
          ++documents;
        } else if (key.starts_with('N') && key.size() == keys::document_name(0, 0).size()) {
          ledgers.names.enter(Ledger::copy, {number, keys::last_number(key.substr(1, sizeof(Symbol)))}, {1});
        } else {
          throw_damaged("no record has such a key");
        }
      });
  if (is_whole) return audit.expect_count("documents", audit.catalog().documents, documents);
  ledgers.documents.give_up(Ledger::copy);
  ledgers.names.give_up(Ledger::original);
}

}  // namespace proplet::storage
