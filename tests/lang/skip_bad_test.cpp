#include "lang/io/text/text_input.hpp"
#include "tests/lang/corpus_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

constexpr std::array formats = {CorpusFormat::conllu, CorpusFormat::proplets, CorpusFormat::jsonl};

const std::string three_sentences =
    two_sentences + tabbed("# sent_id = 3\n1 The the DET _ _ 2 det _ _\n2 cats cat NOUN _ _ 0 root _ _\n\n");

std::string spelt_as(CorpusFormat format) {
  return ScratchCorpus(three_sentences).exported({.format = format});
}

struct Skipping : ScratchCorpus {
  Skipping() {
    options.skip_bad = true;
    options.skipped_file = folder / "skipped";
  }

  /// Each sentence's id and words.
  [[nodiscard]] std::string outline() const {
    std::string text;
    for (const Sentence& sentence : sentences()) {
      text += sentence.meta_value("sent_id");
      for (const Proplet& proplet : sentence.proplets) text += ' ' + proplet.core;
      text += ';';
    }
    return text;
  }

  TemporaryFolder folder;
};

TEST_CASE("an overlong line takes only its sentence with it") {
  const std::string overlong = repeated(repeated("é", 1U << 10U), 9U << 10U);
  for (const CorpusFormat format : formats) {
    const std::string text = spelt_as(format);
    const std::string bad = std::string(text).insert(text.rfind("Dogs"), overlong);
    Skipping corpus;
    CHECK(corpus.add(bad + bad.substr(0, bad.rfind("é"))).skipped_sentences == 2);
    CHECK(corpus.outline() == "1 Zoé sleep;3 the cat;1 Zoé sleep;");
    check_mentions(corpus.notices, "the line is longer than the limit of 16 MiB");
    const std::string skipped = read_file(corpus.options.skipped_file);
    CHECK(skipped.size() < 4000);
    check_mentions(load_error(skipped), "the line is longer");
  }
}

TEST_CASE("a cut archive is an error, and with skip_bad gives its whole sentences") {
  const std::string all = "1 Zoé sleep;2 dog bark;3 the cat;";
  for (const CorpusFormat format : formats) {
    const std::string text = spelt_as(format);
    std::size_t longest = 0;
    for (std::size_t size = text.find("Zoé"); size < text.size(); size += size < 150 ? 7 : 37) {
      CAPTURE(text.substr(0, size));
      const auto pack = size % 2 == 0 ? gzipped : zstd_packed;
      const std::string cut = pack(text.substr(0, size)) + pack(text.substr(size)).substr(0, 6);
      check_mentions(load_error(cut), "was the file cut off?");
      Skipping corpus;
      CHECK(corpus.add(cut).skipped_sentences == 1);
      CHECK(all.starts_with(corpus.outline()));
      CHECK(corpus.outline().size() >= longest);
      longest = corpus.outline().size();
    }
    CHECK(all.substr(0, longest) == "1 Zoé sleep;2 dog bark;");
  }
}

TEST_CASE("a cut in typed proplets takes the last proposition") {
  Skipping corpus;
  corpus.add(gzipped("[noun: a, prn: 1]\n[noun: b, prn: 2]\n") + "\x1F\x8B");
  CHECK(corpus.outline() == " a;");
}

TEST_CASE("an archive with a wrong checksum is refused even with skip_bad") {
  std::string damaged = gzipped(three_sentences);
  damaged[damaged.size() - 6] ^= 1;
  check_mentions(message_of([&] { Skipping().add(damaged); }), "the gzip data is damaged");
}

TEST_CASE("bytes that the encoding lacks take only their sentence") {
  for (const CorpusFormat format : formats) {
    const std::string text = spelt_as(format);
    const std::size_t at = text.rfind("Dogs");
    const std::pair<const char*, std::string> faults[] = {{"WINDOWS-1252", "\x81\x8D"},
                                                          {"UTF-16LE", "\x01\xDC"}};
    for (const auto& fault : faults) {
      Skipping corpus;
      corpus.options.encoding = fault.first;
      corpus.add(encoded(text.substr(0, at), fault.first) + fault.second +
                 encoded(text.substr(at), fault.first));
      CHECK(corpus.outline() == "1 Zoé sleep;3 the cat;");
      check_mentions(corpus.notices, std::string("is not ") + fault.first);
    }
  }
}

TEST_CASE("a bad line takes each sentence that it has a record of, and no other") {
  Skipping typed;
  typed.add("[noun: a, prn: 1] [noun: b,, prn: 2]\n[verb: c, prn: 1] [verb: d, prn: 2] [verb: e, prn: 3]\n");
  CHECK(typed.outline() == " e;");
  Skipping json;
  json.add(R"({"noun":"a","prn":1}
{"noun":"b","prn":2}
{"verb":"c","prev":{"core":"a","prn":1},"prn":2,})");
  CHECK(json.outline() == " a;");
}

TEST_CASE("what was skipped from several files and formats can be mended and loaded") {
  const TemporaryFolder inputs;
  write_file(inputs / "a.conllu", tabbed("# global.columns = ID FORM HEAD\n1 good 0\n\n1 plus ?0\n\n"));
  write_file(inputs / "b.conllu", replaced(three_sentences, "\t2\tdet", "\t?2\tdet"));
  for (const char* name : {"c", "d"}) {
    write_file(inputs / (name + std::string(".jsonl")),
               replaced(spelt_as(CorpusFormat::jsonl), R"("cats")", R"(?"cats")"));
    write_file(inputs / (name + std::string(".proplets")), "[noun: typed, prn: ?1]\n");
  }
  Skipping corpus;
  CHECK(load(corpus.bank, inputs.path(), corpus.options).skipped_sentences == 6);
  check_mentions(corpus.notices, "skipped.jsonl");

  Skipping mended;
  for (const char* name : {"skipped", "skipped.jsonl", "skipped.proplets"}) {
    CHECK(mended.add(replaced(read_file(corpus.folder / name), "?", ""), name).skipped_sentences == 0);
  }
  CHECK(mended.outline() == " plus;3 the cat;3 the cat;3 the cat; typed; typed;");
  CHECK((*query(mended.bank, "[noun: cat, det: $d] [fw: $d] count").next())[0] == "3");
}

}  // namespace
}  // namespace proplet::testing
