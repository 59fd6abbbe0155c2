#include <proplet/corpus.hpp>

#include "tests/tools/process.hpp"
#include "tools/shell/completion.hpp"
#include "tools/shell/scanning.hpp"

namespace proplet::testing {
namespace {

using namespace tools::shell;

Outcome run_shell(const Workspace& here, std::string_view input) {
  write_file(here / "input.txt", input);
  return run(here, "proplet shell bank < input.txt");
}

TEST_CASE("a piped statement ends at a semicolon, an empty line or the end") {
  const Workspace here;
  const Outcome outcome = run_shell(here,
                                    "-- no bank yet\n.load examples/sample.conllu\n"
                                    "[noun: dog]\n  count; -- six\n"
                                    "[sur: \";\"] -- not yet;\ncount\n\n"
                                    ".format jsonl\n.param n=girl\n[noun: $n] count");
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "count\n6\ncount\n0\n{\"count\":2}\n");
}

TEST_CASE("a parameter that a query lacks is a warning, except in the shell, where it lasts") {
  const Workspace here;
  here.load_sample();
  const std::string warning = "the parameter v is not used";
  CHECK(contains(run(here, "build/proplet query bank '[verb: $verb]' --param v=eat").err, warning));
  CHECK_FALSE(
      contains(run(here, "build/proplet query bank '[verb: $v]; [noun: dog]' --param v=eat").err, warning));
  CHECK_FALSE(contains(run_shell(here, ".param v=eat\n[verb: $verb]").err, warning));
}

TEST_CASE("the shell goes on after a failure, and tells by its status") {
  const Workspace here;
  here.load_sample();
  const Outcome outcome =
      run_shell(here, "[noun;\n.formt csv\n.line\n[noun: dog] count;\nquit\n[noun: dog];\n");
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "count\n6\n");
  CHECK(contains(outcome.err, "try .format"));
  CHECK(contains(outcome.err, "expected .line CORE"));
}

TEST_CASE("the shell shows token lines and sentences") {
  const Workspace here;
  run_shell(here, "insert [noun: dog, fnc: bark] [verb: bark, arg: dog]; insert [verb: dog];");
  CHECK(run_shell(here, ".line dog 1").out ==
        "-- dog: 2 members, 1 noun, 1 verb\n[noun: dog, fnc: bark, prn: 1]\n-- and 1 more\n");
  const std::string second = "-- sentence 2 of the bank, in document running\n[verb: dog, prn: 2]\n";
  CHECK(run_shell(here, ".sentence 2\n.sentence @2").out == second + second);
  CHECK(run_shell(here, ".sentence 3").err == "error: there is no sentence 3\n");
  here.load_sample();
  CHECK(contains(run_shell(here, ".sentence cafe-4").out, "-- text = Try the fresh bread!\n[verb: try, "));
}

TEST_CASE("an idle shell keeps no writer out, and sees what it wrote") {
  const Workspace here;
  Process shell(here, "proplet shell bank");
  shell.type("insert [noun: cat];\n[noun: cat] count;\n");
  shell.read_through("1\n");
  CHECK(run(here, "proplet query bank 'insert [noun: cat]'").status == 0);
  shell.type("[noun: cat] count;\n");
  CHECK(shell.finish().out == "count\n2\n");
}

TEST_CASE("on a terminal, the shell completes, times and remembers") {
  const Workspace here;
  here.load_sample();
  for (const char* keys : {"[nou\tcaf\t] cou\t;\n", "\x1b[A\n"}) {
    Process shell(here, "LC_ALL=C proplet shell bank", Process::Streams::terminal);
    shell.read_through("proplet> ");
    shell.type(keys);
    CHECK(contains(shell.read_through("(1 row, "), "-----\r\n    1\r\n"));
    shell.read_through("proplet> ");
    shell.type("\x04");
    CHECK(shell.wait().status == 0);
    CHECK(exists(here / ".proplet_history"));
  }
}

TEST_CASE("two open shells both add to the history") {
  const Workspace here;
  Process first(here, "proplet shell :memory:", Process::Streams::terminal);
  Process second(here, "proplet shell :memory:", Process::Streams::terminal);
  for (Process* shell : {&first, &second}) shell->read_through("proplet> ");
  for (Process* shell : {&first, &second}) {
    shell->type(shell == &first ? "[noun: cat] count;\n" : "[noun: owl] count;\n");
    shell->read_through("(1 row, ");
    shell->read_through("proplet> ");
  }
  const std::string history = read_file(here / ".proplet_history");
  CHECK(contains(history, "cat"));
  CHECK(contains(history, "owl"));
}

TEST_CASE("completion knows what may stand where") {
  WordBank bank = WordBank::open(":memory:");
  load(bank, source_path("examples/sample.conllu"));
  load_text(bank, "[noun: 犬猫] [noun: 犬猿]", "wide.proplets");
  const auto addition = [&](const char* typed) { return certain_addition(complete(typed, bank.snapshot())); };
  CHECK(addition("[noun: dog, Num") == "ber: ");
  CHECK(addition("[noun: dog,\n fnc: bark|cha") == "se");
  CHECK(addition("[noun: dog, dep+: sma") == "ll");
  CHECK(addition("[noun: dog, upos: sma").empty());
  CHECK(addition("[sur: \"]\", mdr: fre") == "sh");
  CHECK(addition("[noun: \"gar").empty());
  CHECK(addition("[noun: $n] sel") == "ect ");
  CHECK(addition("[noun: $n] select $n.sent_") == "id");
  CHECK(addition(".for") == "mat ");
  CHECK(addition(".format kw") == "ic");
  CHECK(addition(".line gar") == "den");
  CHECK(addition("[noun: 犬").empty());  // the next characters share their first bytes
  CHECK(complete("[verb: sa", bank.snapshot()).words == std::vector<std::string>{"say"});
  CHECK(complete("[noun: dog] de", std::nullopt).words == std::vector<std::string>{"delete", "desc"});
}

TEST_CASE("history keeps a statement as one line that means the same") {
  CHECK(as_one_line("[sur: \"--\"|/a--\"/] -- dashes\n-- more\n  count;") == "[sur: \"--\"|/a--\"/] count;");
  CHECK(without_comment("[n/v: $v]; -- a/v") == "[n/v: $v];");
}

}  // namespace
}  // namespace proplet::testing
