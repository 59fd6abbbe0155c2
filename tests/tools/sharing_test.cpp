// Several processes on one bank, and paths that are no bank.

#include <sys/fsuid.h>
#include <unistd.h>

#include <thread>

#include "storage/store/marker.hpp"
#include "tests/lang/corpus_support.hpp"
#include "tests/storage/bank_states.hpp"
#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;

const std::string count_cats = "proplet query bank '[noun: cat] count'";
const std::string add_cat = "proplet query bank 'insert [noun: cat]'";
/// Prints its process number, and then more rows than a pipe holds, so it reads until it is killed.
const std::string slow_reader =
    "echo $$; exec proplet query bank '[core: $a, doc: $d] [core: $b, doc: $d] [core: $c, doc: $d]'";

std::string first_line(Process& process) {
  std::string line = process.read_through("\n");
  line.pop_back();
  return line;
}

void await_waiting_writer(const fs::path& bank) {
  storage::Marker marker(bank);
  REQUIRE(marker.try_lock_shared());
  for (int polls = 0; !marker.has_waiting_writer(); ++polls) {
    if (polls == 120'000) FAIL("no writer has come");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

TEST_CASE("many processes read at once, and a writer that gives up names one") {
  const Workspace here;
  here.load_sample();
  Process first(here, slow_reader);
  const std::string first_id = first_line(first);
  first.read_through("\n");
  Process second(here, slow_reader + " --wait 0");
  const std::string second_id = first_line(second);
  second.read_through("\n");
  CHECK(run(here, "proplet query bank --wait 0 '[noun: dog] count'").out == "count\n6\n");

  const Image before = image_of(here / "bank");
  const Outcome refused = run(here, add_cat + " --wait 0.05");
  CHECK(refused.status == 1);
  CHECK((contains(refused.err, "process " + first_id + " (proplet query bank") ||
         contains(refused.err, "process " + second_id + " (proplet query bank")));
  check_mentions(refused.err, "which is reading; gave up after 0.05 s");
  CHECK(image_of(here / "bank") == before);
}

TEST_CASE("a writer keeps readers and writers out, and they get in when it ends") {
  const Workspace here;
  Process writer(here, "echo $$; exec proplet hear bank -g hear1 --format jsonl");
  const std::string id = first_line(writer);
  writer.type("Julia sleeps.\n");
  writer.read_through("\"ok\":true");
  for (const std::string& latecomer : {count_cats, add_cat}) {
    const Outcome refused = run(here, latecomer + " --wait 0.05");
    CHECK(refused.status == 1);
    check_mentions(
        refused.err,
        "held by process " + id +
            " (proplet hear bank -g hear1 --format jsonl), which is writing; gave up after 0.05 s");
  }
  Process patient(here, "proplet query bank --wait 100 '[noun: John] count'");
  writer.type("John sings.\n");
  CHECK(writer.finish().status == 0);
  CHECK(patient.finish().out == "count\n1\n");
}

TEST_CASE("writers that race for a new bank all get their turn") {
  const Workspace here;
  const Outcome race = run(here, repeated(add_cat + " --wait 100 & ", 6) + "wait; " + count_cats);
  CHECK_MESSAGE(race.out == "count\n6\n", race.err);
}

TEST_CASE("an idle shell blocks no load, and sees its content") {
  const Workspace here;
  here.load_sample();
  Process shell(here, "exec proplet shell bank --format tsv");
  shell.type("[noun: dog] count;\n");
  shell.read_through("\n6\n");
  CHECK(run(here, "proplet load bank examples/sample.conllu --wait 0").status == 0);
  shell.type("[noun: dog] count;\n");
  shell.read_through("\n12\n");
  shell.type("insert [noun: dog]; [noun: dog] count;\n");
  shell.read_through("\n13\n");
  CHECK(run(here, "proplet delete bank --doc running && proplet compact bank").status == 0);
  shell.type("[noun: dog] count;\n");
  CHECK(shell.finish().out.ends_with("count\n12\n"));
}

TEST_CASE("a new reader lets a waiting writer go first, but only for half of its own wait") {
  const Workspace here;
  here.load_sample();
  std::optional<Snapshot> held = WordBank::open(here / "bank").snapshot();
  const OpenOptions refusing_to_wait;
  refusing_to_wait.cancel.cancel();
  const auto read_at_once = [&] { return WordBank::open(here / "bank", refusing_to_wait).stats(); };
  CHECK(read_at_once().sentences == 15);

  Process writer(here, add_cat + " --wait 100");
  await_waiting_writer(here / "bank");
  message_of(read_at_once, ErrorKind::cancelled);
  CHECK(run(here, count_cats + " --wait 0.05").out == "count\n0\n");
  Process reader(here, count_cats + " --wait 100");
  held.reset();
  CHECK(reader.finish().out == "count\n1\n");
  CHECK(writer.finish().status == 0);
}

/// Takes away the right to write, also from root, whose thread then opens files as nobody.
class ReadOnly {
 public:
  explicit ReadOnly(fs::path folder) : folder_(std::move(folder)) {
    constexpr uid_t nobody = 65534;
    for (const auto& file : fs::directory_iterator(folder_)) fs::permissions(file, fs::perms{0444});
    fs::permissions(folder_, fs::perms{0555});
    if (geteuid() == 0) setfsuid(nobody);
  }
  ReadOnly(const ReadOnly&) = delete;
  ReadOnly& operator=(const ReadOnly&) = delete;
  ~ReadOnly() {
    setfsuid(geteuid());
    std::error_code ignored;
    fs::permissions(folder_, fs::perms::owner_all, ignored);
  }

 private:
  fs::path folder_;
};

TEST_CASE("a bank that cannot be written to can be queried, with the commits in its log") {
  const TemporaryFolder folder;
  make_varied_bank(folder.path());
  const State state = state_of(folder.path());
  const ReadOnly medium(folder.path());
  REQUIRE_FALSE(std::ofstream(folder / "probe").is_open());
  WordBank bank = WordBank::open(folder.path());
  CHECK(state_of(bank) == state);
  check_mentions(message_of([&] { query(bank, "insert [noun: cat]"); }, ErrorKind::io), "Permission denied");
  CHECK(bank.token_line("hum").size() == 1);
}

const std::vector<std::string> reading = {
    "query BANK '[noun: dog]'", "export BANK",         "stats BANK", "check BANK",
    "backup BANK copy",         "speak BANK -g speak2"};
const std::vector<std::string> changing = {"delete BANK --doc cafe", "compact BANK"};
const std::vector<std::string> making = {"load BANK examples/sample.conllu",
                                         "query BANK 'insert [noun: cat]'",
                                         "hear BANK -g hear1 'Julia sleeps.'"};

void check_refused(const Workspace& here, const std::vector<std::string>& commands, const std::string& path,
                   const std::string& message) {
  const std::string listing = "find . -printf '%p %y %s %T@\\n'";
  const std::string before = run(here, listing).out;
  for (const std::string& command : commands) {
    CAPTURE(command);
    const Outcome outcome = run(here, "proplet " + replaced(command, "BANK", path));
    CHECK(outcome.status == 1);
    check_mentions(outcome.err, message);
  }
  CHECK(run(here, listing).out == before);
}

TEST_CASE("a mistyped path or a folder that holds something else is refused, and nothing is touched") {
  const Workspace here;
  check_refused(here, reading, "no/bnak", "there is no Word Bank at");
  check_refused(here, changing, "no/bnak", "there is no Word Bank at");
  check_refused(here, reading, "examples", "is not a Word Bank");
  check_refused(here, making, "examples", "holds other files");
  check_refused(here, making, "examples/sample.conllu", "is a file, not a Word Bank");
  here.load_sample();
  fs::remove(here / "bank/PROPLET");
  check_refused(here, making, "bank", "holds a RocksDB database, but no file PROPLET");
}

TEST_CASE("every command refuses a newer format by name, and touches nothing") {
  const Workspace here;
  here.load_sample();
  write_file(here / "bank/PROPLET", "PropletDB Word Bank\nformat 99\nand what that format adds\n");
  for (const auto& commands : {reading, changing, making})
    check_refused(here, commands, "bank", "has format version 99");
}

}  // namespace
}  // namespace proplet::testing
