#include <fmt/core.h>

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

std::string sentence_of(std::size_t words) {
  std::string lines;
  for (std::size_t i = 1; i <= words; ++i) lines += fmt::format("{}\ta\ta\tX\t_\t_\t_\t_\t_\t_\n", i);
  return lines + '\n';
}

TEST_CASE("nested repetitions give each span once") {
  ScratchCorpus corpus(sentence_of(200));
  CHECK(query(corpus.bank, "<([]*)* []*> count").next()->cells.at(0) == "20100");
  CHECK(query(corpus.bank, R"(<("a" | "a" "a" | [])+ "b"> count)").next()->cells.at(0) == "0");
}

TEST_CASE("a sequence stops within one long sentence") {
  ScratchCorpus corpus(sentence_of(max_sentence_words));
  for (const char* text : {"<([]*)* []*> count", R"(<([]*)* "b">)"}) {
    message_of([&] { query(corpus.bank, text, {.timeout = std::chrono::milliseconds(20)}).next(); },
               ErrorKind::cancelled);
  }
  message_of([&] { query(corpus.bank, "<[]+>", {.memory = 1U << 20U}).next(); }, ErrorKind::limit);
}

std::string marked(WordBank& bank, const std::string& text) {
  Result result = query(bank, text);
  const Concordance line = concordance(bank.snapshot(), *result.next());
  std::string shown;
  for (const auto& [piece, is_matched] : line.pieces) shown += is_matched ? '[' + piece + ']' : piece;
  return shown + ' ' + std::to_string(line.keyword);
}

TEST_CASE("a concordance marks a span as one piece, with the words that english has absorbed") {
  ScratchCorpus heard;
  heard.add("Anna stood in front of the house.", "story.txt");
  CHECK(marked(heard.bank, "in front") == "Anna stood [in front] of the house. 1");
  CHECK(marked(heard.bank, R"(<"the" $n[]> [arg: Anna, dep: $n])") ==
        "Anna [stood] in front of [the house]. 3");
  ScratchCorpus treebank(read_file(source_path("examples/sample.conllu")));
  CHECK(marked(treebank.bank, R"(<"don't" $v[] []>)") == "I [don't like anything] sweet. 1");
}

}  // namespace
}  // namespace proplet::testing
