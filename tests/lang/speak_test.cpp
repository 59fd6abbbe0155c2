#include <proplet/hear.hpp>
#include <proplet/proplet.hpp>

#include <random>
#include <set>
#include <span>

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

using Lines = std::vector<std::string>;

WordBank heard(const char* grammar, const Lines& texts) {
  WordBank bank = WordBank::open(":memory:");
  for (const std::string& text : texts) {
    const Parse parse = hear(bank, Grammar::load(grammar), text);
    REQUIRE_MESSAGE(parse.ok(), text, ": ", parse.refusal->message);
  }
  return bank;
}

WordBank typed(const std::string& proplets) {
  WordBank bank = WordBank::open(":memory:");
  load_text(bank, proplets, "typed.proplets");
  return bank;
}

/// Each sentence's text, or its fault.
Lines said(const WordBank& bank, const Grammar& grammar, const SpeakOptions& options = {},
           const char* query = "") {
  Lines lines;
  Speaker(bank.snapshot(), grammar, options).say_all(query, [&](const Utterance& utterance) {
    lines.push_back(utterance.text + utterance.fault);
  });
  return lines;
}

Lines said(const WordBank& bank, const char* grammar) { return said(bank, Grammar::load(grammar)); }

/// Each sentence's rules after the start, as "rule result, ...".
Lines derivations(const WordBank& bank, const char* grammar) {
  Lines lines;
  Speaker(bank.snapshot(), Grammar::load(grammar), {.trace = true})
      .say_all("", [&](const Utterance& utterance) {
        std::string& line = lines.emplace_back();
        for (const SpeechStep& step : std::span(utterance.steps).subspan(1)) {
          line += (line.empty() ? "" : ", ") + step.rule + ' ' + step.result;
        }
      });
  return lines;
}

const std::string one_place =
    "[verb: bark, cat: decl, sem: pres, arg: dog] [noun: dog, cat: np, sem: def pl, fnc: bark]";

TEST_CASE("the letters come back, the doubled S included (3.6)") {
  const Lines words = {"L O V E", "L O S S", "A L S O"};
  const WordBank bank = heard("letters", words);
  CHECK(said(bank, "letters") == words);
  CHECK(derivations(bank, "letters")[1] ==
        "-LETTER L, r-out O, -LETTER O, r-out S, -LETTER S, r-out S, -LETTER S");
}

TEST_CASE("speak1 follows 12.5") {
  const Lines text = {"Julia sleeps.", "John sings.", "Susanne dreams."};
  const WordBank bank = heard("hear1", text);
  CHECK(said(bank, "hear1") == text);
  CHECK(derivations(bank, "speak1") ==
        Lines{"V_N_V Julia, -NoP Julia, -FVERB sleeps, -STOP ., V_V_V (another sentence)",
              "V_N_V John, -NoP John, -FVERB sings, -STOP ., V_V_V (another sentence)",
              "V_N_V Susanne, -NoP Susanne, -FVERB dreams, -STOP ."});
}

TEST_CASE("speak2 follows 14.4.1, 14.5.1 and 14.6.1") {
  const Lines text = {"The heavy old car hit a beautiful tree.", "The car had been speeding.",
                      "A farmer gave the driver a lift."};
  const WordBank bank = heard("hear2", text);
  CHECK(said(bank, "hear2") == text);
  CHECK(derivations(bank, "speak2") ==
        Lines{"V_N_N car, -DET the, N_A_N heavy, -ADN heavy, N_A_V old, -ADN old, -NOUN car, -FVERB hit, "
              "V_N_N tree, -DET a, N_A_V beautiful, -ADN beautiful, -NOUN tree, -STOP ., V_V_V (another "
              "sentence)",
              "V_N_V car, -DET the, -NOUN car, -AUX had, -AUX been, -NVERB speeding, -STOP ., "
              "V_V_V (another sentence)",
              "V_N_V farmer, -DET a, -NOUN farmer, -FVERB gave, V_N_V driver, -DET the, -NOUN driver, "
              "V_N_V lift, -DET a, -NOUN lift, -STOP ."});
  CHECK(said(bank, Grammar::load("speak2"), {}, "[noun: car]") == Lines{text[0], text[1]});
}

/// Makes up English sentences from the words of 13.1.
class Author {
 public:
  std::string sentence() {
    const Verb& verb = pick(verbs_);
    const std::size_t person = random_() % 3;  // I; he; they
    const std::vector<Lines> pronouns = {{"I"}, {"he", "she", "it", "Julia", "John"}, {"you", "we", "they"}};
    std::string text = person == 0 || random_() % 2 == 0 ? pick(pronouns[person]) : noun_phrase(person == 2);
    text += ' ' + verb_group(verb, person);
    for (int i = 0; i < verb.objects; ++i) {
      text += ' ' + (random_() % 2 == 0
                         ? noun_phrase(random_() % 2 == 0)
                         : pick(Lines{"me", "you", "him", "her", "it", "us", "them", "Susanne", "trees"}));
    }
    text[0] = static_cast<char>(std::toupper(text[0]));
    return text + '.';
  }

 private:
  struct Verb {
    std::string base, past, participle, progressive;
    int objects = 0;
  };

  template <class T>
  const T& pick(const std::vector<T>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string noun_phrase(bool is_plural) {
    std::string rest;
    while (random_() % 2 == 0) {
      rest += pick(Lines{"beautiful", "heavy", "heavier", "heaviest", "old", "older", "oldest"}) + ' ';
    }
    rest += pick(Lines{"car", "driver", "farmer", "lift", "tree"});
    if (is_plural) return pick(Lines{"the ", "some ", "all "}) + rest + 's';
    return pick(Lines{"the ", "every ", rest[0] == 'o' ? "an " : "a "}) + rest;
  }

  std::string verb_group(const Verb& verb, std::size_t person) {
    const auto auxiliary = [&](const Lines& present, const Lines& past) {
      const std::string form = (random_() % 2 == 0 ? present : past)[person];
      return random_() % 2 == 0 ? form + ' ' : form == "am" ? "ain't " : form + "n't ";
    };
    const auto have = [&] { return auxiliary({"have", "has", "have"}, {"had", "had", "had"}); };
    switch (random_() % 6) {
      case 0:
        return verb.base + (person == 1 ? "s" : "");
      case 1:
        return verb.past;
      case 2:
        return auxiliary({"do", "does", "do"}, {"did", "did", "did"}) + verb.base;
      case 3:
        return auxiliary({"am", "is", "are"}, {"was", "was", "were"}) + verb.progressive;
      case 4:
        return have() + verb.participle;
      default:
        return have() + "been " + verb.progressive;
    }
  }

  std::mt19937 random_{14};
  std::vector<Verb> verbs_ = {
      {"sleep", "slept", "slept", "sleeping", 0},     {"sing", "sang", "sung", "singing", 0},
      {"dream", "dreamt", "dreamt", "dreaming", 0},   {"hit", "hit", "hit", "hitting", 1},
      {"speed", "speeded", "speeded", "speeding", 0}, {"know", "knew", "known", "knowing", 1},
      {"give", "gave", "given", "giving", 2}};
};

TEST_CASE("any text of the fragment comes back") {
  Author author;
  Lines sentences;
  std::string text;
  while (sentences.size() < 1000) text += sentences.emplace_back(author.sentence()) + ' ';
  const WordBank bank = heard("hear2", {text});
  for (const char* grammar : {"speak2", "order-english"}) {
    const Lines spoken = said(bank, grammar);
    REQUIRE(spoken.size() == sentences.size());
    for (std::size_t i = 0; i < spoken.size(); ++i) CHECK(spoken[i] == sentences[i]);
  }
}

TEST_CASE("words come from core values and grammatical values, not from surfaces") {
  const std::string with_surface =
      replaced(one_place, "fnc: bark", "fnc: bark, sur: cats, text: \"Cats purr.\"");
  CHECK(said(typed(with_surface), "speak2") == Lines{"The dogs bark."});
  CHECK(said(typed(replaced(with_surface, "dog", "wolf")), "speak2") == Lines{"The wolves bark."});
  const std::string singular = replaced(replaced(with_surface, "def pl", "indef sg"), "bark", "cry");
  CHECK(said(typed(replaced(singular, "dog", "owl")), "speak2") == Lines{"An owl cries."});
  CHECK(said(typed(replaced(replaced(singular, "dog", "unicorn"), "pres", "past")), "speak2") ==
        Lines{"A unicorn cried."});
}

TEST_CASE("the word orders of appendix A come from the same proplets") {
  const WordBank bank = typed(read_file(source_path("examples/orders.proplets")));
  const std::vector<std::tuple<std::string, std::string, std::size_t, std::string>> examples = {
      {"english", "sid", 1, "Julia slept."},
      {"english", "sid", 3, "The girl could have eaten an apple."},
      {"english", "dsi", 2, "The apple was eaten by the girl."},
      {"english", "sdi", 4, "The man gave the apple to a child."},
      {"english", "dsi", 4, "The apple was given by the man to a child."},
      {"english", "ids", 4, "A child was given the apple by the man."},
      {"english-question", "sid", 2, "Did the girl eat the apple?"},
      {"english-question", "sid", 3, "Could the girl have eaten an apple?"},
      {"english-question", "dsi", 3, "Could an apple have been eaten by the girl?"},
      {"english-question", "dsi", 4, "Was the apple given by the man to a child?"},
      {"german", "dsi", 2, "Den Apfel aß das Mädchen."},
      {"german", "sdi", 4, "Der Mann gab den Apfel einem Kind."},
      {"german", "dsi", 4, "Den Apfel gab der Mann einem Kind."},
      {"german", "isd", 4, "Einem Kind gab der Mann den Apfel."},
      {"german-passive", "sid", 2, "Von dem Mädchen wurde der Apfel gegessen."},
      {"german-question", "sid", 1, "Schlief Julia?"},
      {"german-question", "sid", 2, "Aß das Mädchen den Apfel?"},
      {"german-question", "sid", 3, "Könnte das Mädchen einen Apfel gegessen haben?"},
      {"german-question", "dsi", 4, "Gab den Apfel der Mann einem Kind?"},
      {"korean", "sid", 2, "소녀가 사과를 먹었다."},
      {"korean", "dis", 4, "사과를 아이에게 남자가 주었다."},
  };
  for (const auto& [language, order, sentence, text] : examples) {
    CHECK(said(bank, Grammar::load("order-" + language), {Grammar::load("think-" + order)})[sentence - 1] ==
          text);
  }

  std::set<std::string> surfaces;  // A.6: six navigations, with the verb first, second or last
  for (const char* grammar : {"order-german-question", "order-german", "order-korean"}) {
    for (const std::string order : {"sid", "sdi", "dsi", "dis", "isd", "ids"}) {
      surfaces.insert(said(bank, Grammar::load(grammar), {Grammar::load("think-" + order)}).back());
    }
  }
  CHECK(surfaces.size() == 18);
}

TEST_CASE("a sentence is said whole, or refused with place and cause") {
  const auto fault = [](const std::string& proplets) { return said(typed(proplets), "speak2").at(0); };
  CHECK(fault(replaced(one_place, "pres", "future"))
            .starts_with("cannot say sentence 1 (proposition 1) after \"the dogs\": in -FVERB, lex-fv has no "
                         "form for 'bark"));
  CHECK(fault(one_place + "[adj: loud, mdd: bark]").ends_with("the think grammar never reaches loud@1.3"));
  CHECK(fault(replaced(one_place, "fnc: bark", "fnc: bark, mdr: big") + "[adj: big, cat: adv, mdd: dog]")
            .find("after \"the\": no match for -ADN, -NOUN") != std::string::npos);
  CHECK(fault("[noun: dog]").ends_with("no start state of the think grammar matches a proplet"));
  WordBank treebank = WordBank::open(":memory:");
  load_text(treebank, "1\tDogs\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n", "dogs.conllu");
  CHECK(said(treebank, "speak2").at(0).find("it comes from a treebank") != std::string::npos);
}

const std::string own_heading =
    "grammar speak\nthink think2\nsequence $X\nstart [noun: $n] {r}\nfinal [noun: _]\n";

TEST_CASE("patterns, tables and orthography are the grammar's own") {
  const Grammar grammar = Grammar::from_text(R"lag(grammar speak
think think2
sequence $X
agree $N {pl} $T {past}
start [noun: $n] {agreeing, other}
rule agreeing {}
  [noun: $n, sem: _ $N] [verb: _, sem: $T]
  say élan
rule other {}
  $v[verb: /B.*/i|run, arg: !$X, mdr: NIL] not [noun: cat]
  say "¿"
  say turned($v) + "-" + $X
  say "?"
final [noun: _]
table turned
  matching "(.)(.*)" = $2 + $1
table turned
  run = ran
orthography
  capitalise first
  separator "_"
  no-space-after {"¿"}
)lag");
  const auto say = [&](const char* from, const char* to) {
    return said(typed(replaced(one_place, from, to)), grammar).at(0);
  };
  CHECK(say("pres", "past") == "Élan");
  CHECK(say("dog", "fox") == "¿arkb-fox_?");
  CHECK(say("bark", "run") == "¿ran-dog_?");
  CHECK(say("dog", "cat").find("no match for agreeing, other") != std::string::npos);
}

TEST_CASE("a faulty speak grammar is refused with its place") {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"  [sur: $s]", "g:7:4: a speak grammar cannot read sur"},
      {"  [wrn: $s]", "cannot read wrn"},
      {"  [text: $s]", "cannot read text"},
      {"  say $m", "g:7:7: no pattern here binds $m"},
      {"  not [noun: $m]\n  say $m", "no pattern here binds $m"},
      {"  say plurel(a)\ntable plural", "there is no function or table plurel; did you mean plural?"},
      {"  say f(a, b)\nlex f $x", "the number of arguments of f is 1, not 2"},
      {"  say f(a\ntable f", "expected an argument or )"},
      {"  [noun: $n]\n  mark $n noun", "expected its place"},
      {"  [noun: $n]\n  activate think if $n", "expected a sequence variable"},
      {"table f\n  matching \"(\" = a", "g:8:12: this regular expression is faulty"},
      {"table f\n  matching \"(a)\" = $2", "no pattern here binds $2"},
      {"table f\nlex f $x", "does not fit the earlier declaration"},
      {"orthography\n  capitalise all", "expected first"},
  };
  for (const auto& [lines, message] : faults) {
    std::string caught;
    try {
      Grammar::from_text(own_heading + "rule r {}\n" + lines, "g");
    } catch (const Error& error) {
      caught = error.what();
    }
    const std::string shown = lines + "\n" + caught;
    CHECK_MESSAGE(caught.find(message) != std::string::npos, shown);
  }
}

TEST_CASE("cycles and cancelling end the speech") {
  const WordBank bank = typed(one_place);
  CHECK(said(bank, Grammar::from_text(own_heading + "rule r {r}\n  say la")).at(0).find("runs in a cycle") !=
        std::string::npos);
  CHECK_THROWS_AS(said(bank, Grammar::from_text(own_heading + "rule r {}\n  say f(a)\ntable f\n  a = f(a)")),
                  Error);
  const SpeakOptions options;
  options.cancel.cancel();
  CHECK_THROWS_WITH(said(bank, Grammar::load("speak2"), options), "cancelled");
}

}  // namespace
}  // namespace proplet::testing
