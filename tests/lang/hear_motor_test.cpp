// The motor of LA-hear, its operations, and faults in grammar files.

#include "tests/lang/hear_support.hpp"

using namespace proplet;
using namespace proplet::testing;

namespace {

/// The rule's lines start on line 10.
Grammar with_rule(const std::string& lines) {
  return Grammar::from_text(R"(grammar hear
transient sur
sequence $X $Y
lexicon
  [sur: x, noun: x, cat: a b c, num: 5, fnc:]
  [sur: y, verb: y, cat: d]
start [noun: _] {r}
final [noun: _] {r}
rule r {}
)" + lines,
                            "mine.lag");
}

std::string after(const std::string& operations) {
  return parsed(with_rule("  ss [cat: $A $B $X]\n  nw [verb: $V]\n  copy ss\n  " + operations), "x y");
}

std::string fault_of(const std::string& lines) {
  try {
    with_rule(lines);
  } catch (const Error& error) {
    return error.what();
  }
  return "no fault";
}

}  // namespace

TEST_CASE("each operation of a hear rule changes the list as appendix B says") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"delete $B ss.cat", "a c, num: 5"},
      {"delete c ss.cat", "a b, num: 5"},
      {"delete $A ss.cat\n  delete $X ss.cat", "b, num: 5"},
      {"acopy nw.cat ss.cat", "a b c d, num: 5"},
      {"acopy $V ss.cat:2", "a y b c, num: 5"},
      {"acopy $V ss.cat:-2", "a b y c, num: 5"},
      {"leftcopy $X ss.cat\n  replace z $B", "c a z c, num: 5"},
      {"rightremove ss.cat\n  leftremove a ss.cat", "b, num: 5"},
      {"replace nw.cat ss.cat", "d, num: 5"},
      {"merge $B ss.cat\n  merge nw.cat ss.cat", "a b c d, num: 5"},
      {"increment ss.num", "a b c, num: 6"},
      {"decrement ss.num", "a b c, num: 4"},
      {"ecopy # ss.fnc", "a b c, num: 5, fnc: #"},
  };
  for (const auto& [operations, result] : cases)
    CHECK(after(operations) == "\n[noun: x, cat: " + result + ", prn: 1]\n");
  for (const char* impossible :
       {"ecopy $V ss.cat", "leftremove b ss.cat", "delete z ss.cat", "increment ss.cat"}) {
    CHECK(after(impossible) == R"("y" (word 2) cannot follow "x"; nothing can follow there)");
  }
}

TEST_CASE("a fault in a hear grammar names file, line and cause") {
  const std::string patterns = "  ss [noun: $α]\n  nw [verb: $β]\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"  acopy $γ ss.fnc", "unbound variable $γ"},
      {"  acopy $β ss.fcn", "unknown attribute fcn"},
      {"  ss [catt: a]", "did you mean cat?"},
      {"  acpy $β ss.fnc", "unknown operation acpy"},
      {"  acopy $β ss2.fnc", "the rule has no pattern ss2"},
      {"  acopy $β ss.fnc:0", "a position is"},
      {"  delete $β ss.cat", "the pattern has no $β in ss.cat"},
      {"  set $β $PC", "not declared by a loading line"},
      {"  copy nw", "cannot drop the sentence start"},
      {"  nw [verb: _]", "only one nw pattern"},
      {"  ss [cat: /a/]", "expected a value"},
      {"lexicon verbs", "there is no shell verbs"},
      {"lexikon", "did you mean lexicon?"},
      {"resume [noun: _] {r}", "must increment nw.prn"},
  };
  for (const auto& [line, cause] : cases) {
    const std::string fault = fault_of(patterns + line);
    INFO(fault);
    CHECK(fault.starts_with("mine.lag:12"));
    CHECK(fault.find(cause) != std::string::npos);
  }
}

TEST_CASE("a refusal names the word and what could have continued") {
  const Grammar hear1 = Grammar::load("hear1");
  CHECK(parsed(hear1, "Julia John.") ==
        R"("John" (word 2) cannot follow "Julia"; expected sleeps, sings, dreams (NOM+FV))");
  CHECK(parsed(hear1, "Julia sleeps") ==
        R"x(the input ends too early, after "Julia sleeps"; expected "." (S+IP))x");
  const Refusal refusal = parse(hear1, "Julia sleeps. Fido").refusal.value_or(Refusal{});
  CHECK(refusal.cause == Refusal::Cause::unknown_word);
  CHECK(refusal.word == "Fido");
  CHECK(refusal.position == 4);
  CHECK(refusal.message.ends_with("expected Julia, John, Susanne (IP+START) or the end of the input"));
  CHECK(parsed(hear1, " ").starts_with("the input has no words"));
}

TEST_CASE("links keep namesakes apart through simultaneous substitution") {
  const auto proplets =
      parse(Grammar::load("hear3"), "The big dog chased the small dog.").readings.at(0).at(0).proplets;
  REQUIRE(proplets.size() == 5);
  CHECK(proplets[1].values("mdd").at(0).target == proplets[0].address());
  CHECK(proplets[4].values("mdd").at(0).target == proplets[3].address());
  CHECK(to_string(proplets[2]) == "[verb: chase, cat: decl, sem: past, arg: dog@1.1 dog@1.5, prn: 1]");
}

TEST_CASE("branches are capped, and the readings of a text do not multiply them") {
  const std::string text = repeated("a ", 40);
  CHECK(parse(Grammar::load("ww"), text, {.max_branches = 21}).reading_count == 1);
  CHECK(parse(Grammar::load("ww"), text, {.max_branches = 10}).refusal.value_or(Refusal{}).cause ==
        Refusal::Cause::too_ambiguous);

  const Parse tenses = parse(Grammar::load("hear2"), repeated("They hit it. ", 30), {.max_branches = 2});
  CHECK(tenses.reading_count == 1U << 30U);
  REQUIRE(tenses.readings.size() == 2);
  CHECK(tenses.readings[0].back().proplets[1].values("sem").at(0).text == "pres");
  CHECK(tenses.readings[1].back().proplets[1].values("sem").at(0).text == "past");
}

TEST_CASE("long input is heard, and can be cancelled") {
  const auto first_reading = [](const char* grammar, const std::string& text) {
    return parse(Grammar::load(grammar), text).readings.at(0);
  };
  constexpr std::size_t k = 33'334;
  const std::string abc = repeated("a ", k) + repeated("b ", k) + repeated("c ", k);
  CHECK(first_reading("abc", abc)[0].proplets[0].core.size() == 3 * k);
  CHECK(first_reading("abc2", abc)[0].proplets[0].core.size() == 3 * k);
  CHECK(first_reading("hear2", repeated("The car speeds. ", 20'000)).size() == 20'000);
  CHECK(first_reading("hear2", "The " + repeated("old ", 20'000) + "car speeds.")[0].proplets.size() ==
        20'002);
  CHECK(first_reading("hear3", "Julia saw Fido" + repeated(" on the big bed", 5'000) + ".")[0]
            .proplets.size() == 10'003);

  HearOptions options;
  options.trace = [&](const DerivationStep& /*step*/) { options.cancel.cancel(); };
  CHECK_THROWS_WITH_AS(parse(Grammar::load("abc"), abc, options), "cancelled", Error);
}

TEST_CASE("hear joins sentences within a document only, and stores nothing of a refused text") {
  WordBank bank = WordBank::open(":memory:");
  const Grammar hear1 = Grammar::load("hear1");
  REQUIRE(hear(bank, hear1, "Julia sleeps.").ok());
  REQUIRE(hear(bank, hear1, "John sings.", {.document = "other"}).ok());
  CHECK_FALSE(hear(bank, hear1, "John dreams. John John.").ok());
  REQUIRE(hear(bank, hear1, "Susanne dreams.").ok());
  REQUIRE(hear(bank, Grammar::load("letters"), "SO").ok());
  REQUIRE(hear(bank, hear1, "John sleeps.").ok());

  const Snapshot snapshot = bank.snapshot();
  const auto values = [&](Address address, const char* attribute) {
    return snapshot.proplet(address).value_or(Proplet{}).values(attribute);
  };
  CHECK(snapshot.stats().sentences == 5);
  CHECK(values({1, 2}, "nc") == std::vector{Value::link("dream", {3, 2})});
  CHECK(values({2, 2}, "pc").empty());
  CHECK(values({5, 2}, "pc").empty());
  CHECK(values({5, 1}, "idy") == std::vector{Value::plain("4")});
}
