#include "lang/la/learn/scorer.hpp"

#include "lang/io/text/pieces.hpp"
#include "tests/learn/toy_language.hpp"
#include "tests/support.hpp"

namespace proplet::learning {
namespace {

using doctest::Approx;

/// Lines have the columns ID, FORM, HEAD and DEPREL between spaces, and semicolons part them.
std::string conllu_of(std::string_view lines) {
  std::string conllu;
  for (const std::string_view line : corpus::Pieces(lines, ';')) {
    std::istringstream in{std::string(line)};
    std::array<std::string, 4> cells{"", "", "_", "_"};
    for (std::string& cell : cells) in >> cell;
    if (!cells[0].empty())
      conllu += fmt::format("{}\t{}\t_\t_\t_\t_\t{}\t{}\t_\t_", cells[0], cells[1], cells[2], cells[3]);
    conllu += '\n';
  }
  return conllu;
}

GrammarScores compare(std::string_view gold_lines, std::string_view heard_lines) {
  GoldReader reader;
  const auto read = [&](std::string_view lines, auto& sentences) {
    testing::bank_of(conllu_of(lines)).for_each_sentence([&](const Sentence& sentence) {
      sentences.push_back(reader.read(sentence));
      return true;
    });
  };
  std::vector<GoldSentence> gold;
  std::vector<prose::TreeSentence> heard;
  read(gold_lines, gold);
  read(heard_lines, heard);
  Scorer scorer;
  scorer.add(gold, heard);
  return scorer.scores();
}

TEST_CASE("LAS needs the head and the relation, but not its subtype") {
  const GrammarScores scores = compare("1 a 2 nsubj:pass; 2 b 0 root; 3 c 2 obj; 4 d 2 obl",
                                       "1 a 2 nsubj; 2 b 0 root; 3 c 2 iobj; 4 d 3 obl");
  CHECK(scores.words == 100);
  CHECK(scores.uas == 75);
  CHECK(scores.las == 50);
}

TEST_CASE("a word that was cut wrongly is wrong, and so is a link to it") {
  const GrammarScores scores =
      compare("1 a 2 det; 2 bc 3 nsubj; 3 d 0 root", "1 a 2 det; 2 b 4 nsubj; 3 c 2 flat; 4 d 0 root");
  CHECK(scores.words == Approx(200.0 * 2 / 7));
  CHECK(scores.las == Approx(200.0 * 1 / 7));
  CHECK(scores.sentences == 100);
}

TEST_CASE("sentences are right only with both ends") {
  const GrammarScores scores =
      compare("1 a 0 root;; 1 b 0 root;; 1 c 0 root", "1 a 0 root; 2 b 1 dep;; 1 c 0 root");
  CHECK(scores.sentences == 40);
  CHECK(scores.uas == Approx(200.0 / 3));
}

TEST_CASE("the words of multiword tokens are paired by their forms") {
  const std::string gold = "1-2 zum; 1 zu 3 case; 2 dem 3 det; 3 Zoo 0 root";
  CHECK(compare(gold, "1-2 zum; 1 Zu 3 case; 2 der 3 det; 3 Zoo 0 root").las == Approx(200.0 / 3));
  const GrammarScores unsplit = compare(gold, "1 zum 2 case; 2 Zoo 0 root");
  CHECK(unsplit.tokens == 100);
  CHECK(unsplit.words == 40);
  const GrammarScores apart =
      compare("1-2 don't; 1 do 0 root; 2 n't 1 advmod", "1 do 0 root; 2 n't 1 advmod");
  CHECK(apart.tokens == 0);
  CHECK(apart.las == 100);
}

TEST_CASE("what the reader of text tidies away does not shift the words after it") {
  const GrammarScores scores =
      compare("1 the 2 det; 2 ﬂowers 3 nsubj; 3 bloomed 0 root; 4 *** 3 punct; 5 yesterday 3 obl",
              "1 the 2 det; 2 flowers 3 nsubj; 3 bloomed 0 root; 4 yesterday 3 obl");
  CHECK(scores.las == Approx(200.0 * 4 / 9));
}

}  // namespace
}  // namespace proplet::learning
