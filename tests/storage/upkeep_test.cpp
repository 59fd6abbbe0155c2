// Backups and compaction. Their behaviour under faults has tests of its own.

#include <proplet/corpus.hpp>
#include <proplet/upkeep.hpp>

#include <thread>

#include "storage/access.hpp"
#include "storage/read/version.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;
using doctest::Contains;
using Phase = UpkeepProgress::Phase;

WordBank sample_bank(const fs::path& path) {
  WordBank bank = WordBank::open(path);
  load(bank, source_path("examples/sample.conllu"));
  return bank;
}

void add_document(WordBank& bank, const std::string& id, const Sentence& sentence) {
  Transaction transaction = bank.begin();
  transaction.begin_document({id});
  transaction.append(sentence);
  transaction.commit();
}

/// With all numbers and ids.
std::string content_of(const Snapshot& snapshot) {
  std::string content;
  snapshot.for_each_sentence([&](const Sentence& sentence) {
    content += sentence.document.id + ' ' + sentence.document.file + ' ' + std::to_string(sentence.number) +
               ' ' + std::to_string(sentence.document_number) + std::string(sentence.meta_value("text"));
    for (const Proplet& proplet : sentence.proplets)
      content += to_string(proplet.address()) + to_string(proplet);
    return true;
  });
  return content;
}

UpkeepOptions cancelled_at(Phase phase) {
  const CancelToken cancel;
  return {cancel, [=](const UpkeepProgress& progress) {
            if (progress.phase == phase) cancel.cancel();
          }};
}

TEST_CASE("a backup is a bank of its own, also of a scratch bank") {
  const TemporaryFolder folder;
  for (const fs::path& path : {folder / "bank", fs::path(":memory:")}) {
    WordBank bank = sample_bank(path);
    add_document(bank, "late", {{{"noun", "cat"}}});
    const TemporaryFolder empty;
    const std::uint64_t bytes = backup(bank.snapshot(), empty.path());
    for (const auto& file : fs::directory_iterator(empty.path())) CHECK(file.hard_link_count() == 1);
    WordBank copy = WordBank::open(empty.path());
    CHECK(static_cast<double>(copy.stats().bytes) ==
          doctest::Approx(static_cast<double>(bytes)).epsilon(0.01));
    CHECK(content_of(copy.snapshot()) == content_of(bank.snapshot()));
    add_document(copy, "later", {{{"noun", "cat"}}});
    CHECK(copy.token_line("cat").size() == bank.token_line("cat").size() + 1);
    CHECK(check(copy.snapshot()).faults.empty());
  }
}

TEST_CASE("a backup holds its snapshot, whatever a writer does meanwhile") {
  const TemporaryFolder folder;
  WordBank bank = sample_bank(folder / "bank");
  const std::jthread writer([&](const std::stop_token& stop) {
    for (int i = 0; !stop.stop_requested(); ++i) {
      add_document(bank, "new", {{{"noun", "word" + std::to_string(i)}}});
      if (i % 5 == 4) erase_documents(bank, {"new"});
      if (i % 10 == 9) compact(bank);
    }
  });
  for (int i = 0; i < 5; ++i) {
    const Snapshot snapshot = bank.snapshot();
    backup(snapshot, folder / std::to_string(i));
    const Snapshot copy = WordBank::open(folder / std::to_string(i)).snapshot();
    CHECK(content_of(copy) == content_of(snapshot));
    CHECK(check(copy).faults.empty());
  }
}

TEST_CASE("a backup refuses a place that is taken or lies in the bank, and touches nothing") {
  const TemporaryFolder folder;
  const Snapshot snapshot = sample_bank(folder / "bank").snapshot();
  write_file(folder / "taken/.hidden", "mine");
  fs::create_directory_symlink(folder / "bank", folder / "alias");
  sample_bank(folder / "other");
  CHECK_THROWS_WITH(backup(snapshot, folder / "taken"), Contains("it is not empty"));
  CHECK_THROWS_WITH(backup(snapshot, folder / "other"), Contains("it is not empty"));
  CHECK_THROWS_WITH(backup(snapshot, folder / "taken/.hidden"), Contains("it is a file"));
  CHECK_THROWS_WITH(backup(snapshot, folder / "bank/"), Contains("it is the bank itself"));
  CHECK_THROWS_WITH(backup(snapshot, folder / "alias/deep/copy"), Contains("it lies inside the bank"));
  CHECK_THROWS_WITH(backup(snapshot, folder / "nowhere/../alias/deep"), Contains("it lies inside the bank"));
  CHECK_THROWS_WITH(backup(snapshot, ":memory:"), Contains("needs a folder"));
  CHECK_THROWS_WITH(backup(snapshot, ""), Contains("is empty"));
  CHECK(read_file(folder / "taken/.hidden") == "mine");
  CHECK_FALSE(exists(folder / "bank/deep"));
}

TEST_CASE("a cancelled backup leaves nothing, and a cancelled compaction changes nothing") {
  const TemporaryFolder folder;
  WordBank bank = sample_bank(folder / "bank");
  erase_documents(bank, {"cafe"});
  const std::string content = content_of(bank.snapshot());
  for (const Phase phase : {Phase::checksums, Phase::checking, Phase::copying}) {
    CHECK_THROWS_WITH(backup(bank.snapshot(), folder / "deep/copy", cancelled_at(phase)), "cancelled");
    CHECK_FALSE(exists(folder / "deep"));
  }
  for (const Phase phase : {Phase::checking, Phase::surveying, Phase::rewriting, Phase::reclaiming}) {
    CHECK_THROWS_WITH(compact(bank, cancelled_at(phase)), "cancelled");
    CHECK(content_of(bank.snapshot()) == content);
    CHECK(check(bank.snapshot()).faults.empty());
    CHECK_FALSE(exists(folder / "bank/staging"));
  }
}

TEST_CASE("compaction keeps every number, older snapshots and declared links") {
  WordBank bank = sample_bank(":memory:");
  Transaction declaration = bank.begin();
  declaration.declare_link("ref");
  declaration.commit();
  add_document(bank, "last", {{{"noun", "cat"}}});
  const Snapshot earlier = bank.snapshot();
  const std::string earlier_content = content_of(earlier);
  erase_documents(bank, {"cafe", "last"});
  const std::string content = content_of(bank.snapshot());
  const Prn next_prn = bank.begin().next_prn();

  compact(bank);
  CHECK(content_of(bank.snapshot()) == content);
  CHECK(content_of(earlier) == earlier_content);
  CHECK(bank.snapshot().link_attributes() == earlier.link_attributes());
  add_document(bank, "again", {{{"noun", "cat"}}});
  CHECK(bank.snapshot().sentence(next_prn)->number == 17);
  CHECK(check(bank.snapshot()).faults.empty());
}

TEST_CASE("after compaction no record and no file has a word of a deleted document") {
  const TemporaryFolder folder;
  // It sorts last, so RocksDB notes it as the end of a file.
  const std::string secret = "\u00ffQ7secret";
  const auto traces = [&] {
    int found = 0;
    for (const auto& file : fs::directory_iterator(folder / "bank")) {
      found += read_file(file.path()).find(secret) != std::string::npos ? 1 : 0;
    }
    const Snapshot snapshot = WordBank::open(folder / "bank").snapshot();
    for (std::size_t family = 0; family < storage::family_count; ++family) {
      storage::Access::version(snapshot).records().scan(
          static_cast<storage::Family>(family), "", [&](std::string_view key, std::string_view value) {
            found += (std::string(key) += value).find(secret) != std::string::npos ? 1 : 0;
            return true;
          });
    }
    return found;
  };
  WordBank bank = sample_bank(folder / "bank");
  const std::vector<std::string> attributes = bank.snapshot().attributes();
  Sentence sentence{{{secret + "kind", secret + "core", {{secret, {Value::plain(secret + "value")}}}}}};
  sentence.meta = {{secret, secret}};
  add_document(bank, secret, sentence);
  erase_documents(bank, {secret});
  bank.release();
  REQUIRE(traces() > 0);
  compact(bank);
  CHECK(traces() == 0);
  CHECK(bank.snapshot().attributes() == attributes);
}

TEST_CASE("a compacted treebank is about as large as a fresh load of what is left") {
  const std::optional<fs::path> corpus = shared_path("corpora/atis");
  const std::optional<fs::path> deleted = shared_path("corpora/german-pud");
  if (!corpus || !deleted) return;
  const TemporaryFolder folder;
  WordBank fresh = WordBank::open(folder / "fresh");
  load(fresh, *corpus);
  fresh.release();
  WordBank bank = WordBank::open(folder / "bank");
  load(bank, *deleted);
  std::set<std::string> ids;
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    ids.insert(sentence.document.id);
    return true;
  });
  load(bank, *corpus);
  erase_documents(bank, ids);
  bank.release();
  const CompactSummary summary = compact(bank);
  CHECK(summary.bytes_after == bank.stats().bytes);
  CHECK(summary.bytes_before > fresh.stats().bytes * 130 / 100);
  CHECK(summary.bytes_after < fresh.stats().bytes * 102 / 100);
}

TEST_CASE("compaction makes no bank") {
  const TemporaryFolder folder;
  WordBank bank = WordBank::open(folder / "bank");
  CHECK_THROWS_WITH(compact(bank), Contains("there is no Word Bank"));
  CHECK(fs::is_empty(folder.path()));
}

}  // namespace
}  // namespace proplet::testing
