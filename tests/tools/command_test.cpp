#include <nlohmann/json.hpp>
#include <proplet/word_bank.hpp>

#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

/// The command must end with this status, print no result, and say why.
void check_refused(const Workspace& here, const std::string& command, int status, const std::string& cause) {
  const Outcome outcome = run(here, command);
  INFO(command, "\n", outcome.err);
  CHECK(outcome.status == status);
  CHECK(outcome.out.empty());
  CHECK(contains(outcome.err, cause));
}

constexpr std::string_view good_then_bad =
    "1\tHi\thi\tINTJ\t_\t_\t0\troot\t_\t_\n\n"
    "1\tHo\tho\tINTJ\t_\t_\t7\troot\t_\t_\n\n";

TEST_CASE("help and version go to standard output") {
  const Workspace here;
  CHECK(run(here, "proplet --version").out == "proplet " + std::string(version()) + '\n');
  for (const std::string command : {"load", "query", "shell", "export", "stats", "delete"}) {
    const Outcome help = run(here, "proplet " + command + " --help");
    CHECK(help.status == 0);
    CHECK(contains(help.out, "Examples:\n  proplet " + command));
    CHECK(run(here, "proplet help " + command).out == help.out);
    CHECK(contains(run(here, "proplet --help").out, "  proplet " + command));
  }
}

TEST_CASE("a wrong call has status 2") {
  const Workspace here;
  check_refused(here, "proplet", 2, "Usage");
  check_refused(here, "proplet qeury bank x", 2, "did you mean 'query'");
  check_refused(here, "proplet load bank", 2, "PATH");
  check_refused(here, "proplet load '' examples", 2, "BANK");
  check_refused(here, "proplet load bank examples --memory lots", 2, "--memory");
  check_refused(here, "proplet query bank", 2, "QUERY");
  check_refused(here, "proplet query bank x --file y", 2, "not both");
  check_refused(here, "proplet query bank x --format xml", 2, "table|tsv|csv|jsonl|kwic");
  check_refused(here, "proplet query bank x --param n", 2, "name=value");
  check_refused(here, "proplet query bank x --frobnicate", 2, "--frobnicate");
  check_refused(here, "proplet delete bank", 2, "--doc");
  CHECK(!exists(here / "bank"));
}

TEST_CASE("only a write that succeeds makes a bank") {
  const Workspace here;
  write_file(here / "bad.conllu", good_then_bad);
  for (const std::string command :
       {"query bank '[noun: dog]'", "stats bank", "export bank", "delete bank --doc x"}) {
    check_refused(here, "proplet " + command, 1, "bank");
  }
  check_refused(here, "proplet load bank absent.conllu", 1, "absent.conllu");
  check_refused(here, "proplet load bank examples/sample.conllu bad.conllu", 1, "bad.conllu:3");
  CHECK(!exists(here / "bank"));
}

TEST_CASE("load reports on standard error, and export gives the file back") {
  const Workspace here;
  const Outcome loaded =
      run(here, "gzip < examples/sample.conllu | proplet load bank - --threads 2 --memory 64M");
  CHECK(loaded.status == 0);
  CHECK(loaded.out.empty());
  CHECK(loaded.err.starts_with("loaded 3 documents, 15 sentences and 114 proplets"));
  CHECK(run(here, "proplet export bank").out == read_file(here / "examples/sample.conllu"));
  CHECK(run(here, "proplet export bank --query '[noun: $n]' -p n=bone | grep -c sent_id").out == "2\n");

  CHECK(
      contains(run(here, "proplet load bank examples/sample.conllu --replace").err, "replaced 3 documents"));
  const auto stats = nlohmann::json::parse(run(here, "proplet stats bank --format jsonl").out);
  CHECK(stats["documents"] == 3);
  CHECK(stats["sentences"] == 15);
  CHECK(stats["propositions"] == 18);
  CHECK(stats["proplets"] == 114);
  for (const char* key : {"token_lines", "bytes", "format_version"}) CHECK(stats[key] > 0);
}

TEST_CASE("--skipped keeps the bad sentences") {
  const Workspace here;
  write_file(here / "bad.conllu", good_then_bad);
  const Outcome loaded = run(here, "proplet load bank bad.conllu --skipped left.conllu");
  CHECK(loaded.status == 0);
  CHECK(contains(loaded.err, "skipped 1 bad sentence"));
  CHECK(contains(read_file(here / "left.conllu"), "\tHo\t"));
  CHECK(run(here, "proplet query bank '[core: $x]'").out == "x\nhi\n");
}

TEST_CASE("query prints rows on standard output and all else on standard error") {
  const Workspace here;
  here.load_sample();
  const Outcome warned = run(here, "proplet query bank '[noun: dog, Numbr: $n]'");
  CHECK(warned.status == 0);
  CHECK(warned.out == "n\n");
  CHECK(warned.err.starts_with("warning: "));
  check_refused(here, "proplet query bank '[noun: dog] count; [noun'", 1, "^");
  check_refused(here, "proplet query bank ''", 1, "error: ");

  CHECK(run(here, "proplet query bank '[noun: $n, fnc: $v] select $v' -p n=girl --param 'm=a=b'").out ==
        "v\neat\nwant\n");
  CHECK(run(here, "proplet query --newest-first --timeout 600 bank '[verb: $v] limit 1'").out == "v\ntry\n");
  CHECK(run(here, "proplet query bank '$v[verb: try] select $v, $v.prn, $v.wrn = 1' --format jsonl").out ==
        "{\"v\":\"try\",\"v.prn\":18,\"v.wrn = 1\":true}\n");
  CHECK(Process(here, "proplet query bank '[noun: dog] count'", Process::Streams::terminal).wait().out ==
        "count\r\n-----\r\n    6\r\n");
}

TEST_CASE("statements run in turn, and each read sees the writes before it") {
  const Workspace here;
  here.load_sample();
  write_file(here / "q.txt", "[noun: cat] count;\r\ninsert [noun: cat];\r\n$c[noun: cat] select $c.doc;\r\n");
  const Outcome outcome = run(here, "proplet query bank --file q.txt --doc pets");
  CHECK(outcome.out == "count\n0\n\nc.doc\npets\n");
  CHECK(contains(outcome.err, "inserted"));
  CHECK(run(here, "echo '[noun: cat] count' | proplet query bank -").out == "count\n1\n");
}

TEST_CASE("delete removes all of its documents or none") {
  const Workspace here;
  here.load_sample();
  check_refused(here, "proplet delete bank --doc cafe --doc zoo", 1, "no document 'zoo'");
  CHECK(run(here, "proplet delete bank --doc cafe --doc garden").err == "deleted 10 sentences\n");
  CHECK(run(here, "proplet query bank '[doc: $d] select distinct $d'").out == "d\nmarket\n");
}

}  // namespace
}  // namespace proplet::testing
