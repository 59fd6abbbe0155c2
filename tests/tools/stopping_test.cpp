// Ctrl-C, timeouts, closed pipes and full disks.

#include <csignal>

#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

/// Any eight words of a document: more rows than can ever be gone through.
std::string endless_query() {
  std::string text;
  for (const char name : std::string_view("abcdefgh"))
    text.append("[core: $").append(1, name) += ", doc: $doc] ";
  return text;
}

std::string many_sentences() {
  const std::string sample = read_file(source_path("examples/sample.conllu"));
  std::string all;
  while (all.size() < std::size_t{2} << 20U) all += sample;
  return all;
}

TEST_CASE("a closed pipe ends the command quietly") {
  const Workspace here;
  write_file(here / "many.conllu", many_sentences());
  REQUIRE(run(here, "proplet load bank many.conllu").status == 0);
  for (const std::string command :
       {"query bank '[core: _]'", "query bank '[core: _]' --format kwic", "export bank"}) {
    const Outcome outcome = run(here, "proplet " + command + " | head -c 1");
    CAPTURE(command);
    CHECK(outcome.status == 0);
    CHECK(outcome.out.size() == 1);
    CHECK(outcome.err == std::string());
  }
  run(here, "proplet query bank '[core: _]; insert [noun: cat]' | head -c 1");
  CHECK(run(here, "proplet query bank '[noun: cat] count'").out == "count\n1\n");
}

TEST_CASE("a full disk under standard output is an error") {
  const Workspace here;
  here.load_sample();
  for (const std::string command :
       {"query bank '[noun: dog] count'", "export bank", "stats bank", "--help"}) {
    const Outcome outcome = run(here, "proplet " + command + " > /dev/full");
    CAPTURE(command);
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.err, "No space left"));
  }
}

TEST_CASE("Ctrl-C ends a load that waits for input, and leaves no bank") {
  for (const int signal : {SIGINT, SIGTERM}) {
    const Workspace here;
    Process load(here, "exec proplet load bank -");
    load.type(many_sentences());  // more than a pipe holds, so the load is under way
    load.signal(signal);
    const Outcome outcome = load.wait();
    CHECK(outcome.status == 1);
    CHECK(outcome.err.ends_with("interrupted\n"));
    CHECK(!exists(here / "bank"));
  }
}

TEST_CASE("Ctrl-C and --timeout end a query") {
  const Workspace here;
  here.load_sample();
  Process query(here,
                "exec proplet query bank '[noun: dog] count; " + endless_query() + "where $a != $h count'");
  query.read_through("6\n");
  query.signal(SIGINT);
  const Outcome interrupted = query.wait();
  CHECK(interrupted.status == 1);
  CHECK(interrupted.err == "interrupted\n");

  const Outcome late =
      run(here, "proplet query bank '" + endless_query() + "where $a != $h count' --timeout 0.05");
  CHECK(late.status == 1);
  CHECK(late.out.empty());
  CHECK(contains(late.err, "time"));
}

TEST_CASE("Ctrl-C ends a query in the shell, and not the shell") {
  const Workspace here;
  here.load_sample();
  Process shell(here, "exec proplet shell bank --format tsv", Process::Streams::terminal);
  shell.read_through("proplet> ");
  shell.type("[noun: dog] count; " + endless_query() + "where $a != $h count;\n");
  shell.read_through("\n6\r\n");
  shell.type("\x03");
  shell.read_through("interrupted");
  shell.read_through("proplet> ");
  shell.type("[noun: girl] count; \n");
  shell.read_through("\n2\r\n");
  shell.read_through("proplet> ");
  shell.type(".quit\n");
  CHECK(shell.wait().status == 0);
}

}  // namespace
}  // namespace proplet::testing
