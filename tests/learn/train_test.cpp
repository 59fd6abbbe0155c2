#include <zlib.h>

#include <cstring>

#include "tests/learn/toy_language.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

using doctest::Contains;

const std::string& toy_model() {
  static const std::string bytes = [] {
    const TemporaryFolder folder;
    train(bank_of(toy_treebank(400, 1)), folder / "toy.hear", {.credit = "Made up.", .passes = 4});
    return read_file(folder / "toy.hear");
  }();
  return bytes;
}

Grammar grammar_of(std::string_view bytes, const std::string& name = "toy.hear") {
  const TemporaryFolder folder;
  write_file(folder / name, bytes);
  return Grammar::load((folder / name).string());
}

std::string heard(const Grammar& grammar, std::string_view text) {
  WordBank bank = WordBank::open(":memory:");
  load_text(bank, text, "text.txt", {.grammar = grammar});
  std::string words;
  for (const Row& row : query(bank, "$x[wrn: _] select $x.sur, $x, $x.upos, $x.rel, $x.head"))
    words += fmt::format("{} {} {} {} {}; ", row[0], row[1], row[2], row[3], row[4]);
  return words;
}

constexpr std::string_view toy_sentence = "šakalon nesk tepiru zum mülo kakavat.";
constexpr std::string_view toy_analysis =
    "šakalon šakalo NOUN obj kaka; nesk nesk ADJ amod šakalo; tepiru tepiru NOUN nsubj kaka; zu zu ADP case "
    "mülo; "
    "um um DET det mülo; mülo mülo NOUN obl kaka; kakavat kaka VERB root ; . . PUNCT punct kaka; ";

TEST_CASE("a model learns a language that is unlike English") {
  const Grammar grammar = grammar_of(toy_model());
  CHECK(grammar.kind() == Grammar::Kind::hear);
  CHECK(heard(grammar, toy_sentence) == toy_analysis);
  const GrammarScores scores = test_grammar(grammar, bank_of(toy_treebank(200, 2)));
  CHECK(scores.gold_sentences == 200);
  for (const double score :
       {scores.words, scores.sentences, scores.upos, scores.feats, scores.lemmas, scores.las})
    CHECK(score > 99);
  CHECK(grammar.check().provenance.back() == "Made up.");
}

TEST_CASE("a model of format version 1 is heard as it was") {
  const Grammar grammar = Grammar::load(source_path("tests/fixtures/model-1.hear.gz").string());
  CHECK(heard(grammar, toy_sentence) == toy_analysis);
}

TEST_CASE("the seed decides the model, and the number of threads does not") {
  const TemporaryFolder folder;
  const Snapshot bank = bank_of(toy_treebank(60, 1));
  const auto model = [&](std::uint64_t seed, unsigned threads) {
    train(bank, folder / "toy.hear", {.seed = seed, .passes = 1, .threads = threads});
    const std::string bytes = read_file(folder / "toy.hear");
    return std::hash<std::string>()(bytes);
  };
  CHECK(model(5, 1) == model(5, 2));
  CHECK(model(5, 2) == model(5, 7));
  CHECK(model(5, 2) != model(6, 2));
}

TEST_CASE("training sets sentences aside, and reports its progress and their score") {
  const TemporaryFolder folder;
  const Snapshot bank = bank_of(toy_treebank(100, 1));
  std::vector<TrainProgress> reports;
  const TrainSummary summary =
      train(bank, folder / "toy.hear",
            {.passes = 2, .progress = [&](const TrainProgress& now) { reports.push_back(now); }});
  CHECK(summary.sentences == 95);
  REQUIRE(summary.scores);
  CHECK(summary.scores->gold_sentences == 5);
  CHECK(summary.bytes == file_size(folder / "toy.hear"));
  CHECK(std::ranges::is_sorted(reports, {}, &TrainProgress::share));
  CHECK(reports.back().share == 1);
  CHECK(std::ranges::count_if(reports, [](const TrainProgress& now) { return now.scores.has_value(); }) == 2);

  for (const std::size_t aside : {0, 1, 13, 97})
    CHECK(train(bank, folder / "toy.hear", {.passes = 1, .set_aside = aside}).sentences == 100 - aside);
  CHECK_THROWS_WITH(train(bank, folder / "toy.hear", {.set_aside = 100}), Contains("none is left"));
  const std::uint64_t with_place = std::stoul(query(bank, "[rel: obl] count").next()->cells[0]);
  CHECK(train(bank, folder / "toy.hear", {.query = "[rel: obl]", .passes = 1, .set_aside = 0}).sentences ==
        with_place);
}

TEST_CASE("training that is cancelled or refused loses no file and leaves none") {
  const TemporaryFolder folder;
  const Snapshot bank = bank_of(toy_treebank(100, 1));
  write_file(folder / "toy.hear", toy_model());
  write_file(folder / "gold.conllu", "precious");
  TrainOptions options;
  options.progress = [&](const TrainProgress& now) {
    if (now.pass == 1) options.cancel.cancel();
  };
  CHECK_THROWS_WITH(train(bank, folder / "toy.hear", options), "cancelled");
  CHECK_THROWS_WITH(train(bank, folder / "gold.conllu"), Contains("gold.conllu is not a model"));
  CHECK_THROWS_WITH(train(bank, folder / "missing/toy.hear"), Contains("cannot write"));
  CHECK_THROWS_WITH(train(bank_of("1\tlo\t_\t_\t_\t_\t_\t_\t_\t_\n"), folder / "new.hear"),
                    Contains("the bank has no treebank sentence with a tree"));
  CHECK_THROWS_WITH(train(bank_of("1\tlo\t_\t_\t_\t_\t0\troot\t_\t_\n"), folder / "new.hear"),
                    Contains("nothing to learn"));
  CHECK((read_file(folder / "toy.hear") == toy_model()));
  CHECK(read_file(folder / "gold.conllu") == "precious");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 2);
}

TEST_CASE("a lexicon gives the lemmas that the treebank does not show") {
  const TemporaryFolder folder;
  const Snapshot bank = bank_of(toy_treebank(200, 1));
  write_file(folder / "words.tsv", "\xEF\xBB\xBF# A comment.\r\nlololovat\tgo\tVERB\tmotion\r\n\r\n");
  train(bank, folder / "toy.hear", {.lexicon = folder / "words.tsv", .passes = 4});
  CHECK(heard(Grammar::load((folder / "toy.hear").string()), "tepiru šakalon lololovat.")
            .find("lololovat go VERB") != std::string::npos);
  write_file(folder / "words.tsv", "kakavat\tkaka\tVERB\nlolovat lolo VERB\n");
  CHECK_THROWS_WITH(train(bank, folder / "toy.hear", {.lexicon = folder / "words.tsv"}),
                    Contains("words.tsv:2: expected a form, its lemma and its UPOS"));
}

TEST_CASE("a treebank without lemmas and tags gives a model without them") {
  const TemporaryFolder folder;
  std::string conllu;
  for (int i = 0; i < 30; ++i)
    conllu += "1\tlo\t_\t_\t_\t_\t2\tnsubj\t_\t_\n2\tvat\t_\t_\t_\t_\t0\tROOT\t_\t_\n\n";
  train(bank_of(conllu), folder / "bare.hear", {.passes = 30});
  CHECK(heard(Grammar::load((folder / "bare.hear").string()), "lo vat") ==
        "lo lo  nsubj vat; vat vat  ROOT ; ");
}

TEST_CASE("a grammar file can name a model, and add what it knows of the text") {
  const TemporaryFolder folder;
  write_file(folder / "toy.hear", toy_model());
  write_file(folder / "mine.lag",
             "grammar hear\ninclude text/any-language\ntitle kakavat.\nmodel toy.hear\n");
  const std::string text = "tepiru šakalon kakavat. tepiru šakalon lolovat.";
  CHECK(parse(grammar_of(toy_model()), text).readings.front().size() == 2);
  CHECK(parse(Grammar::load((folder / "mine.lag").string()), text).readings.front().size() == 1);
  CHECK_THROWS_WITH(Grammar::from_text("grammar hear\ninclude text/any-language\nmodel absent.hear\n"),
                    Contains("there is no model 'absent.hear'"));
}

TEST_CASE("a damaged or foreign model is refused with the cause") {
  const std::string& model = toy_model();
  const auto changed = [&](std::size_t at) {
    return std::string(model).replace(at, 1, 1, static_cast<char>(model[at] ^ 2));
  };
  CHECK_THROWS_WITH(grammar_of(changed(model.size() / 2)),
                    Contains("toy.hear: the model is damaged: its checksum"));
  CHECK_THROWS_WITH(grammar_of(changed(16)), Contains("format version 3"));
  CHECK_THROWS_WITH(grammar_of(model.substr(0, 1000), "cut"), Contains("it has 1000 bytes, and should have"));
  CHECK_THROWS_WITH(grammar_of(model.substr(0, 20)), Contains("cut off"));
  CHECK_THROWS_WITH(grammar_of(std::string(model).insert(15, "\r")), Contains("copied as text"));
  for (const std::string& foreign :
       {std::string(), std::string("PK\3\4\0\0\xFF", 7), std::string("version 1\n")})
    CHECK_THROWS_WITH(grammar_of(foreign), Contains("toy.hear: this is not a model"));
  CHECK(grammar_of("grammar hear\ninclude hear1\n").check().rules > 0);
}

TEST_CASE("a model with wrong content and a right checksum is refused, or still gives a tree") {
  constexpr std::size_t checksum_at = 20;
  constexpr std::size_t entry_bytes = 64;
  std::mt19937 random(3);
  std::uint32_t arrays = 0;
  std::memcpy(&arrays, &toy_model()[32], sizeof arrays);
  for (std::size_t entry = entry_bytes; entry <= arrays * entry_bytes; entry += entry_bytes) {
    std::string forged = toy_model();
    std::array<std::uint64_t, 2> place{};
    std::memcpy(place.data(), &forged[entry + 48], sizeof place);
    for (std::size_t i = 0; i < place[1]; i += 1 + random() % 8)
      forged[place[0] + i] = static_cast<char>(random());
    const auto checksum = static_cast<std::uint32_t>(crc32_z(
        0, reinterpret_cast<const Bytef*>(&forged[checksum_at + 4]), forged.size() - checksum_at - 4));
    std::memcpy(&forged[checksum_at], &checksum, sizeof checksum);
    INFO(std::string(&forged[entry]));
    try {
      const std::string words = heard(grammar_of(forged), toy_sentence);
      CHECK(words.find(" root ;") != std::string::npos);
    } catch (const Error& error) {
      CHECK(error.kind() == ErrorKind::corrupt);
    }
  }
}

}  // namespace
}  // namespace proplet::testing
