#include <fmt/core.h>

#include <cmath>
#include <random>

#include "benchmarks/corpus.hpp"

namespace proplet::bench {
namespace {

class Generator {
 public:
  std::string sentence(std::uint64_t number) {
    words_.clear();
    add(".", "PUNCT", "punct", clause(0, "root", 0));
    std::string text = number % 20 == 0 ? fmt::format("# newdoc id = d{}\n", number / 20) : "";
    text += fmt::format("# sent_id = s{}\n", number);
    for (const std::string& word : words_) text += word;
    return text + '\n';
  }
  [[nodiscard]] std::size_t last_length() const { return words_.size(); }

 private:
  bool chance(unsigned percent) { return random_() % 100 < percent; }

  std::string lemma(double vocabulary) {
    constexpr std::array syllables = {"ba",   "ne", "ti",  "ro", "ful", "ka",
                                      "less", "mi", "ble", "su", "al",  "de"};
    std::string text;
    const double share = static_cast<double>(random_() % 100'000) / 100'000;
    for (auto rank = static_cast<std::size_t>(std::pow(vocabulary, share)); rank > 0;
         rank /= syllables.size()) {
      text += syllables[rank % syllables.size()];
    }
    return text;
  }

  std::size_t add(const std::string& word, const char* upos, const char* relation, std::size_t head) {
    words_.push_back(fmt::format("{0}\t{1}\t{1}\t{2}\t_\t_\t{3}\t{4}\t_\t_\n", words_.size() + 1, word, upos,
                                 head, relation));
    return words_.size();
  }

  std::size_t phrase(std::size_t head, const char* relation) {
    const std::size_t noun = add(lemma(30'000), chance(15) ? "PROPN" : "NOUN", relation, head);
    if (chance(60)) add(lemma(5), "DET", "det", noun);
    while (chance(30)) add(lemma(6'000), "ADJ", "amod", noun);
    if (chance(20)) add(lemma(40), "ADP", "case", phrase(noun, "nmod"));
    if (chance(8)) add("o", "CCONJ", "cc", phrase(noun, "conj"));
    return noun;
  }

  std::size_t clause(std::size_t head, const char* relation, int depth) {
    const std::size_t verb = add(lemma(4'000), "VERB", relation, head);
    if (chance(85)) phrase(verb, "nsubj");
    if (chance(55)) phrase(verb, "obj");
    if (chance(40)) add(lemma(40), "ADP", "case", phrase(verb, "obl"));
    if (depth < 3 && chance(35)) clause(verb, chance(50) ? "ccomp" : "advcl", depth + 1);
    return verb;
  }

  std::mt19937 random_{1};
  std::vector<std::string> words_;
};

}  // namespace

std::string generate_treebank(std::uint64_t words) {
  Generator generator;
  std::string text;
  for (std::uint64_t number = 0, written = 0; written < words; written += generator.last_length()) {
    text += generator.sentence(number++);
  }
  return text;
}

}  // namespace proplet::bench
