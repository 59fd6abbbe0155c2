#include "storage/upkeep/check.hpp"

#include <fmt/core.h>

#include "storage/access.hpp"
#include "storage/upkeep/audit.hpp"

namespace proplet {
namespace storage {
namespace {

using Phase = UpkeepProgress::Phase;

void append(std::vector<Fault>& faults, const Audit& audit) {
  faults.insert(faults.end(), audit.faults().begin(), audit.faults().end());
}

/// Reads every record once, and returns the faults that show without the ledgers.
std::vector<Fault> read_records(Pass& pass, Ledgers& ledgers) {
  Audit rest(pass, ledgers);
  Audit sentences(pass, ledgers);
  Audit lines(pass, ledgers);
  const std::vector<AttributeId> shell_kinds = audit_shells(rest);
  const auto audit_rest = [&] {
    audit_catalog(rest);
    audit_symbols(rest);
    audit_notes(rest);
  };
  pass.run({[&] { audit_sentences(sentences); }, [&] { audit_lines(lines, shell_kinds); }, audit_rest});
  std::vector<Fault> faults;
  for (const Audit* audit : {&rest, &sentences, &lines}) append(faults, *audit);
  return faults;
}

std::string describe_member(const Audit& audit, const Ledger::Entry& proplet, const Ledger::Entry& member) {
  if (member.count == 0) return "it is missing from the token line of " + audit.spell(proplet.label);
  const std::string line = "the token line of " + audit.spell(member.label);
  if (proplet.count == 0) return fmt::format("it is on {}, but in no sentence", line);
  if (member.count != proplet.count) return fmt::format("it is on token lines {} times", member.count);
  if (member.label != proplet.label)
    return fmt::format("it is {}, but is on {}", audit.spell(proplet.label), line);
  return fmt::format("it has other features or links on {} than in its sentence", line);
}

void describe_differences(Audit& audit) {
  const Ledgers& ledgers = audit.ledgers();
  for (const auto& [subject, text, index] : ledgers.texts.differences()) {
    const std::string place = fmt::format("symbol {}", subject.first);
    const std::string spelt = audit.spell(static_cast<Symbol>(subject.first));
    audit.fault(place, text.count == 0    ? "the index of texts leads to it, but it has no text"
                       : index.count == 0 ? fmt::format("its text, {}, does not lead to it", spelt)
                                          : fmt::format("another text than {} leads to it", spelt));
  }
  for (const auto& [subject, found, record] : ledgers.documents.differences()) {
    audit.fault(fmt::format("document {}", subject.first),
                record.count == 0
                    ? "it has sentences, but no record that counts them"
                    : fmt::format("it counts {} sentences, but has {}", record.count, found.count));
  }
  for (const auto& [subject, record, index] : ledgers.names.differences()) {
    const std::string id = audit.spell(static_cast<Symbol>(subject.second));
    audit.fault(fmt::format("document {}", subject.first),
                index.count == 0 ? fmt::format("its id, {}, does not lead to it", id)
                                 : fmt::format("the id {} leads to it, but is not its own", id));
  }
  for (const auto& [subject, page, notes] : ledgers.notes.differences()) {
    audit.fault(fmt::format("the page of propositions at {}", subject.first),
                fmt::format("it has {} sentences, but notes for {}", page.count, notes.count));
  }
  for (const auto& [subject, proplet, member] : ledgers.members.differences()) {
    audit.fault(place_of({subject.first, static_cast<std::uint32_t>(subject.second)}),
                describe_member(audit, proplet, member));
  }
}

CheckReport check_version(const Version& version, const UpkeepOptions& options) {
  std::vector<Fault> faults;
  verify_table_files(*version.records().database(), reporter(options, Phase::checksums),
                     [&](const std::string& file, const std::string& cause) {
                       faults.push_back({"the file " + file, cause});
                     });
  Ledgers ledgers;
  Pass first(version, options, Phase::checking);
  for (Fault& fault : read_records(first, ledgers)) faults.push_back(std::move(fault));

  bool differ = false;
  for (Ledger* ledger :
       {&ledgers.members, &ledgers.notes, &ledgers.texts, &ledgers.documents, &ledgers.names}) {
    differ |= ledger->narrow_down(CheckReport::max_faults + 1);
  }
  if (differ && faults.size() <= CheckReport::max_faults) {
    Pass second(version, options, Phase::locating);
    read_records(second, ledgers);
    Audit differences(second, ledgers);
    describe_differences(differences);
    append(faults, differences);
  }
  const bool has_more = faults.size() > CheckReport::max_faults;
  if (has_more) faults.resize(CheckReport::max_faults);
  return {std::move(faults), has_more};
}

}  // namespace

void require_sound(const Version& version, const UpkeepOptions& options) {
  const CheckReport report = check_version(version, options);
  if (report.faults.empty()) return;
  const Fault& first = report.faults.front();
  throw Error(
      ErrorKind::corrupt,
      fmt::format("the bank {} is damaged: {}: {}{}", version.records().database()->path(), first.place,
                  first.cause, report.faults.size() > 1 ? "; `proplet check` lists more faults" : ""));
}

}  // namespace storage

CheckReport check(const Snapshot& snapshot, const UpkeepOptions& options) {
  return storage::check_version(storage::Access::version(snapshot), options);
}

}  // namespace proplet
