#include "tests/tools/process.hpp"

using namespace proplet::testing;

TEST_CASE("talk prints an object for each line, and goes on after a bad one") {
  const Outcome outcome =
      run(Workspace(),
          R"(printf 'Julia sang.\nof of\n\nWho sang?\n' | build/proplet talk :memory: --format jsonl)");
  CHECK(outcome.status == 1);
  CHECK(outcome.out.starts_with(
      "{\"input\":\"Julia sang.\",\"ok\":true}\n{\"input\":\"of of\",\"ok\":false,\"error\":"));
  CHECK(outcome.out.ends_with(
      R"({"input":"Who sang?","ok":true,"answer":"Julia.","values":["Julia"],"support":["Julia sang."]})"
      "\n"));
}

TEST_CASE("neither ask nor a question in talk makes a bank") {
  const Workspace workspace;
  CHECK(run(workspace, "build/proplet ask bank 'Who sang?'").status == 1);
  CHECK(run(workspace, "build/proplet talk bank 'Who sang?'").out == "I don't know.\n");
  CHECK_FALSE(std::filesystem::exists(workspace / "bank"));
}

TEST_CASE("ask refuses a statement, and a grammar of the wrong kind") {
  const Workspace workspace;
  CHECK(contains(run(workspace, "build/proplet ask :memory: 'Julia sang.'").err, "expected one question"));
  CHECK(contains(run(workspace, "build/proplet ask :memory: 'Who sang?' --knowledge english").err,
                 "an infer grammar is needed"));
  CHECK(contains(run(workspace, "build/proplet talk :memory: 'Julia sings.' --grammar hear1").err,
                 "cannot hold a dialogue"));
}

TEST_CASE("a sentence in the place of the bank is refused") {
  const Workspace workspace;
  const Outcome outcome = run(workspace, "build/proplet talk 'Anna slept.' 'Ben sang.'");
  CHECK(outcome.status == 2);
  CHECK(contains(outcome.err, "looks like a sentence"));
  CHECK_FALSE(std::filesystem::exists(workspace / "Anna slept."));
  CHECK(run(workspace, "build/proplet talk './Anna slept.' 'Ben sang.'").status == 0);
}

TEST_CASE("the example agent recognises its shapes, and picks one up") {
  const Outcome outcome = run(Workspace(), SHAPES_EXAMPLE);
  CHECK(outcome.status == 0);
  CHECK(contains(outcome.out, "rectangles are there?\nTwo.\n"));
  CHECK(contains(outcome.out, "Pick up the rectangle.\nWhich one?\n"));
  CHECK(contains(outcome.out, "(the arm lifts [noun: shape, color: red,"));
  CHECK(outcome.out.ends_with("holding?\nThe red square.\n"));
}
