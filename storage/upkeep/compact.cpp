// Compaction writes the records again under new numbers, commits them at once, and then drops the old ones.

#include <proplet/upkeep.hpp>

#include "storage/access.hpp"
#include "storage/bank.hpp"
#include "storage/format/sentence_page.hpp"
#include "storage/upkeep/check.hpp"
#include "storage/upkeep/renumbering.hpp"
#include "storage/upkeep/replacement.hpp"
#include "storage/write/line_writer.hpp"

namespace proplet {
namespace storage {
namespace {

/// Fills pages of symbols or shells.
class DictionaryWriter {
 public:
  DictionaryWriter(WriteStream& out, std::string (*key)(std::uint32_t page)) : out_(out), key_(key) {}
  void add(std::string_view text) {
    page_.add(text);
    if (page_.size() == dictionary_page_size) finish();
  }
  void finish() {
    if (page_.size() > 0) out_.put(key_(pages_++), std::exchange(page_, {}).encode());
  }

 private:
  WriteStream& out_;
  std::string (*key_)(std::uint32_t page);
  std::uint32_t pages_ = 0;
  TextPageBuilder page_;
};

/// Notes hold no numbers, so they stay as they are.
class Rewrite {
 public:
  Rewrite(const Version& old, const UpkeepOptions& options)
      : old_(old),
        numbers_(old, options),
        catalog_(old.catalog()),
        pass_(old, options, UpkeepProgress::Phase::rewriting),
        writes_(file_writes(old.records().database(), false)) {
    catalog_.symbols = numbers_.symbols.size();
    catalog_.shells = numbers_.shells.size();
  }

  void commit(Bank::Turn& turn) {
    pass_.run({[this] { write_sentences(); }, [this] { write_lines(); }, [this] { write_symbols(); },
               [this] { write_catalog(); }});
    pass_.throw_if_stopped();
    turn.begin_commit();
    writes_->commit();
    turn.publish(catalog_, numbers_.new_attributes, nullptr);
  }

 private:
  void write_sentences() {
    const std::unique_ptr<WriteStream> out = writes_->open(Family::propositions);
    pass_.scan(Family::propositions, "", [&](std::string_view key, std::string_view record) {
      const SentencePage page{Bytes(record)};
      std::vector<SentenceRecord> sentences;
      for (std::uint32_t i = 0; i < page.sentences(); ++i)
        numbers_.apply(sentences.emplace_back(page.decode(i)));
      out->put(key, encode_sentences(sentences));
    });
    out->finish();
  }

  // As if into an empty bank, so that pages which deletions have thinned are filled again.
  void write_lines() {
    const Version empty(old_.records().database(), 0, Catalog(), numbers_.new_attributes);
    std::vector<AttributeId> kinds;
    kinds.reserve(numbers_.new_shells.size());
    for (const Shell& shell : numbers_.new_shells) kinds.push_back(shell.kind);
    const PrnRanges none_dropped;
    Replacement out(old_.records(), *writes_, Family::lines);
    LineWriter lines(empty, kinds, none_dropped, out);
    Numbers rows;
    pass_.scan(Family::lines, "", [&](std::string_view key, std::string_view record) {
      const auto core = static_cast<Symbol>(keys::last_number(key.substr(0, sizeof(Symbol))));
      rows.clear();
      if (key == keys::owner(core)) {
        Line(Bytes(record)).recent().decode(rows);
      } else {
        StoredMemberPage(Bytes(record)).decode(rows);
      }
      numbers_.apply(rows);
      lines.append(numbers_.symbols[core], rows);
    });
    lines.finish();
  }

  void write_symbols() {
    Replacement out(old_.records(), *writes_, Family::symbols);
    DictionaryWriter texts(out, keys::symbol_page);
    Symbol symbol = 0;
    pass_.scan(Family::symbols, "I", [&](std::string_view, std::string_view record) {
      const TextPage page{Bytes(record)};
      for (std::uint32_t i = 0; i < page.size(); ++i) {
        if (numbers_.symbols.keeps(symbol++)) texts.add(page[i]);
      }
    });
    texts.finish();
    DictionaryWriter shells(out, keys::shell_page);
    for (const Shell& shell : numbers_.new_shells) shells.add(encode_shell(shell));
    shells.finish();
    pass_.scan(Family::symbols, keys::symbol_text(""), [&](std::string_view key, std::string_view record) {
      const auto old_symbol = static_cast<Symbol>(take_varint(record));
      if (!numbers_.symbols.keeps(old_symbol)) return;
      std::string value;
      append_varint(value, numbers_.symbols[old_symbol]);
      out.put(key, value);
    });
    out.finish();
  }

  void write_catalog() {
    Replacement out(old_.records(), *writes_, Family::catalog);
    out.put(keys::attributes, numbers_.new_attributes->encode());
    out.put(keys::catalog, catalog_.encode());
    pass_.scan(Family::catalog, "D", [&](std::string_view key, std::string_view record) {
      DocumentRecord document = DocumentRecord::decode(Bytes(record));
      document.id = numbers_.symbols[document.id];
      document.file = numbers_.symbols[document.file];
      out.put(key, document.encode());
    });
    pass_.scan(Family::catalog, "N", [&](std::string_view key, std::string_view mark) {
      const auto id = static_cast<Symbol>(keys::last_number(key.substr(1, sizeof(Symbol))));
      out.put(keys::document_name(numbers_.symbols[id], keys::last_number(key)), mark);
    });
    out.finish();
  }

  const Version& old_;
  const Renumbering numbers_;
  Catalog catalog_;
  Pass pass_;
  std::unique_ptr<Writes> writes_;
};

/// Fails where there is no bank, while a turn would make one.
std::uint64_t existing_bytes(WordBank& bank) {
  try {
    return bank.stats().bytes;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::version) throw;
  }
  return bank.begin().snapshot().stats().bytes;  // a writer converts an older format
}

void rewrite_and_merge(Bank& bank, const UpkeepOptions& options) {
  std::shared_ptr<const Version> rewritten;  // keeps the database open after the turn
  auto turn = std::make_unique<Bank::Turn>(bank.shared_from_this());
  const Version& old = *turn->base();
  require_sound(old, options);
  const ManualMerge merge(*old.records().database());
  if (!old.catalog().is_untouched()) Rewrite(old, options).commit(*turn);
  rewritten = bank.read();
  turn.reset();  // as long as the old version can be seen, its records stay
  merge.run(reporter(options, UpkeepProgress::Phase::reclaiming));
}

/// RocksDB's list of files quotes keys of the old ones, and so deleted words, until it is opened again.
std::uint64_t reopened_bytes(Bank& bank) {
  bank.release();
  const Bank::Turn turn(bank.shared_from_this());
  bank.release();
  return turn.base()->records().database()->file_bytes();
}

}  // namespace
}  // namespace storage

CompactSummary compact(WordBank& bank, const UpkeepOptions& options) {
  using namespace storage;
  const std::uint64_t bytes_before = existing_bytes(bank);
  rewrite_and_merge(Access::bank(bank), options);
  return {bytes_before, reopened_bytes(Access::bank(bank))};
}

}  // namespace proplet
