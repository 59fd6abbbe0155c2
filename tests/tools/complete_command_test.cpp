#include "tests/tools/process.hpp"

using namespace proplet::testing;

TEST_CASE("complete prints a value for each line, and goes on after a bad one") {
  const Outcome outcome = run(
      Workspace(),
      R"(printf '1 plus 1\r\n1 / 0\n\n+ 1 2\n+end input\n4\n' | build/proplet complete -g dutch-arithmetic)");
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "2\n3\n");
  CHECK(outcome.err == "error: line 2: '/' (word 2): division by zero\n");
}

TEST_CASE("complete prints an object for each input and each switch") {
  const Outcome outcome =
      run(Workspace(),
          "build/proplet complete -g logic-prefix --format jsonl '? p' +STRUCTURES true '+PROOF' '?'");
  CHECK(outcome.out.starts_with(
      R"({"input":"? p","ok":true,"value":"VALUE UNKNOWN","values":null}
{"input":"+STRUCTURES","ok":true}
{"input":"true","ok":true,"value":"TRUE","values":["TRUE"],"proplets":["[noun: TRUE, sur: true, cat: LOG, value: TRUE, prn: 1]"]}
{"input":"+PROOF","ok":false,"error":"unknown switch)"));
  CHECK(contains(outcome.out, R"({"input":"?","ok":false,"error":"ungrammatical)"));
}

TEST_CASE("complete needs a completion grammar, and makes no bank for a bad input") {
  const Workspace workspace;
  CHECK(run(workspace, "build/proplet complete '1'").status == 2);
  CHECK(contains(run(workspace, "build/proplet complete -g hear1 '1'").err, "a complete grammar is needed"));
  CHECK(run(workspace, "build/proplet complete -g dutch-arithmetic --bank bank 'x'").status == 1);
  CHECK_FALSE(std::filesystem::exists(workspace / "bank"));
}

TEST_CASE("the example's procedures query a bank") {
  const Workspace workspace;
  workspace.load_sample();
  const Outcome outcome =
      run(workspace, LOOKUP_EXAMPLE " bank examples/lookup.lag 'objects of eat' 'of eat objects count'");
  CHECK(outcome.out == "apple bone\n2\n");
}
