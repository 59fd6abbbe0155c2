// A treebank is spoken and asked as heard text is.

#include "tests/lift/support.hpp"

namespace proplet::testing {
namespace {

std::string said_of(const std::string& words) { return spoken(ScratchCorpus(tabbed(words)).bank).at(0); }

TEST_CASE("a treebank is spoken from its values and links") {
  WordBank bank = treebank_of("The dog chased a cat.");
  query(bank, "$n[noun: cat] set $n.core = wolf; $n[noun: dog] set $n.Number = Plur");
  query(bank, "$v[verb: chase] set $v.Tense = Pres");
  CHECK(spoken(bank) == Texts{"The dogs chase a wolf."});
  CHECK(said_of("1 _ dog NOUN _ Number=Plur 2 nsubj _ _\n"
                "2 _ bark VERB _ Tense=Past|VerbForm=Fin 0 root _ _\n\n") == "Dogs barked");
}

TEST_CASE("the conventions of other treebanks are spoken rightly") {
  CHECK(
      said_of(
          "1 I I PRON PRP _ 3 nsubj _ _\n2 would will AUX MD _ 3 aux _ _\n3 take take VERB VB _ 0 root _ _\n"
          "4 these this PRON DT _ 3 obj _ _\n\n") == "I would take these");
  CHECK(said_of("1 We we PRON PRP _ 2 nsubj _ _\n2 performed performed VERB VBD _ 0 root _ _\n"
                "3 12 0 NUM CD _ 4 nummod _ _\n4 tests test NOUN NNS _ 2 dobj _ _\n\n") ==
        "We performed 12 tests");
  CHECK(said_of("1 Boats boat NOUN _ _ 3 nsubj:pass _ _\n2 were be AUX _ _ 3 aux:pass _ _\n"
                "3 sold sell VERB _ _ 0 root _ _\n\n") == "Boats were sold");
}

TEST_CASE("a tree that would be said wrongly is refused, with the cause") {
  check_mentions(spoken(treebank_of("Attached is a draft of the letter.")).at(0), "that would move the word");
  check_mentions(said_of("1 Cells cell NOUN NNS _ 2 nsubj _ _\n2 blorked blorked VERB VBD _ 0 root _ _\n\n"),
                 "does not know the forms of \"blorked\"");
  check_mentions(said_of("1 Values value NOUN NNS _ 2 nsubj _ _\n2 show show VERB VBP _ 0 root _ _\n"
                         "3 ± ± PUNCT SYM _ 4 punct _ _\n4 errors error NOUN NNS _ 2 obj _ _\n\n"),
                 "leave out a word");
  check_mentions(said_of("1 Hunde Hund NOUN _ Number=Plur 2 nsubj _ _\n"
                         "2 bellten bellen VERB _ Tense=Past|VerbForm=Fin 0 root _ _\n\n"),
                 "not of the grammar's language");
}

TEST_CASE("a question resolves a treebank's pronouns, and tells its dates from its places") {
  const std::string story =
      "Anna Weber bought a mill in 1851. She sold it to a farmer in Leeds. The farmer died in May.";
  WordBank heard = WordBank::open(":memory:");
  REQUIRE(hear(heard, Grammar::load("english"), story).ok());
  for (const WordBank& bank : {treebank_of(story), heard}) {
    CHECK(ask(bank, "Who sold the mill?").answer == "Anna Weber.");
    CHECK(ask(bank, "What did Anna sell?").values == Texts{"mill"});
    CHECK(ask(bank, "When did Anna buy the mill?").values == Texts{"1851"});
    CHECK(ask(bank, "Where did Anna buy the mill?").values.empty());
    CHECK(ask(bank, "When did the farmer die?").values == Texts{"May"});
    CHECK(ask(bank, "Where did the farmer die?").values.empty());
  }
}

TEST_CASE("a treebank denies what its words deny, and no more") {
  const auto answer = [](const char* text, const char* question) {
    return ask(treebank_of(text), question).answer;
  };
  CHECK(answer("Anna bought tea, not coffee.", "Did Anna buy coffee?") == "No.");
  CHECK(answer("Anna bought tea rather than coffee.", "Did Anna buy coffee?") == "No.");
  CHECK(answer("Weiss, not Lind, wrote the textbook.", "Who wrote the textbook?") == "Weiss.");
  CHECK(answer("Anna bought tea, not coffee.", "Did Anna buy tea?") == "Yes.");
  CHECK(answer("Anna did not sell the mill, nor did Ben buy the farm.", "Did Ben buy the farm?") == "No.");
  CHECK(answer("If only Lucy had found the ring!", "Did Lucy find the ring?") == "Maybe.");
  CHECK(answer("No, Anna sold the mill.", "Did Anna sell the mill?") == "Yes.");
  CHECK(answer("Not only did Anna sell the mill, but she also bought a farm.", "Did Anna sell the mill?") ==
        "Yes.");
  CHECK(answer("Hardly anyone saw the ghost.", "Who saw the ghost?") == "Hardly anyone.");
}

TEST_CASE("what english has heard keeps its words and its speaker through CoNLL-U") {
  const Texts story = {"Open the chest!", "My ring was not sold to the bigger men.", "I met Ben yesterday.",
                       "She has been reading Tom's books quickly."};
  ScratchCorpus told;
  Dialogue dialogue(told.bank, {.star = {.time = "2026-03-01", .author = "Anna"}});
  for (const std::string& sentence : story) REQUIRE(dialogue.talk(sentence).ok());
  const ScratchCorpus again(told.exported());
  CHECK(spoken(again.bank) == story);
  CHECK(ask(again.bank, "Who met Ben?").answer == "Anna.");
  CHECK(ask(again.bank, "When was Ben met?", {.star = {.time = "2026-04-01"}}).answer == "On 2026-02-28.");
}

TEST_CASE("a story is understood alike when it is heard, loaded or a treebank") {
  const std::string story = "Birds can fly. Tweety is a bird. The kitchen is north of the garden.";
  WordBank heard = WordBank::open(":memory:");
  REQUIRE(hear(heard, Grammar::load("english"), story).ok());
  WordBank loaded = WordBank::open(":memory:");
  load_text(loaded, story, "story.txt");
  for (const WordBank& bank : {heard, loaded, treebank_of(story)}) {
    CHECK(ask(bank, "Can Tweety fly?").values == Texts{"yes"});
    CHECK(ask(bank, "What is south of the kitchen?").values == Texts{"garden"});
  }
}

}  // namespace
}  // namespace proplet::testing
