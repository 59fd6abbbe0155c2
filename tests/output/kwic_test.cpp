#include <proplet/output.hpp>
#include <proplet/proplet.hpp>

#include "lang/io/conllu/written_sentence.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

std::string kwic(std::string_view text, std::size_t width = 0, bool colour = false) {
  WordBank bank = WordBank::open(":memory:");
  load(bank, source_path("examples/sample.conllu"));
  load_text(bank, "[noun: 犬, prn: 100] [verb: 吠える, prn: 100]", "wide.proplets");
  const Snapshot snapshot = bank.snapshot();
  Result result = query(snapshot, text);
  std::ostringstream out;
  write_result(result, snapshot, out, {.format = OutputFormat::kwic, .width = width, .colour = colour});
  return out.str();
}

/// What each word covers, separated by |. An empty word leaves a number and no proplet.
std::string spans(const std::string& text, const std::vector<std::string>& words) {
  Sentence sentence{.proplets = {}, .meta = {{"text", text}}};
  std::uint32_t wrn = 0;
  for (const std::string& word : words) {
    ++wrn;
    if (!word.empty()) sentence.proplets.push_back({.kind = "word", .core = word, .wrn = wrn});
  }
  const corpus::conllu::WrittenSentence written = corpus::conllu::as_written(sentence);
  std::string covered;
  for (const auto& [begin, end] : written.spans) covered += written.text.substr(begin, end - begin) + '|';
  return written.text + " => " + covered;
}

TEST_CASE("kwic marks all matched words and lines up the first pattern's") {
  CHECK(kwic("[verb: eat, arg: _ $o]") ==
        "garden-1        The girl [ate] an [apple].\n"
        "garden-4  The [bone] was [eaten] by the dog.\n"
        "market-3  Julia and John [ate] big red [apples].\n");
}

TEST_CASE("kwic shows the sentence as it was written") {
  CHECK(kwic("[core: not]") == "cafe-3  I do[n't] like anything sweet.\n");
}

TEST_CASE("kwic makes do without a text or a sent_id, and lines up wide characters") {
  CHECK(kwic("[verb: try|吠える]") ==
        "cafe-4     [Try] the fresh bread!\n"
        "16      犬 [吠える]\n");
}

TEST_CASE("kwic shows each sentence of a match that spans several") {
  CHECK(kwic("[verb: try, prev: $p]") == "cafe-4  I don't [like] anything sweet. [Try] the fresh bread!\n");
  CHECK(kwic("[noun: café, doc: $d] [verb: try, doc: $d]") ==
        "cafe-1  We ate at the [café]. … [Try] the fresh bread!\n");
}

TEST_CASE("kwic cuts its lines to a width, and can highlight") {
  CHECK(kwic("[fw: but]", 30) == "cafe-2  …as good, [but] the c…\n");
  CHECK(kwic("[verb: try]", 0, true) == "cafe-4  \x1b[1;31m[Try]\x1b[0m the fresh bread!\n");
}

TEST_CASE("kwic gives a count as a table") { CHECK(kwic("[noun: dog] count") == "count\n-----\n    6\n"); }

TEST_CASE("words are found in their sentence's text") {
  CHECK(spans("我爱你。", {"我", "爱", "你", "。"}) == "我爱你。 => 我|爱|你|。|");
  CHECK(spans("Oui\u00A0!", {"Oui", "!"}) == "Oui\u00A0! => Oui|!|");
  CHECK(spans("The cathode saw a cat.", {"", "", "", "", "cat", ""}) == "The cathode saw a cat. => cat|");
}

TEST_CASE("the words of a contraction share its span") {
  CHECK(spans("au lendemain", {"à", "le", "lendemain"}) == "au lendemain => au|au|lendemain|");
  CHECK(spans("près des murs", {"près", "de", "les", "murs"}) == "près des murs => près|des|des|murs|");
  CHECK(spans("jusqu'au bout", {"jusqu'", "à", "le", "bout"}) == "jusqu'au bout => jusqu'|au|au|bout|");
  CHECK(spans("Er geht zum", {"Er", "geht", "zu", "dem"}) == "Er geht zum => Er|geht|zum|zum|");
}

TEST_CASE("a text that is not of these words gives way to them") {
  CHECK(spans("Something else", {"a", "dog"}) == "a dog => a|dog|");
  CHECK(spans("", {"a", "dog"}) == "a dog => a|dog|");
}

}  // namespace
}  // namespace proplet::testing
