#include "query/parse/parser.hpp"
#include "tests/lang/corpus_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

/// A few megabytes that unpack to 16 GiB.
std::string bomb(const std::string& start, const std::string& piece) {
  return zstd_packed(start) +
         repeated(zstd_packed(repeated(piece, (std::size_t{1} << 20U) / piece.size())), 1U << 14U);
}

TEST_CASE("a compression bomb is refused at a limit, with its place") {
  const std::string cases[][3] = {
      {"", "x", "a.conllu:1: the line is longer than the limit of 16 MiB"},
      {"", "\n", "a.conllu:1: the sentence is longer than the limit of 1000000 lines"},
      {"", "\r", "a.conllu:1: the sentence is longer than the limit of 1000000 lines"},
      {"", "#" + std::string(999, 'x') + '\n', "a.conllu:1: the sentence is longer than the limit of 64 MiB"},
      {"[noun: a]\n", "[noun: a] --" + std::string(100'000, 'x') + '\n', ":1: the sentence is too long"},
  };
  for (const auto& bad : cases) {
    ScratchCorpus corpus;
    corpus.options.memory = std::size_t{16} << 20U;
    check_mentions(message_of([&] { corpus.add(bomb(bad[0], bad[1])); }, ErrorKind::limit), bad[2]);
  }
}

TEST_CASE("skip_bad gives up on a line that never ends") {
  ScratchCorpus corpus;
  corpus.options.skip_bad = true;
  check_mentions(message_of([&] { corpus.add(bomb("", "x")); }, ErrorKind::limit),
                 "a.conllu:1: the line is longer");
}

TEST_CASE("a line's attributes and values are limited in each format") {
  const std::string too_many = "too many attributes and values: the limit is 500000";
  check_mentions(load_error("[noun: a, x:" + repeated(" v", syntax::max_parts) + "]", ErrorKind::limit),
                 too_many);
  check_mentions(
      load_error(R"({"noun":"a","x":[1)" + repeated(",1", syntax::max_parts) + "]}", ErrorKind::limit),
      too_many);
  const auto word = [](std::size_t items) {
    std::string features = "K=v";
    for (std::size_t i = 2; i < items; ++i) features += "|K" + std::to_string(i) + "=v";
    return "1\ta\ta\tX\t_\t" + features + "\t0\troot\t_\tA=b\n\n";
  };
  check_mentions(load_error(word(5001), ErrorKind::limit), "a.conllu:1: FEATS and MISC pass the limit");
  const std::string widest = word(5000);
  CHECK(
      (ScratchCorpus(ScratchCorpus(widest).exported({.format = CorpusFormat::jsonl})).exported() == widest));
}

}  // namespace
}  // namespace proplet::testing
