#pragma once

// A small, made-up language for a model to learn in a moment. Nothing in it is like English: the verb comes
// last, objects have an ending, adjectives follow their noun, and "zum" stands for the two words "zu um".

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include <random>

namespace proplet::testing {

/// CoNLL-U. Its nouns are drawn from so many that each seed has some of its own.
inline std::string toy_treebank(std::size_t sentences, unsigned seed) {
  std::mt19937 random(seed);
  const auto stem = [&](std::size_t syllables) {
    constexpr std::array parts = {"ka", "lo", "mü", "ne", "pi", "ru", "ša", "te"};
    std::string word;
    while (syllables-- > 0) word += parts[random() % parts.size()];
    return word;
  };
  std::string text;
  for (std::size_t i = 0; i < sentences; ++i) {
    const bool has_adjective = random() % 2 == 0;
    const bool has_place = random() % 3 == 0;
    const std::size_t verb = 3 + (has_adjective ? 1 : 0) + (has_place ? 3 : 0);
    std::size_t number = 0;
    const auto add = [&](const std::string& lemma, std::string_view ending, std::string_view upos,
                         std::string_view feats, std::size_t head, std::string_view relation) {
      ++number;
      text += fmt::format("{}\t{}{}\t{}\t{}\t_\t{}\t{}\t{}\t_\t{}\n", number, lemma, ending, lemma, upos,
                          feats, head, relation, number == verb ? "SpaceAfter=No" : "_");
    };
    const auto add_noun = [&](bool is_object) {
      add(stem(3), is_object ? "n" : "", "NOUN", is_object ? "Case=Acc" : "Case=Nom", verb,
          is_object ? "obj" : "nsubj");
    };
    if (i % 4 == 0) text += "# newpar\n";
    const bool object_first = random() % 3 == 0;
    add_noun(object_first);
    if (has_adjective) add(stem(1) + "sk", "", "ADJ", "_", number, "amod");
    add_noun(!object_first);
    if (has_place) {
      const std::size_t place = number + 3;
      text += fmt::format("{}-{}\tzum\t_\t_\t_\t_\t_\t_\t_\t_\n", number + 1, number + 2);
      add("zu", "", "ADP", "_", place, "case");
      add("um", "", "DET", "_", place, "det");
      add(stem(2), "", "NOUN", "Case=Nom", verb, "obl");
    }
    add(stem(2), "vat", "VERB", "Tense=Past", 0, "root");
    add(".", "", "PUNCT", "_", verb, "punct");
    text += '\n';
  }
  return text;
}

inline Snapshot bank_of(std::string_view conllu) {
  WordBank bank = WordBank::open(":memory:");
  load_text(bank, conllu, "gold.conllu");
  return bank.snapshot();
}

}  // namespace proplet::testing
