// Banks that earlier releases wrote, and the steps that convert them.

#include <fmt/core.h>
#include <re2/re2.h>
#include <zlib.h>
#include <proplet/proplet.hpp>
#include <proplet/upkeep.hpp>

#include <proplet/corpus.hpp>
#include "storage/access.hpp"
#include "storage/bank.hpp"
#include "tests/lang/corpus_support.hpp"
#include "tests/storage/faulty_disk.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;
using storage::Catalog;
using storage::DatabaseView;
using storage::Family;
using storage::Writes;

fs::path fixture(std::uint32_t format) {
  return source_path(fmt::format("tests/fixtures/format-{}", format));
}

// Run on request: see tests/fixtures/README.md.
TEST_CASE("write the fixture of this format" * doctest::skip()) {
  const fs::path folder = fixture(storage::format_version);
  if (!fs::exists(folder)) {
    make_varied_bank(folder / "bank");
    for (const auto& file : image_of(folder / "bank")) {
      if (file.first.starts_with("OPTIONS-") || file.first == "LOCK")
        fs::remove(folder / "bank" / file.first);
    }
  }
  const std::string state = state_of(folder / "bank").text;
  gzFile out = gzopen((folder / "export.txt.gz").c_str(), "wb9");
  REQUIRE(out != nullptr);
  CHECK(gzfwrite(state.data(), 1, state.size(), out) == state.size());
  CHECK(gzclose(out) == Z_OK);
}

TEST_CASE("a bank of each format version gives its export, and can be written to") {
  for (std::uint32_t format = 1; format <= storage::format_version; ++format) {
    CAPTURE(format);
    const TemporaryFolder folder;
    restore(image_of(fixture(format) / "bank"), folder.path());
    WordBank bank = WordBank::open(folder.path());
    if (format < storage::format_version) static_cast<void>(bank.begin());
    std::string expected = read_text_file(fixture(format) / "export.txt.gz");
    // The export that came with format 1 repeats a key in MISC, which is not valid CoNLL-U.
    while (RE2::Replace(&expected, R"((\|sem=[^|\n]+)\|sem=)", R"(\1,)")) {
    }
    CHECK(state_of(bank) == State{expected});
    CHECK(check(bank.snapshot()).faults.empty());

    query(bank, "insert [noun: girl, fnc: la] [verb: la, arg: girl]");
    load(bank, source_path("examples/sample.conllu"), {.replace = true});
    bank.release();
    CHECK(bank.token_line("la").size() == 601);
    CHECK(bank.token_line("girl").size() == 4);
    CHECK(check(bank.snapshot()).faults.empty());
  }
}

// Each mock step adds its letter to a record, so the record tells which steps ran, and in which order.
constexpr std::string_view trace_key = "Z";

std::string trace_in(const DatabaseView& view) {
  const std::optional<storage::Bytes> trace = view.find(Family::symbols, trace_key);
  return trace ? std::string(trace->view()) : "";
}

template <char letter>
void mock_step(const DatabaseView& old, Catalog& catalog, Writes& writes) {
  const std::unique_ptr<storage::WriteStream> out = writes.open(Family::symbols);
  out->put(trace_key, trace_in(old) + letter);
  out->finish();
  catalog.next_prn += 1000;
}

std::vector<storage::MigrationStep> released_and(std::initializer_list<storage::MigrationStep> more) {
  std::vector steps(storage::released_migrations().begin(), storage::released_migrations().end());
  steps.insert(steps.end(), more);
  return steps;
}

const auto next_release = released_and({mock_step<'a'>});
const auto later_release = released_and({mock_step<'a'>, mock_step<'b'>});

WordBank open_as(storage::Migrations release, const fs::path& path,
                 std::shared_ptr<rocksdb::Env> env = nullptr) {
  return storage::Access::handle(
      std::make_shared<storage::Bank>(path, OpenOptions(), std::move(env), release));
}

std::string trace_of(const WordBank& bank) {
  return trace_in(storage::Access::version(bank.snapshot()).records());
}

TEST_CASE("reading leaves an older bank as it is, and a write takes each missing step once") {
  const TemporaryFolder folder;
  make_varied_bank(folder.path());
  const Image before = image_of(folder.path());
  const State state = state_of(folder.path());
  check_mentions(message_of([&] { state_of(open_as(next_release, folder.path())); }, ErrorKind::version),
                 "`proplet compact` converts it");
  CHECK(image_of(folder.path()) == before);

  const Prn next_prn = open_as(next_release, folder.path()).begin().next_prn();
  CHECK(trace_of(open_as(next_release, folder.path())) == "a");
  WordBank bank = open_as(later_release, folder.path());
  CHECK(bank.begin().next_prn() == next_prn + 1000);
  bank.release();
  CHECK(trace_of(bank) == "ab");
  CHECK(bank.stats().format_version == storage::format_version + 2);
  CHECK(state_of(bank) == state);
  check_mentions(message_of([&] { state_of(folder.path()); }, ErrorKind::version),
                 fmt::format("has format version {}", storage::format_version + 2));
}

TEST_CASE("compact converts an older bank") {
  const TemporaryFolder folder;
  make_varied_bank(folder.path());
  const State state = state_of(folder.path());
  const auto release = released_and({[](const DatabaseView&, Catalog&, Writes&) {}});
  WordBank bank = open_as(release, folder.path());
  compact(bank);
  CHECK(bank.stats().format_version == storage::format_version + 1);
  CHECK(state_of(bank) == state);
}

TEST_CASE("a new bank takes no step") {
  const TemporaryFolder folder;
  WordBank bank = open_as(later_release, folder.path());
  query(bank, "insert [noun: cat]");
  bank.release();
  CHECK(trace_of(bank).empty());
  CHECK(bank.stats().format_version == storage::format_version + 2);
}

TEST_CASE("a conversion that a full disk has stopped goes on at the next write") {
  const TemporaryFolder folder;
  make_varied_bank(folder.path());
  const Image before = image_of(folder.path());
  const State state = state_of(folder.path());
  const auto convert = [&](std::size_t failing) {
    CAPTURE(failing);
    restore(before, folder.path());
    const auto disk = std::make_shared<FaultyDisk>(folder.path());
    WordBank bank = open_as(later_release, folder.path(), env_of(disk));
    disk->plan(FaultyDisk::Fault::disk_full, failing);
    try {
      static_cast<void>(bank.begin());
    } catch (const Error& error) {
      CHECK(error.kind() == ErrorKind::io);
    }
    const std::size_t operations = disk->operations();
    disk->mend();
    static_cast<void>(bank.begin());
    CHECK(trace_of(bank) == "ab");
    CHECK(state_of(bank) == state);
    return operations;
  };
  for (const std::size_t failing : sample_below(convert(SIZE_MAX), 15, "conversion")) convert(failing);
}

}  // namespace
}  // namespace proplet::testing
