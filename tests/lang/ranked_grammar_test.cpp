// Open proplets, costs and vocabularies, in grammars of a user's own.

#include "tests/lang/hear_support.hpp"

namespace proplet::testing {
namespace {

// Numbers in nested brackets.
const std::string brackets = R"lag(grammar hear
rank 10 within 9
bookkeeping fnc arg
transient class want
punctuation "(" ")"
sentence-end "."
shell group
  [verb: group, want: item]
shell item
  [noun: n]
shape "\\d+"
  [sur: $form, noun: $form, class: number]
lexicon
  [sur: "(", class: opening]
  [sur: ")", class: closing]
  [sur: "half a dozen", noun: 6, class: number]
package inside {NUMBER, OPEN}
package inside {CLOSE}
start {FIRST}
final [verb: _, fnc:]
rule FIRST {inside}
  nw [class: opening]
  new group
rule OPEN {inside}
  nw [class: opening]
  ss open [verb: $g, want: item]
  new group [fnc: $g]
  change ss [arg: ... new.core]
rule NUMBER {inside}
  nw [class: number]
  ss open [verb: $g, want: item]
  unless nw [noun: 0]
  new item [noun: nw.core, fnc: $g]
  close
  change ss [arg: ... new.core]
rule CLOSE {inside}
  nw [class: closing]
  ss top [want: item]
  change ss [want:]
settle ENDS
  ss top [want:]
  close
)lag";

void check_has(const std::string& text, const std::string& part) {
  CHECK_MESSAGE(text.find(part) != std::string::npos, text, " lacks ", part);
}

std::string fault_of(const std::string& text) {
  try {
    Grammar::from_text(text, "g.lag");
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST_CASE("a word attaches to an open proplet once those above it have settled") {
  const Grammar grammar = Grammar::from_text(brackets);
  const std::string proplets = parsed(grammar, "(1 (2 half a dozen) 3)");
  check_has(proplets, "[verb: group, arg: 1 group@1.3 3, prn: 1]");
  check_has(proplets, "[verb: group, fnc: group@1.1, arg: 2 6, prn: 1]");
  check_has(parsed(grammar, "(1 (2)"), "ends too early");
  check_has(parsed(grammar, "(1) 2"), "\"2\" (word 4) cannot follow");
  check_has(parsed(grammar, "(1 0)"), "\"0\" (word 3) cannot follow");
  check_has(parsed(grammar, repeated("(", 400)), "limit of 300 words");
}

TEST_CASE("readings come by cost, and those beyond the margin or the cap are dropped") {
  const auto grammar = [](int cost) {
    return Grammar::from_text(brackets +
                              "package inside {NEGATIVE}\nrule NEGATIVE {inside}\n  nw [class: number]\n" +
                              "  ss open [verb: $g, want: item]\n  cost " + std::to_string(cost) +
                              "\n  cost -20 if nw [noun: 7]\n  new item [noun: minus, fnc: $g]\n  close\n");
  };
  CHECK(parse(grammar(5), "(1 2)").reading_count == 3);
  check_has(parsed(grammar(5), "(1)"), "[noun: 1");
  check_has(parsed(grammar(5), "(7)"), "[noun: minus");
  CHECK(parse(grammar(0), "(1 2 3 4 5 6)").reading_count == 10);
  CHECK(parse(grammar(0), "(1 2 3 4 5 6)", {.max_branches = 4, .max_readings = 2}).readings.size() == 2);
}

TEST_CASE("a ranked grammar traces its best derivation alone") {
  std::string rules;
  for (const DerivationStep& step : derivation(Grammar::load("english"), "Dogs bark"))
    rules += step.rule + ' ';
  CHECK(rules == "SENTENCE SUBJECT BARE-NOUN NOUN-ENDS FINITE CLAUSE-ENDS final ");
}

TEST_CASE("faults in these declarations are named with their place") {
  const auto with = [](const std::string& more) { return fault_of(brackets + more); };
  check_has(with("rule R {R}\n  nw [class: _]\n  leave nw\n"), "g.lag:43:1: from here, more than 8 rules");
  check_has(with("rule R {}\n  nw [class: _]\n  new nothing\n"), "there is no shell nothing");
  check_has(with("rule R {}\n  nw [class: _]\n  change new [want:]\n"), "no pattern new");
  check_has(with("settle S\n  nw [class: _]\n"), "a settle rule takes no word");
  check_has(with("settle S\n  ss [want:]\n"), "needs an ss top pattern");
  check_has(with("package inside {NONE}\n"), "there is no rule NONE");
  check_has(with("package OPEN {CLOSE}\n"), "a rule has this name too");
  CHECK(with("package a {b}\npackage b {a OPEN}\n") == "accepted");
  check_has(with("open noun plural\n  [sur: $form]\n"), "no inflect line declares this form");
  check_has(with("inflect noun plural\n  y -ies\n"), "expected an ending");
  check_has(with("token \"(\"\n"), "regular expression is faulty");
  check_has(fault_of("grammar hear\ninclude english\nwords verb transitiv\n  zap\n"),
            "there are intransitive, transitive");
}

TEST_CASE("a faulty list of words is refused, and a bare one is enough") {
  const std::string english = "grammar hear\ninclude english\n";
  check_has(fault_of(english + "words nuon\n  zap\n"), "they have: adj, adv, collective, name, noun, verb");
  check_has(fault_of(english + "words noun\n  \"hot dog\"\n"), "expected one word");
  check_has(fault_of(english + "irregular plural\n  dog {}\n"), "at least one form");
  const Grammar mine =
      Grammar::from_text(english + "irregular past participle\n  zorp zarp zorpen\nwords noun\n  must\n");
  check_has(parsed(mine, "They zarp a must."), "[verb: zorp,");
}

TEST_CASE("a refusal quotes the text, and names the word that an unlikely reading got past") {
  const Grammar english = Grammar::load("english");
  check_has(parsed(english, "The man devoured."), "\".\" (word 4) cannot follow \"The man devoured\"");
  check_has(parsed(english, "It isn't the."), "\"It isn't the\"");
  check_has(parsed(english, "The dogs barks loudly."), "the fault may lie at \"barks\" (word 3)");
}

TEST_CASE("a user's words and forms serve hearing and speaking") {
  const Grammar mine = Grammar::from_text(
      "grammar hear\ninclude english\nwords verb ditransitive\n  beam\nirregular plural\n  vax vaxen\n");
  const std::string text = "Julia beamed the vaxen a message.";
  WordBank bank = WordBank::open(":memory:");
  REQUIRE(hear(bank, mine, text).ok());
  Result result = query(bank, "[verb: beam, arg: Julia vax message]");
  CHECK(result.begin() != result.end());
  const Snapshot snapshot = bank.snapshot();
  CHECK(Speaker(snapshot, mine).say(snapshot.sentence(1).value_or(Sentence())).text == text);
}

TEST_CASE("a guess at the encoding of a grammar's file is told") {
  const TemporaryFolder folder;
  write_file(folder / "mine.lag",
             "grammar hear\ninclude english\n-- Mots fran\xE7"
             "ais tr\xE8s \xE9l\xE9gants\nwords noun\n  caf\xE9\n");
  const Grammar mine = Grammar::load((folder / "mine.lag").string());
  REQUIRE(mine.notices().size() == 1);
  check_has(mine.notices()[0], "save it as UTF-8");
  check_has(parsed(mine, "The cafés closed."), "[noun: café,");
}

}  // namespace
}  // namespace proplet::testing
