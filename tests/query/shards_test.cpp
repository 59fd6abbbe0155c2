// Generated queries on shards give the rows of one bank, or are refused.

#include <proplet/proplet.hpp>

#include "tests/query/generators.hpp"
#include "tests/query/on_shards.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

std::string spelt(Result result) {
  std::string text;
  for (const Column& column : result.columns()) text += column.name + '\t';
  for (const Row& row : result) {
    text += '\n';
    for (const std::string& cell : row.cells) text += cell + '\t';
    for (const Address& address : row.matches) text += '@' + to_string(address);
  }
  return text;
}

struct Corpus {
  WordBank whole = WordBank::open(":memory:");
  std::vector<WordBank> shards;

  void add(const std::string& name, const std::string& conllu) {
    load_text(whole, conllu, name);
    load_text(shards.emplace_back(WordBank::open(":memory:")), conllu, name);
  }
};

Corpus generated_corpus(Dice& dice) {
  Corpus corpus;
  for (const std::size_t sentences : {12, 2, 20}) {
    WordBank bank = WordBank::open(":memory:");
    add_treebank(bank, dice, sentences);
    std::ostringstream conllu;
    export_corpus(bank.snapshot(), conllu);
    std::string text = conllu.str();
    const std::string name = std::to_string(sentences);
    for (std::size_t at = 0; (at = text.find("newdoc id = ", at)) != std::string::npos; at += 12)
      text.insert(at + 12, name);
    corpus.add(name + ".conllu", text);
  }
  return corpus;
}

std::string refusal(const Corpus& corpus, const std::string& text) {
  try {
    spelt(on_shards(corpus.shards, text));
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("generated queries on shards") {
  std::size_t compared = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Dice dice(seed);
    const Corpus corpus = generated_corpus(dice);
    NaiveBank naive(corpus.whole.snapshot());
    for (int round = 0; round < 400; ++round) {
      const GeneratedQuery generated = generate_query(naive, dice);
      INFO(seed, ": ", generated.text);
      const QueryOptions options{.parameters = generated.parameters};
      std::string merged;
      try {
        merged = spelt(on_shards(corpus.shards, generated.text, options));
      } catch (const Error& error) {
        REQUIRE_MESSAGE(std::string(error.what()).find("joins across documents") != std::string::npos,
                        error.what());
        continue;
      }
      REQUIRE(merged == spelt(query(corpus.whole.snapshot(), generated.text, options)));
      ++compared;
    }
  }
  CHECK(compared > 1000);
}

TEST_CASE("numbers in a query and in its rows are those of one bank") {
  Dice dice(1);
  const Corpus corpus = generated_corpus(dice);
  for (const std::string& text : std::vector<std::string>{
           "[sent: 20]", "[prn: 30] count", "[id: /3.\\.1/]", "[sent: 3|13|33, wrn: 1]",
           "$w[wrn: 1] where $w.prn > 25",
           "[sent: $s, prn: $p] select distinct $s + $p order by $s desc limit 7",
           "[verb: $v] count distinct $v.sent by $v order by $v", "[noun: $n] count distinct $n",
           "[noun: $a, doc: $d] [verb: $b, doc: $d] count by $d",
           "$a[wrn: 1] $b[wrn: 2] where $a.file = $b.file count",
           "[sent: $s, wrn: 1] [sent: $t, wrn: 2] where $s = $t"}) {
    INFO(text);
    const std::string rows = spelt(query(corpus.whole.snapshot(), text));
    CHECK(rows.find('\n') != std::string::npos);
    CHECK(spelt(on_shards(corpus.shards, text)) == rows);
  }
  for (const Row& row : query(corpus.whole.snapshot(), "[next: $n] select $n, $n.id")) {
    const std::string text = "[next: \"" + row[0] + "\"@" + row[1] + "]";
    CHECK(spelt(on_shards(corpus.shards, text)) == spelt(query(corpus.whole.snapshot(), text)));
  }
}

TEST_CASE("what shards cannot answer is refused with the reason") {
  Dice dice(1);
  Corpus corpus = generated_corpus(dice);
  for (const char* text :
       {"[noun: $a] [verb: $b] where $a = $b", "[noun: $a, sur: $f] not [verb: _, sur: $f]",
        "$a[wrn: 1] $b[wrn: 1] where $a.sent + 1 = $b.sent", "[sent: $n] [prn: $n]",
        "[wrn: $n] maybe [sent: $n]"})
    CHECK_MESSAGE(refusal(corpus, text).find("joins across documents") != std::string::npos, text);
  CHECK(refusal(corpus, "[verb: $v] think walk").find("token line") != std::string::npos);
  CHECK(refusal(corpus, "[verb: $v] delete $v").find("only read") != std::string::npos);
  corpus.add("2.conllu", "1\ta\ta\tX\t_\t_\t0\troot\t_\t_\n");
  CHECK(refusal(corpus, "[wrn: 1, file: $f] [wrn: 2, file: $f] limit 1")
            .ends_with("more than one has the file '2.conllu'"));
}

TEST_CASE("an attribute draws a warning only if no shard has it") {
  Corpus corpus;
  corpus.add("a", "1\ta\ta\tX\t_\t_\t0\troot\t_\t_\n");
  corpus.add("b", "1\tb\tb\tX\t_\tMood=Ind\t0\troot\t_\t_\n");
  CHECK(on_shards(corpus.shards, "[Mood: $m]").warnings().empty());
  CHECK(on_shards(corpus.shards, "[Mod: $m] count").warnings().size() == 1);
}

}  // namespace
}  // namespace proplet::testing
