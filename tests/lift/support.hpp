#pragma once

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {

using Texts = std::vector<std::string>;

/// The trees that `english-ud` gives, without their `# text`.
inline WordBank treebank_of(const std::string& text) {
  ScratchCorpus heard;
  heard.options.grammar = Grammar::load("english-ud");
  heard.add(text, "story.txt");
  std::istringstream lines(heard.exported());
  std::string conllu;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("# text")) conllu += line + '\n';
  }
  WordBank bank = WordBank::open(":memory:");
  load_text(bank, conllu, "story.conllu");
  return bank;
}

/// For each sentence its words, or why it was refused.
inline Texts spoken(const WordBank& bank) {
  Texts lines;
  Speaker(bank.snapshot(), Grammar::load("english")).say_all("", [&](const Utterance& utterance) {
    lines.push_back(utterance.text + utterance.fault);
  });
  return lines;
}

}  // namespace proplet::testing
