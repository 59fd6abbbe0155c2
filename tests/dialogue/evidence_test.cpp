// What an answer rests on, in heard text and in treebanks.

#include <proplet/proplet.hpp>

#include <algorithm>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

using Texts = std::vector<std::string>;

WordBank told(std::string_view text) {
  WordBank bank = WordBank::open(":memory:");
  REQUIRE(Dialogue(bank).talk(text).error == "");
  return bank;
}

std::string fault_of(const std::string& declarations) {
  try {
    Grammar::from_text("grammar infer\n" + declarations, "k.lag");
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("an answer has its premises, and no others") {
  const WordBank bank = told("Ann took the key. Ben went to the shed. Ann went to the barn. It rains.");
  const Reply reply = ask(bank, "Where is the key?");
  CHECK(reply.support == Texts{"Ann took the key.", "Ann went to the barn."});
  CHECK(reply.inferences == Texts{"ARRIVING", "TAKING", "CARRYING-ALONG"});
  CHECK(ask(bank, "Is Ben in the barn?").support == Texts{"Ben went to the shed."});
  CHECK(ask(told("Julia ate. Then she slept."), "Who slept?").support ==
        Texts{"Julia ate.", "Then she slept."});
  CHECK(ask(told("Julia did not sing."), "Did Julia sing?").support == Texts{"Julia did not sing."});
}

TEST_CASE("deleting any premise withdraws the conclusion") {
  for (const char* word : {"poodle", "breathe", "Rex"}) {
    INFO(word);
    WordBank bank = told("Rex is a poodle. A poodle is a dog. Dogs breathe.");
    CHECK(ask(bank, "Does Rex breathe?").support.size() == 3);
    query(bank, "$x[core: $word] delete $x", {.parameters = {{"word", word}}});
    CHECK(ask(bank, "Does Rex breathe?").values == Texts{"no"});
  }
}

TEST_CASE("later mentions stay one thing when the first is deleted") {
  WordBank bank = told("Ann bought a lamp. Ben took the lamp. He went to the barn. The lamp is green.");
  query(bank, "$v[verb: buy] delete $v");
  CHECK(ask(bank, "Where is the green lamp?").values == Texts{"barn"});
}

TEST_CASE("a long chain of rules is followed, and a ring of them ends") {
  WordBank bank = WordBank::open(":memory:");
  Dialogue dialogue(bank);
  const auto kind = [](int i) {
    return std::string("zorp") + static_cast<char>('a' + i / 10) + static_cast<char>('a' + i % 10) + 'k';
  };
  constexpr int length = 60;
  for (int i = 0; i < length; ++i)
    REQUIRE(dialogue.talk("Every " + kind(i) + " is a " + kind((i + 1) % length) + '.').ok());
  dialogue.talk("Rex is a " + kind(0) + '.');
  CHECK(dialogue.ask("Is Rex a " + kind(length - 1) + '?').support.size() == length);
  CHECK(dialogue.ask("Is Rex a dog?").values == Texts{"no"});
}

TEST_CASE("asking changes nothing, and takes only a question") {
  const WordBank bank = told("Julia sang.");
  CHECK(ask(bank, "Who sang?").values == Texts{"Julia"});
  CHECK(ask(bank, "John sang.").error.starts_with("expected one question"));
  CHECK_FALSE(ask(bank, "Who the sang of?", {.strict = true}).ok());
  CHECK(bank.stats().sentences == 1);
}

TEST_CASE("a question runs as queries that the bank can explain") {
  WordBank bank = told("Julia bought a car.");
  const Reply reply = ask(bank, "Who bought a car?");
  CHECK(std::ranges::count(reply.queries, "[core: buy, sent: $s] [core: car, sent: $s]") == 1);
  for (const std::string& text : reply.queries)
    CHECK(query(bank, "explain " + text).kind() == Result::Kind::plan);
}

TEST_CASE("text that was heard or loaded can be asked about") {
  const TemporaryFolder folder;
  write_file(folder / "story.txt", "Ann found a ring. She gave it to Ben. I watched them.\n");
  WordBank bank = WordBank::open(":memory:");
  load(bank, folder / "story.txt");
  hear(bank, Grammar::load("english"), "Ben went to the mill. I like him.");
  CHECK(ask(bank, "Where is the ring?").values == Texts{"mill"});
  CHECK(ask(bank, "Who watched?").answer == "The writer.");
  CHECK(ask(bank, "Who likes Ben?").answer == "You.");
}

TEST_CASE("a treebank is asked through its passives, conjuncts and copulas") {
  WordBank bank = WordBank::open(":memory:");
  load(bank, source_path("examples/sample.conllu"));
  const Reply reply = ask(bank, "Who ate an apple?");
  CHECK(reply.values == Texts{"Julia", "John", "girl"});
  CHECK(reply.support.size() == 2);
  CHECK(ask(bank, "Did the dog eat an apple?").values == Texts{"no"});
}

TEST_CASE("a treebank's here is no place, and its it no kind") {
  WordBank bank = WordBank::open(":memory:");
  load_text(bank,
            "1\tBalls\tball\tNOUN\t_\t_\t3\tnsubj\t_\t_\n"
            "2\tare\tbe\tAUX\t_\t_\t3\tcop\t_\t_\n"
            "3\there\there\tADV\t_\t_\t0\troot\t_\t_\n\n"
            "1\tTom\tTom\tPROPN\t_\t_\t3\tnsubj\t_\t_\n"
            "2\tis\tbe\tAUX\t_\t_\t3\tcop\t_\t_\n"
            "3\tit\tit\tPRON\t_\t_\t0\troot\t_\t_\n\n",
            "play.conllu");
  CHECK(ask(bank, "Where are the balls?").values.empty());
  CHECK(ask(bank, "What is Tom?").values.empty());
}

TEST_CASE("a public treebank answers") {
  const auto file = shared_path("corpora/ewt/weblog.conllu");
  if (!file) return;
  WordBank bank = WordBank::open(":memory:");
  load(bank, *file);
  CHECK(ask(bank, "Did Bush nominate Jennifer?").values == Texts{"yes"});
  CHECK(ask(bank, "Who nominated two individuals?").answer == "President Bush.");
  CHECK(ask(bank, "Did Jennifer nominate Bush?").values == Texts{"no"});
}

TEST_CASE("knowledge can be extended or replaced") {
  const WordBank bank = told("Ann is Ben's mother. Ben is Carl's father. Ann went to the barn.");
  const DialogueOptions extended{.knowledge =
                                     Grammar::load(source_path("examples/my-knowledge.lag").string())};
  CHECK(ask(bank, "Who spoils Carl?", extended).values == Texts{"Ann"});
  CHECK(ask(bank, "Where is Ann?", extended).values == Texts{"barn"});
  const DialogueOptions none{.knowledge = Grammar::from_text("grammar infer")};
  CHECK(ask(bank, "Where is Ann?", none).values.empty());
  CHECK(ask(bank, "Where did Ann go?", none).values == Texts{"barn"});
}

TEST_CASE("a fault in knowledge names its place and cause") {
  const std::string head = "inference A\n  if [verb: go, subject: $x]\n";
  CHECK(fault_of(head + "  then [verb: be, subject: $x]") == "");
  CHECK(fault_of(head).starts_with("k.lag:2:1: this inference has no line with then"));
  CHECK(fault_of(head + "  then [verb: be, subject: $y]").starts_with("k.lag:4:28: no condition before"));
  CHECK(
      fault_of(head + "  then [verb: be|go, subject: $x]").starts_with("k.lag:4:15: a conclusion needs one"));
  CHECK(fault_of(head + "  then [subject: $x]").starts_with("k.lag:4:8: a pattern names its verb"));
  CHECK(fault_of(head + "  so [verb: be]").starts_with("k.lag:4:3: expected if, while"));
  CHECK(
      fault_of("state [verb: be, subject: $x, in: $y] of $z").starts_with("k.lag:2:42: expected a variable"));
  CHECK(fault_of("table $A $B\n  one").starts_with("k.lag:3:"));
}

TEST_CASE("a cancelled question stops") {
  const WordBank bank = told("Julia sang.");
  const DialogueOptions options;
  options.cancel.cancel();
  CHECK_THROWS_WITH_AS(ask(bank, "Who sang?", options), "cancelled", Error);
}

}  // namespace
}  // namespace proplet::testing
