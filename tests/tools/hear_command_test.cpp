#include "tests/tools/process.hpp"

using namespace proplet::testing;

TEST_CASE("parse goes on after a bad line, and prints an object for each") {
  const Outcome outcome =
      run(Workspace(), R"(printf 'é "\n\n\xff\na b c\n' | build/proplet parse --grammar abc --format jsonl)");
  CHECK(outcome.status == 1);
  CHECK(outcome.out.starts_with(R"({"input":"é \"","ok":false,"error":")"));
  CHECK(contains(outcome.out, R"({"input":"\ufffd","ok":false,)"));
  CHECK(outcome.out.ends_with(
      R"({"input":"a b c","ok":true,"readings":1,"proplets":["[word: abc, sur: abc, prn: 1]"]})"
      "\n"));
}

TEST_CASE("hear takes a user's own grammar, and makes no bank for refused text") {
  const Workspace workspace;
  write_file(workspace / "mine.lag", "grammar hear\ninclude hear2\nlexicon noun\n  wolf wolves\n");
  const Outcome refused = run(workspace, "build/proplet hear bank --grammar mine.lag 'The wolves sings.'");
  CHECK(refused.status == 1);
  CHECK(contains(refused.err, R"("sings" (word 3) cannot follow "The wolves")"));
  CHECK_FALSE(std::filesystem::exists(workspace / "bank"));

  const Outcome heard = run(workspace, R"(
    printf 'The wolves sing.\nJohn dreams.\n' | build/proplet hear bank --grammar mine.lag --doc night &&
    build/proplet query bank '[noun: wolf, fnc: $v] select $v.nc, $v.doc, $v.text')");
  CHECK(heard.status == 0);
  CHECK(heard.out == "v.nc\tv.doc\tv.text\ndream\tnight\tThe wolves sing.\n");
}

TEST_CASE("parse prints CoNLL-U that loads, with ids that count on from line to line") {
  for (const std::string grammar : {"english", "words"}) {
    const Outcome outcome = run(Workspace(), R"(printf 'The dog slept .\nIt barked\n' |
      build/proplet parse --tokenised --trace --format conllu --grammar )" +
                                                 grammar + R"( |
      build/proplet load bank - && build/proplet query bank '$w[wrn: 2] select $w.sur, $w.sent_id')");
    CHECK(outcome.out == "w.sur\tw.sent_id\ndog\t1\nbarked\t2\n");
  }
}
