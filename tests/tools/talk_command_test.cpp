#include "tests/tools/process.hpp"

using namespace proplet::testing;

TEST_CASE("talk prints an object for each line, and goes on after a bad one") {
  const Outcome outcome = run(
      Workspace(),
      R"(printf 'Julia sang.\nof of\n\nWho sang?\n' | build/proplet talk :memory: --strict --format jsonl)");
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

TEST_CASE("a question about a property is answered with WordNet too") {
  const Workspace workspace;
  REQUIRE(
      run(workspace, "build/proplet query bank 'insert [noun: box, weight: heavy, area: context]'").status ==
      0);
  CHECK(run(workspace, "build/proplet ask bank 'What weight is the box?' --wordnet").out == "Heavy.\n");
}

TEST_CASE("a state may be of a role that has several names") {
  const Workspace workspace;
  write_file(workspace / "k.lag",
             "grammar infer\ninclude everyday\nstate [verb: sit, subject: $who, AT: $seat] of $seat\n");
  const std::string talk = "build/proplet talk :memory: --knowledge k.lag 'Anna sits on a chair.' ";
  CHECK(run(workspace, talk + "'Who sits on a chair?' 'Where does Anna sit?'")
            .out.ends_with("Anna.\nOn a chair.\n"));
  CHECK(run(workspace, talk + "'Tom sits near a door.' 'Where does Tom sit?' 'Does Tom sit on the chair?'")
            .status == 0);
}

TEST_CASE("a dialogue grammar may leave out any class") {
  const Workspace workspace;
  write_file(workspace / "mine.lag", "grammar hear\ninclude english\ndialogue bare\n");
  std::istringstream lines(read_file(source_path("lang/grammars/english-dialogue.lag")));
  std::string bare;
  for (std::string line; std::getline(lines, line);)
    bare += line.starts_with("class disjunction") ? "" : line + '\n';
  write_file(workspace / "bare.lag", bare);
  CHECK(run(workspace, "build/proplet talk :memory: -g mine.lag 'Anna may sing.' 'Who sings?'")
            .out.ends_with("Maybe Anna.\n"));
}

TEST_CASE("an argument in brackets is one argument") {
  const Workspace workspace;
  write_file(workspace / "[a,b]", "[noun: dog]\n");
  CHECK(contains(run(workspace, "build/proplet load bank '[a,b]'").err, "1 proplet from 1 file"));
  CHECK(run(workspace, "build/proplet talk bank '[a,b]' --format jsonl")
            .out.starts_with(R"({"input":"[a,b]",)"));
}

TEST_CASE("talk says when it has guessed, and lift shows a treebank in the book's shape") {
  const Workspace workspace;
  const Outcome guessed =
      run(workspace, "build/proplet talk :memory: 'Will come again soon.' --format jsonl");
  CHECK(guessed.status == 0);
  CHECK(guessed.out.find(R"("heard_by":"english-ud")") != std::string::npos);
  CHECK(run(workspace, "build/proplet parse 'Will come again soon.'").status == 1);
  CHECK(run(workspace, "build/proplet parse 'Will come again soon.' --lenient").status == 0);
  const Outcome lifted = run(workspace,
                             "build/proplet load bank examples/sample.conllu && "
                             "build/proplet lift bank '[verb: eat, aux: be]'");
  CHECK(lifted.out.find("sem: past pass, aux: be") != std::string::npos);
}
