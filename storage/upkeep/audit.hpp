#pragma once

// The parts of a check. Each reads one kind of record, and enters what another kind repeats in a ledger.

#include "storage/upkeep/ledger.hpp"
#include "storage/upkeep/pass.hpp"

namespace proplet::storage {

struct Ledgers {
  Ledger members;    // by address: the proplets of sentences, and the members of token lines
  Ledger notes;      // by key: the sentences of a page, and of its notes
  Ledger texts;      // by symbol: the pages of texts, and the index by text
  Ledger documents;  // by number: a document's sentences, and its record's count
  Ledger names;      // by number and id: the records of documents, and the index by id
};

/// One thread's share of a check, and the faults that it finds.
class Audit {
 public:
  /// Names the place of a record.
  using Locate = std::function<std::string(std::string_view key)>;

  Audit(Pass& pass, Ledgers& ledgers) : pass_(pass), ledgers_(ledgers) {}

  [[nodiscard]] const Pass& pass() const { return pass_; }
  [[nodiscard]] const Version& version() const { return pass_.version(); }
  [[nodiscard]] const Catalog& catalog() const { return pass_.catalog(); }
  [[nodiscard]] Ledgers& ledgers() const { return ledgers_; }
  /// At most one more than a report lists.
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }

  void fault(std::string place, std::string cause);
  /// A record at which `visit` meets damage is a fault, and so is damage that ends the scan. Returns whether
  /// every record was read.
  bool scan(Family family, std::string_view prefix, const Locate& locate, const Pass::Visit& visit);
  void expect_count(std::string_view what, std::uint64_t in_catalog, std::uint64_t found);
  /// Whether the attribute exists, and the table of attributes tells readers to look for it there.
  [[nodiscard]] bool lists(AttributeId attribute, unsigned use) const {
    return attribute < version().attributes().size() && (version().attributes().uses(attribute) & use) == use;
  }
  /// The cause for a fault where it does not.
  [[nodiscard]] std::string unlisted(AttributeId attribute) const;
  /// Its text in quotes, or its number if that cannot be read.
  [[nodiscard]] std::string spell(Symbol symbol) const;

 private:
  Pass& pass_;
  Ledgers& ledgers_;
  std::vector<Fault> faults_;
};

/// Runs `read`. Returns the cause if it meets damage, and throws any other error.
std::optional<std::string> damage_in(const std::function<void()>& read);
/// For a key that has none of the forms in keys.hpp.
std::string place_of_key(std::string_view family, std::string_view key);
std::string place_of(Address address);

/// Returns the kind of each shell that could be read.
std::vector<AttributeId> audit_shells(Audit& audit);
void audit_symbols(Audit& audit);
void audit_catalog(Audit& audit);
void audit_sentences(Audit& audit);
void audit_notes(Audit& audit);
void audit_lines(Audit& audit, std::span<const AttributeId> shell_kinds);

}  // namespace proplet::storage
