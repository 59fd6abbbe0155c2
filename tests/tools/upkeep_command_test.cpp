// The commands check, backup and compact.

#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

/// Changes a byte in the bank's largest sorted file, and returns the file's name.
std::string damage(const std::filesystem::path& bank) {
  std::filesystem::path largest;
  for (const auto& file : std::filesystem::directory_iterator(bank)) {
    if (file.path().extension() != ".sst") continue;
    if (largest.empty() || file.file_size() > file_size(largest)) largest = file.path();
  }
  std::string bytes = read_file(largest);
  bytes[100] = static_cast<char>(~bytes[100]);
  write_file(largest, bytes);
  return largest.filename();
}

TEST_CASE("a backup and a compacted bank export what the bank did") {
  const Workspace here;
  here.load_sample();
  REQUIRE(run(here, "proplet delete bank --doc cafe").status == 0);
  const std::string content = run(here, "proplet export bank --format proplets").out;
  for (const std::string command : {"backup bank copy", "compact bank", "check bank", "check copy"}) {
    const Outcome outcome = run(here, "proplet " + command);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.out.empty());
  }
  CHECK(run(here, "proplet export bank --format proplets").out == content);
  CHECK(run(here, "proplet export copy --format proplets").out == content);
}

TEST_CASE("many loads leave few files, and work with a low limit of open ones") {
  const Workspace here;
  const Outcome outcome =
      run(here,
          "ulimit -n 100; for i in $(seq 120); do proplet load bank examples/sample.conllu || exit; done; "
          "proplet compact bank && proplet backup bank copy && proplet query copy '[verb: eat] count' "
          "--format tsv");
  CHECK_MESSAGE(outcome.status == 0,
                outcome.err.substr(outcome.err.size() - std::min<std::size_t>(outcome.err.size(), 300)));
  CHECK(outcome.out == "count\n480\n");
}

TEST_CASE("check names a damaged file, and neither backup nor compact goes on") {
  const Workspace here;
  here.load_sample();
  const std::string file = damage(here / "bank");
  for (const std::string command : {"check bank", "backup bank copy", "compact bank"}) {
    const Outcome outcome = run(here, "proplet " + command);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.err, "the file " + file + ": "));
    CHECK(contains(outcome.err, "checksum mismatch"));
  }
  CHECK(!exists(here / "copy"));
}

TEST_CASE("a mistyped bank is an error, and nothing is made") {
  const Workspace here;
  for (const std::string command : {"check bnak", "backup bnak copy", "compact bnak"}) {
    const Outcome outcome = run(here, "proplet " + command);
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.err, "there is no Word Bank"));
  }
  CHECK(!exists(here / "bnak"));
  CHECK(!exists(here / "copy"));
  CHECK(run(here, "proplet backup bnak").status == 2);
}

}  // namespace
}  // namespace proplet::testing
