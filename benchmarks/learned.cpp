// Scores the learned grammars on treebanks that they have not learned from.

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include <fstream>
#include <set>

#include "benchmarks/evaluations.hpp"
#include "benchmarks/report.hpp"
#include "lang/la/learn/gold.hpp"

namespace proplet::bench {
namespace {

using Choice = std::function<bool(const Sentence&)>;

/// A scratch bank of the chosen sentences, in their documents.
Snapshot part_of(const std::filesystem::path& treebank, const Choice& is_chosen) {
  WordBank bank = WordBank::open(":memory:");
  load(bank, treebank);
  Transaction transaction = bank.begin();
  transaction.snapshot().for_each_sentence([&](const Sentence& sentence) {
    if (!is_chosen(sentence)) transaction.erase_sentence(sentence.proplets.front().prn);
    return true;
  });
  transaction.commit();
  return bank.snapshot();
}

Snapshot test_part_of_ewt(const std::filesystem::path& corpora) {
  std::ifstream list(corpora / "ewt-parts/test-documents.txt");
  const std::set<std::string> ids{std::istream_iterator<std::string>(list), {}};
  return part_of(corpora / "ewt",
                 [&](const Sentence& sentence) { return ids.contains(sentence.document.id); });
}

std::string running_text(const Snapshot& gold) {
  learning::GoldReader reader;
  std::string text;
  gold.for_each_sentence([&](const Sentence& sentence) {
    const learning::GoldSentence read = reader.read(sentence);
    text.append(text.empty() ? "" : read.starts_paragraph ? "\n\n" : " ").append(read.text);
    return true;
  });
  return text;
}

class ScoreTable {
 public:
  ScoreTable() {
    fmt::print(
        "| test | gold words | sentences | words | UPOS | XPOS | FEATS | lemmas | UAS | LAS | aim for LAS "
        "|\n");
    fmt::print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  }

  /// A column is left out where it was given, or where the treebank lacks it or follows another scheme.
  void add(const std::string& name, const GrammarScores& scores, std::string_view aim = "",
           const std::set<std::string>& left_out = {}) {
    fmt::print("| {} | {} |", name, scores.gold_words);
    for (const auto& [key, score] : scores.by_name()) {
      if (key == "tokens") continue;
      if (!left_out.contains(key)) figures[name][key] = score;
      fmt::print(" {} |", left_out.contains(key) ? "" : fmt::format("{:.1f}", score));
    }
    fmt::print(" {} |\n", aim);
    std::fflush(stdout);
  }

  Figures figures = Figures::object();
};

}  // namespace

Figures evaluate_learned(const Evaluation& evaluation, const std::string& spacy_python) {
  const std::filesystem::path& corpora = evaluation.corpora;
  for (const char* name : {"ewt", "ewt-parts", "childes", "atis", "craft", "german-pud"}) {
    if (exists(corpora / name)) continue;
    fmt::print("skipped: the learned grammars, which need {}\n", (corpora / name).string());
    return Figures::object();
  }
  announce("training a grammar for German");
  const auto is_fifth = [](const Sentence& sentence) { return sentence.number % 5 == 0; };
  const std::filesystem::path german = evaluation.folder / "german.hear";
  train(part_of(corpora / "german-pud", std::not_fn(is_fifth)), german);

  const Grammar english = Grammar::built_in("english-ud");
  const Snapshot ewt = test_part_of_ewt(corpora);
  const auto all = [](const Sentence&) { return true; };
  // The rules for text were tuned on the articles with even numbers.
  const auto is_odd_article = [](const Sentence& sentence) { return sentence.document.id.back() % 2 == 1; };
  ScoreTable table;
  table.add("EWT test, words given", test_grammar(english, ewt, {.tokenised = true}), "84",
            {"words", "sentences"});
  table.add("EWT test, running text", test_grammar(english, ewt), "80");
  table.add("CRAFT, running text", test_grammar(english, part_of(corpora / "craft", is_odd_article)), "",
            {"upos", "feats", "lemmas", "uas", "las"});
  table.add("CHILDES, running text", test_grammar(english, part_of(corpora / "childes", all)), "",
            {"xpos", "feats"});
  table.add("Atis test, words given",
            test_grammar(english, part_of(corpora / "atis/en_atis-ud-test.conllu", all), {.tokenised = true}),
            "", {"words", "sentences", "xpos", "feats"});
  table.add("German PUD, running text",
            test_grammar(Grammar::load(german.string()), part_of(corpora / "german-pud", is_fifth)), "70");
  fmt::print("\n");
  table.figures["speed"] = time_learned(evaluation, running_text(ewt), ewt.stats().proplets, spacy_python);
  return {{"learned", table.figures}};
}

}  // namespace proplet::bench
