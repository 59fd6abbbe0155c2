// Where sentences end, and what the words of `words` are.

#include "lang/lexicon/prose/splitter.hpp"

#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/whole_text.hpp"
#include "tests/lang/text_support.hpp"

namespace proplet::testing {
namespace {

const prose::Conventions& conventions_of(const Grammar& grammar) {
  return *grammar::Compiled::of(grammar).conventions;
}

/// The bars in `marked` stand for the spaces at which sentences end.
void check_split(const Grammar& grammar, const std::string& marked) {
  std::string paragraph = marked;
  std::ranges::replace(paragraph, '|', ' ');
  std::string found;
  for (const prose::TreeSentence& sentence :
       prose::split_sentences(conventions_of(grammar), paragraph, nullptr))
    found += (found.empty() ? "" : "|") + sentence.text;
  INFO(grammar.name());
  CHECK(found == marked);
}

void check_english(const std::vector<std::string>& paragraphs) {
  for (const std::string& name : text_grammars) {
    for (const std::string& marked : paragraphs) check_split(Grammar::load(name), marked);
  }
}

std::string forms_of(std::string_view text) {
  return conllu_column(to_conllu(parse(Grammar::load("words"), text).readings.at(0)), 1);
}

TEST_CASE("abbreviations, initials, numbers and addresses end no sentence by themselves") {
  check_english({
      "Messrs. Ash and Elm met Dr. J. K. Reed.|She was late.",
      "See Fig. 3 and eq. 12 (cf. Lee et al. 2003).|Both agree.",
      "Did he say no?|He said no.|Nobody asked twice.",
      "It belongs to Ash Inc.|The owner lives in the U.S. capital.",
      "We sell pears, plums, etc.|Figs are sold out.",
      "So do I.|Mary does not.",
      "See Ref. [3] for more.|In Eq. (4) we see it.|He said no.[4]|She left.",
      "It reduces pain.12|Prior work agrees.3,4|It is safe.5–7|We used it.",
      "He won in 1999.[5]: 12|She came.[b][c]|They left.",
      "It costs 3.50 at www.example.org/a.b?c=1.|Write to ann.lee@example.org.|Thanks!",
      "Cells grew at 37 °C.|Samples were dried.",
      "the dog slept.|the cat left.",
  });
}

TEST_CASE("quotations, brackets and ellipses stay with their sentence") {
  check_english({
      R"("Is it late?" Tom asked.|"Yes!" she cried.|"Who cares?" I said.)",
      "“Stop!” Mrs. Lee shouted, and he stopped.|“Go home.”|Tom said nothing.",
      R"("Run!"|The dog ran.|"Why?"|Tom left the room.)",
      R"("I came.|I saw," he wrote.)",
      "He left (it was late. Very late) and slept.|(So did she.)|It rained.",
      "Well... maybe not . . . or is it?!|I waited…|Then it came.",
      "‘Oh dear! how late it is!’ thought Ann.|Was it late?|it was.",
      "That was fun! :)|We will come again.",
  });
}

TEST_CASE("footnote and citation marks are asides of the sentence before them") {
  check_english(
      {"It fell.[4]|It rose.[5][6]|It sank. [1, 2]|It won[3-5] twice.[citation needed]|It lost.¹²|The end."});
  const auto sentences =
      prose::split_sentences(conventions_of(Grammar::load("words")), "1. Go.[4] It is 5 m².³", nullptr);
  REQUIRE(sentences.size() == 2);
  CHECK(sentences[0].asides == std::vector<prose::Span>{{0, 2}, {6, 9}});
  CHECK(forms_of("It fell.[4]") == "It fell . [ 4 ] ");
  CHECK(forms_of("[4]") == "[ 4 ] ");
}

TEST_CASE("words splits German and French too") {
  for (const char* marked : {
           "Am 3. Oktober kam z. B. Prof. Öz.|Über 5 Mio. Gäste sahen Karl IV. und ihn.|„Wer?“ fragte sie.",
           "M. Roux vit av. Foch.|« Tu viens ? » demanda-t-il.|« Non ! »|Élise partit.",
           "Он спал.|Она ушла.",
       })
    check_split(Grammar::load("words"), marked);
}

TEST_CASE("words keeps together what belongs together") {
  CHECK(forms_of("Dr. Öz's well-known café (est. 1999) costs $1,200.50, etc.") ==
        "Dr. Öz's well-known café ( est. 1999 ) costs $ 1,200.50 , etc. ");
  CHECK(forms_of("See <https://example.org/a_(b)?c=1>, or a+b@example.org...") ==
        "See < https://example.org/a_(b)?c=1 > , or a+b@example.org ... ");
  CHECK(forms_of("L’homme qu'il voit—«Привет»?!") == "L’ homme qu' il voit — « Привет » ?! ");
  CHECK(forms_of("I chose plan B.") == "I chose plan B . ");
}

TEST_CASE("a grammar's own tokens and marks decide, and it has no asides unless it declares them") {
  const Grammar grammar = Grammar::from_text(R"(grammar hear
punctuation "." ";" "[" "]"
token "approx\\."
sentence-end "." ";" stop
sentence-start Then
lexicon
  [sur: a, noun: a]
start [noun: $a] {}
final [noun: $a]
)");
  check_split(grammar, "a approx. B;|a A.|b nonstop a stop|a approx.|Then a? a");
  CHECK(prose::split_sentences(conventions_of(grammar), "a[1].", nullptr).at(0).asides.empty());
}

/// Ends a sentence at each space that it is asked about.
class Eager final : public prose::Annotator {
 public:
  bool ends_sentence(std::string_view paragraph, prose::Span sentence, bool guess) const override {
    asked.append(paragraph.substr(sentence.begin, sentence.end - sentence.begin)) += guess ? "+ " : "- ";
    return true;
  }
  void annotate(std::span<prose::TreeSentence> /*sentences*/,
                const prose::AnnotateOptions& /*options*/) const override {}

  mutable std::string asked;
};

TEST_CASE("an annotator is asked at each space that the rules do not settle") {
  const Eager eager;
  const auto sentences = prose::split_sentences(conventions_of(Grammar::load("words")),
                                                R"(Mr. Lee slept. Ann ran. so "Why?" he asked)", &eager);
  CHECK(eager.asked == R"(Mr. Lee- Ann- ran.+ so- "Why?" he- )");
  CHECK(sentences.size() == 7);
}

TEST_CASE("text without an end is cut, whatever it is made of") {
  for (const char* unit : {"dog ", "a,", "[1] ", ". ", "Mr. "}) {
    INFO(unit);
    const auto sentences = prose::annotate_text(Grammar::load("words"), repeated(unit, 45'000));
    CHECK(sentences.size() >= 5);
    for (const prose::TreeSentence& sentence : sentences)
      CHECK(sentence.words.size() <= prose::longest_sentence + 2);
  }
}

TEST_CASE("a faulty grammar with a model is explained") {
  const auto fault = [](const std::string& lines) {
    return message_of([&] { Grammar::from_text("grammar hear\n" + lines); });
  };
  check_mentions(fault("model none\n"), "needs a sentence-end line");
  check_mentions(fault("sentence-end \".\"\nmodel nine\n"), "there is no model 'nine'");
  check_mentions(fault("sentence-end \".\"\nmodel none\nmodel none\n"), "only one model");
  check_mentions(fault("model none\nclitic 's\n"), "no declaration clitic");
  check_mentions(fault("model none\naside \"(\"\n"), "regular expression is faulty");
}

}  // namespace
}  // namespace proplet::testing
