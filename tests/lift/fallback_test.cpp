// A sentence that the rules of english refuse is heard by english-ud and lifted.

#include "tests/lang/text_support.hpp"
#include "tests/lift/support.hpp"

namespace proplet::testing {
namespace {

constexpr const char* hard = "No sooner had Anna sold the mill than a farmer came.";

TEST_CASE("load hears what the rules refuse, and marks it") {
  ScratchCorpus corpus;
  const LoadSummary summary = corpus.add(std::string("Tom slept. ") + hard + " She left.", "a.txt");
  CHECK(summary.unparsed_sentences == 0);
  CHECK(summary.fallback_sentences == 1);
  CHECK(first_column(corpus.bank, "[verb: sell, arg: $who mill, meta.heard_by: english-ud] select $who") ==
        "Anna|");
  CHECK(first_column(corpus.bank, "[noun: she, ref: $who, meta.heard_by: NIL] select $who") == "Anna|");
  CHECK(first_column(corpus.bank, "[kind: fw|word] count") == "0|");
  CHECK(ask(corpus.bank, "Who sold the mill?").values == Texts{"Anna"});
  CHECK(check(corpus.bank.snapshot()).faults.empty());

  ScratchCorpus again(corpus.exported());
  CHECK(again.sentences().at(1).meta_value("text") == hard);
}

TEST_CASE("parse and hear refuse unless they are lenient, and talk takes it unless it is strict") {
  const Grammar english = Grammar::load("english");
  WordBank bank = WordBank::open(":memory:");
  CHECK_FALSE(parse(english, hard).ok());
  CHECK_FALSE(hear(bank, english, hard).ok());
  CHECK(parse(english, hard, {.lenient = true}).readings.at(0).at(0).meta_value("heard_by") == "english-ud");
  CHECK_FALSE(Dialogue(bank, {.strict = true}).talk(hard).ok());
  CHECK(Dialogue(bank).talk(hard).heard_by == "english-ud");
  CHECK(ask(bank, "What did Anna sell?").values == Texts{"mill"});
}

TEST_CASE("hear and load store the same proplets") {
  const std::string story = std::string("Anna met Baker. Then baker left. ") + hard + " He thanked her.";
  WordBank heard = WordBank::open(":memory:");
  REQUIRE(hear(heard, Grammar::load("english"), story, {.lenient = true}).ok());
  ScratchCorpus loaded;
  loaded.add(story, "story.txt");
  const auto proplets_of = [](const WordBank& bank) {
    std::string lines;
    bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
      for (const Proplet& proplet : sentence.proplets) lines += to_string(proplet) + '\n';
      return true;
    });
    return lines;
  };
  CHECK(proplets_of(loaded.bank) == proplets_of(heard));
  CHECK(first_column(loaded.bank, "[verb: leave, arg: $who] select $who") == "Baker|");
}

TEST_CASE("in a long text, a common word does not stay a name") {
  ScratchCorpus corpus;
  corpus.add("Anna met Baker. " + repeated("Tom slept. ", 30) + "Then baker left.", "a.txt");
  CHECK(first_column(corpus.bank, "[noun: Baker] count") == "1|");
}

TEST_CASE("a sentence of the fallback is said rightly, or not at all") {
  ScratchCorpus corpus;
  corpus.add("Will come again soon. Attached is a draft of the letter.", "a.txt");
  REQUIRE(first_column(corpus.bank, "[meta.heard_by: _, sent: $s] count distinct $s") == "2|");
  const Texts said = spoken(corpus.bank);
  CHECK(said.at(0) == "Will come again soon.");
  check_mentions(said.at(1), "that would move the word");
}

}  // namespace
}  // namespace proplet::testing
