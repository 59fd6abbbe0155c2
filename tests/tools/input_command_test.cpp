#include "tests/lang/corpus_support.hpp"
#include "tests/lang/ways_of_saving.hpp"
#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("lines from standard input are read however they were saved") {
  const Workspace workspace;
  write_file(workspace / "cafe.lag", "grammar hear\ninclude hear2\nlexicon noun\n  café cafés\n");
  const std::string script = "insert [noun: café];\n-- a comment\n[noun: café] count;\n";
  const std::string lines = "The café sleeps.\nThe cafés sleep.\n";
  const std::function<std::string(const std::string&)> ways[] = {
      [](const std::string& text) { return replaced(text, "\n", "\r"); },
      [](const std::string& text) { return mark + replaced(text, "\n", "\r\n" + mark); },
      [](const std::string& text) { return encoded(text, "WINDOWS-1252"); },
      [](const std::string& text) { return replaced(text, "é", "e\u0301"); },
      [](const std::string& text) { return gzipped(encoded(mark + text, "UTF-16LE")); }};
  for (const auto& save : ways) {
    write_file(workspace / "script", save(script));
    write_file(workspace / "lines", save(lines));
    CHECK(run(workspace, "cat script | build/proplet shell :memory:").out == "count\n1\n");
    const Outcome heard = run(workspace, "cat lines | build/proplet hear :memory: --grammar cafe.lag");
    CHECK(heard.status == 0);
    check_mentions(heard.err, "heard 2 sentences");
  }
}

TEST_CASE("a query file and a script take --encoding") {
  const Workspace workspace;
  write_file(workspace / "q", encoded("insert [noun: я]; [noun: $n];\n", "KOI8-R"));
  CHECK(run(workspace, "build/proplet query :memory: --file q --encoding koi8-r").out == "n\nя\n");
  CHECK(run(workspace, "build/proplet shell :memory: --encoding koi8-r < q").out == "n\nя\n");
}

TEST_CASE("each line is answered before the next is typed, and a bad byte spoils only its own") {
  const Workspace workspace;
  Process parse(workspace, "build/proplet parse --grammar abc --format jsonl");
  parse.type("a b c\n");
  check_mentions(parse.read_through("\n"), R"("ok":true)");
  parse.type("caf\xE9\n");
  check_mentions(parse.read_through("\n"), R"("input":"café")");
  parse.type("thé\n");
  check_mentions(parse.read_through("\n"), R"("input":"thé")");
  CHECK(parse.finish().status == 1);
}

TEST_CASE("endless input ends at a limit") {
  const char* const commands[] = {
      "build/proplet parse --grammar abc < /dev/zero",  "build/proplet shell :memory: < /dev/zero",
      "yes '[noun: a]' | build/proplet shell :memory:", "yes '[noun: a]' | build/proplet query :memory: -",
      "yes | build/proplet grammar check /dev/stdin",   "yes '# a' | build/proplet load :memory: -"};
  for (const char* command : commands) {
    const Outcome outcome = run(Workspace(), command);
    CHECK(outcome.status == 1);
    check_mentions(outcome.err, "limit");
  }
}

TEST_CASE("a named pipe loads, and standard input cannot take the skipped sentences") {
  const Workspace workspace;
  write_file(workspace / "a.gz", gzipped(two_sentences));
  CHECK(run(workspace,
            "mkfifo pipe; cat a.gz > pipe & build/proplet load bank pipe && build/proplet export bank")
            .out == two_sentences);
  check_mentions(run(workspace, "build/proplet load bank - --skipped a.gz < a.gz").err,
                 "cannot be loaded and also");
}

struct Shape {
  const char* relation;
  int (*head_of)(int word);
  const char* counts;  // of all that is below word 1, above word 5000, and an argument of word 1
};

constexpr int length = 10'000;

std::string long_sentence(const Shape& shape) {
  std::ostringstream text;
  for (int word = 1; word <= length; ++word) {
    text << word << "\tw\tw" << word % 50 << "\tNOUN\t_\t_\t" << shape.head_of(word) << '\t'
         << (word == 2 ? "nsubj" : shape.relation) << "\t_\t_\n";
  }
  return text.str() + '\n';
}

TEST_CASE("a sentence of 10,000 words needs no deep stack, whatever its shape") {
  const Shape shapes[] = {{"ccomp", [](int word) { return word - 1; }, "9999 4999 1 "},
                          {"nmod", [](int word) { return word == length ? 0 : word + 1; }, "0 5000 0 "},
                          {"obj", [](int word) { return std::min(word - 1, 1); }, "9999 1 9999 "},
                          {"conj", [](int word) { return std::min(word - 1, 2); }, "9999 2 9999 "}};
  for (const Shape& shape : shapes) {
    const Workspace workspace;
    write_file(workspace / "long.conllu", long_sentence(shape));
    const Outcome outcome = run(workspace, R"(
      set -e -o pipefail; ulimit -s 256; PATH=build:$PATH
      proplet load bank long.conllu
      for format in conllu proplets jsonl; do
        proplet export bank --format $format | proplet load $format -
        proplet export $format | cmp - long.conllu
      done
      proplet query bank '[wrn: 1, dep+: $x] count; [wrn: 5000, head+: $x] count; [wrn: 1, arg&: $x] count' |
        grep '[0-9]' | tr '\n' ' '
      proplet query bank '[wrn: 1] think walk' | grep -c '^1\s'
      proplet query bank '[core: w7]' --format kwic | grep -c '\[w\]'
      proplet query bank '$x[wrn: 1] delete $x; [core: $x] count')");
    CHECK_MESSAGE(outcome.out == shape.counts + std::string("1\n200\ncount\n0\n"), outcome.err);
  }
}

}  // namespace
}  // namespace proplet::testing
