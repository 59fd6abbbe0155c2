#pragma once

#include <map>

#include "lang/pipeline/understanding.hpp"
#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {

inline const Grammar& english_grammar() {
  static const Grammar grammar = Grammar::load("english");
  return grammar;
}

inline std::vector<Sentence> sentences_in(const WordBank& bank) {
  std::vector<Sentence> sentences;
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    sentences.push_back(sentence);
    return true;
  });
  return sentences;
}

inline std::vector<Sentence> best_of(const Parse& parse) {
  REQUIRE_MESSAGE(parse.ok(), parse.refusal.value_or(Refusal()).message);
  return parse.readings.front();
}

/// Each anaphor as `her>Mary`. `dog2` is the second noun with that core value, and `+` joins several. It
/// checks that each `ref` leads to a first mention with the same idy, and that no two of those share one.
inline std::string references_in(const std::vector<Sentence>& sentences) {
  std::map<Address, std::pair<std::string, std::string>> firsts;  // label and idy
  std::map<std::string, int> nouns;
  std::map<std::string, int> identities;
  for (const Sentence& sentence : sentences) {
    for (const Proplet& noun : sentence.proplets) {
      if (noun.values("idy").empty()) continue;
      const int count = ++nouns[noun.core];
      if (!noun.values("ref").empty()) continue;
      const std::string& idy = noun.values("idy").front().text;
      firsts[noun.address()] = {noun.core + (count > 1 ? std::to_string(count) : ""), idy};
      CHECK(++identities[idy] == 1);
    }
  }
  std::string all;
  for (const Sentence& sentence : sentences) {
    for (const Proplet& noun : sentence.proplets) {
      const std::vector<Value>& links = noun.values("ref");
      for (std::size_t i = 0; i < links.size(); ++i) {
        REQUIRE(firsts.contains(links[i].target));
        const auto& [label, idy] = firsts.at(links[i].target);
        CHECK(noun.values("idy").at(i).text == idy);
        all += (i > 0 ? "+" : (all.empty() ? "" : " ") + noun.values("sur").front().text + ">") + label;
      }
    }
  }
  return all;
}

/// Of a text that must come out the same when it is parsed, heard a sentence at a time, and loaded.
inline std::string references(const std::string& text) {
  CAPTURE(text);
  std::string parsed = references_in(best_of(parse(english_grammar(), text)));
  WordBank bank = WordBank::open(":memory:");
  for (const std::string& sentence : hearing::split_sentences(english_grammar(), text))
    best_of(hear(bank, english_grammar(), sentence));
  CHECK(references_in(sentences_in(bank)) == parsed);
  ScratchCorpus corpus;
  corpus.add(text, "a.txt");
  CHECK(references_in(sentences_in(corpus.bank)) == parsed);
  return parsed;
}

}  // namespace proplet::testing
