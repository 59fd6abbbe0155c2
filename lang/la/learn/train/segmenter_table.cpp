// Learns the segmenter's weights by logistic regression, with the step sizes of AdaGrad.

#include <cmath>

#include "lang/la/learn/model/segmenter.hpp"
#include "lang/la/learn/train/counts.hpp"
#include "lang/la/learn/train/random.hpp"
#include "lang/la/learn/train/tables.hpp"
#include "lang/la/learn/vectors/functions.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {
namespace {

constexpr int passes = 6;
constexpr float rate = 0.25F;
/// An ending that this many different words have as a word of its own may be on any word.
constexpr std::size_t least_hosts = 3;
/// One of letters alone, such as the "ta" of "gotta", ends many other words by chance.
constexpr std::size_t least_hosts_of_letters = 10;

std::string_view text_of(const GoldSentence& sentence, const prose::Token& token) {
  return std::string_view(sentence.text).substr(token.span.begin, token.span.end - token.span.begin);
}

void write_expansions(std::span<const GoldSentence> sentences, ModelWriter& writer) {
  std::map<Key, Counts<std::string>> of_tokens;
  std::map<std::u32string, std::set<Key>> hosts;
  std::set<std::u32string> plain_words;
  for (const GoldSentence& sentence : sentences) {
    std::size_t word = 0;
    for (const prose::Token& token : sentence.tokens) {
      if (token.words == 1 && !sentence.is_misspelt[word])
        plain_words.insert(Letters(text_of(sentence, token)).folded);
      word += token.words;
    }
  }
  for (const GoldSentence& sentence : sentences) {
    auto word = sentence.words.begin();
    for (const prose::Token& token : sentence.tokens) {
      const std::span words(std::exchange(word, word + token.words), token.words);
      if (words.size() == 1) continue;
      const std::u32string folded = Letters(text_of(sentence, token)).folded;
      // A token that is a word in its own right, as "its" is, is not taken for a misprint of two.
      const auto flags = sentence.is_misspelt.begin() + (words.data() - sentence.words.data());
      const bool is_misspelt = std::find(flags, flags + token.words, true) != flags + token.words;
      if (is_misspelt && plain_words.contains(folded)) continue;
      const std::u32string host = Letters(words[0].form).folded;
      const bool keeps_host = folded.starts_with(host) && folded != host;
      const std::u32string ending = folded.substr(keeps_host ? host.size() : 0);
      std::string line = to_utf8(ending);
      for (const prose::TreeWord& part : words.subspan(keeps_host ? 1 : 0))
        line += '\t' + to_utf8(Letters(part.form).folded);
      of_tokens[Expansion::token_key(folded)].add(line);
      if (keeps_host && !is_misspelt && line == to_utf8(ending + U'\t' + ending))
        hosts[ending].insert(key_of(0, host));
    }
  }
  std::map<std::string, std::uint32_t> numbers;
  std::vector<std::string> lines;
  std::map<Key, std::uint32_t> table;
  const auto add = [&](Key key, const std::string& line) {
    const auto [entry, is_new] = numbers.try_emplace(line, lines.size());
    if (is_new) lines.push_back(line);
    table[key] = entry->second;
  };
  for (const auto& [key, expansions] : of_tokens) add(key, expansions.commonest(1).front());
  for (const auto& [ending, words] : hosts) {
    const bool has_mark = std::ranges::any_of(Letters(to_utf8(ending)).classes, is_mark);
    if (words.size() >= (has_mark ? least_hosts : least_hosts_of_letters))
      add(Expansion::ending_key(ending), to_utf8(ending + U'\t' + ending));
  }
  writer.set_lines("cuts.expansions", lines);
  KeyTable::write(table, "cuts.tokens", writer);
}

class Regression {
 public:
  void learn(const Question& question, bool answer) {
    float score = 0;
    for (const Key key : question.features) score += weights_[question.place(key)];
    const float error = (answer ? 1.0F : 0.0F) - 1 / (1 + exponential(std::min(-score, 30.0F)));
    // The floor under the sum of squares keeps a rare feature from growing on errors that are tiny.
    constexpr float floor = 0.2F;
    for (const Key key : question.features) {
      const float squares = squares_[question.place(key)] += error * error;
      weights_[question.place(key)] += rate * error / std::sqrt(squares + floor);
    }
  }

  [[nodiscard]] std::vector<std::int16_t> rounded() const {
    std::vector<std::int16_t> weights;
    weights.reserve(weights_.size());
    for (const float weight : weights_) {
      weights.push_back(static_cast<std::int16_t>(
          std::clamp<long>(std::lround(weight * Segmenter::weight_unit), INT16_MIN, INT16_MAX)));
    }
    return weights;
  }

 private:
  std::vector<float> weights_ = std::vector<float>(Question::weights);
  std::vector<float> squares_ = std::vector<float>(Question::weights);
};

void learn_tokens(const GoldSentence& sentence, const Segmenter& expansions, Regression& regression) {
  const Letters letters(sentence.text);
  const std::u32string_view folded = letters.folded;
  const SentenceQuestions questions(letters);

  Question question;
  prose::Span chunk;
  for (const prose::Token& token : sentence.tokens) {
    const prose::Span span{letters.place_of(token.span.begin), letters.place_of(token.span.end)};
    if (span.begin >= chunk.end) chunk = {span.begin, std::min(folded.find(' ', span.begin), folded.size())};
    if (span.end > chunk.end) continue;  // the token has a space in it, which the segmenter cannot give
    for (std::size_t place = span.begin + 1; place <= span.end && place < chunk.end; ++place) {
      if (is_sure_cut(letters.classes, place).has_value()) continue;
      questions.ask_cut(chunk, {span.begin, place}, question);
      regression.learn(question, place == span.end);
    }
    if (const auto line = expansions.find_expansion(folded.substr(span.begin, span.end - span.begin))) {
      questions.ask_expansion(span, *line, question);
      regression.learn(question, token.words > 1);
    }
  }
}

void learn_sentence_ends(std::span<const GoldSentence> sentences, Regression& regression) {
  std::string paragraph;
  for (const GoldSentence& sentence : sentences)
    paragraph.append(paragraph.empty() ? "" : " ").append(sentence.text);
  Question question;
  std::size_t begin = 0;
  for (const GoldSentence& sentence : sentences) {
    const std::size_t end = begin + sentence.text.size();
    for (std::size_t space = paragraph.find(' ', begin); space <= end;
         space = paragraph.find(' ', space + 1)) {
      ask_sentence_end(paragraph, {begin, space}, question);
      regression.learn(question, space == end);
    }
    begin = end + 1;
  }
}

std::vector<std::span<const GoldSentence>> paragraphs_of(std::span<const GoldSentence> sentences) {
  constexpr std::size_t longest = 50;  // so that a treebank without paragraphs is shuffled too
  std::vector<std::span<const GoldSentence>> paragraphs;
  while (!sentences.empty()) {
    std::size_t size = 1;
    while (size < std::min(longest, sentences.size()) && !sentences[size].starts_paragraph) ++size;
    paragraphs.push_back(sentences.first(size));
    sentences = sentences.subspan(size);
  }
  return paragraphs;
}

}  // namespace

void write_segmenter(std::span<const GoldSentence> sentences, const TrainOptions& options,
                     ModelWriter& writer) {
  ModelWriter untrained;
  write_expansions(sentences, untrained);
  untrained.set("cuts.weights", std::vector<std::int16_t>(Question::weights));
  const ModelFile file = untrained.file();
  const Segmenter expansions(file);

  Regression regression;
  Random random(options.seed);
  std::vector<std::span<const GoldSentence>> paragraphs = paragraphs_of(sentences);
  for (int pass = 0; pass < passes; ++pass) {
    random.shuffle(paragraphs);
    for (const std::span<const GoldSentence> paragraph : paragraphs) {
      options.cancel.throw_if_cancelled();
      learn_sentence_ends(paragraph, regression);
      for (const GoldSentence& sentence : paragraph) learn_tokens(sentence, expansions, regression);
    }
  }
  write_expansions(sentences, writer);
  writer.set("cuts.weights", regression.rounded());
}

}  // namespace proplet::learning
