#pragma once

// Finds tokens, their words, and the ends of sentences. Each is a series of questions that a linear model
// answers with yes or no: is there a cut between these two characters, does this token stand for several
// words, does the sentence end at this space?
//
//   cuts.weights      16-bit weights, in which Question::place finds that of a feature
//   cuts.expansions   a line for each: the ending that a token loses, then the words that it gains, with tabs
//   cuts.tokens       from the key of a folded token, or of an ending, to the line of its expansion

#include <array>

#include "lang/la/learn/model/letters.hpp"
#include "lang/lexicon/prose/annotator.hpp"

namespace proplet::learning {

struct Question {
  /// Features may share a weight by chance, but only within a topic, so that the many of one do not drown
  /// the few of another.
  enum Topic : std::uint8_t { cut_at_mark, sentence_end, cut_at_number, expansion, cut_in_script };
  static constexpr std::array<std::size_t, 6> starts = {0, 16 << 14, 32 << 14, 34 << 14, 35 << 14, 39 << 14};
  static constexpr std::size_t weights = starts.back();

  Topic topic = cut_at_mark;
  std::vector<Key> features;

  void ask(Topic new_topic, std::initializer_list<Key> new_features) {
    topic = new_topic;
    features = new_features;
  }
  [[nodiscard]] std::size_t place(Key feature) const {
    return starts[topic] + (feature & (starts[topic + 1] - starts[topic] - 1));
  }
};

/// How a token stands for several words. Whatever precedes the ending is the first of them.
struct Expansion {
  std::u32string ending;
  std::vector<std::string> words;

  static constexpr std::size_t longest_ending = 6;
  static Key token_key(std::u32string_view folded) { return key_of(0, folded); }
  static Key ending_key(std::u32string_view folded) { return key_of(1, folded); }
};

/// Where a cut is no question: there is none between two letters or two digits, and one beside a dash.
std::optional<bool> is_sure_cut(std::u32string_view classes, std::size_t place);

/// The questions about one sentence. Places count characters.
class SentenceQuestions {
 public:
  /// The sentence counts as ending after `size` characters.
  explicit SentenceQuestions(const Letters& sentence, std::size_t size = SIZE_MAX)
      : folded_(first(sentence.folded, size)), classes_(first(sentence.classes, size)) {}

  /// `token` is what has been read of the open token, and `chunk` the stretch between spaces that it is in.
  void ask_cut(prose::Span chunk, prose::Span token, Question& question) const;
  void ask_expansion(prose::Span token, std::size_t expansion, Question& question) const;

 private:
  std::u32string_view folded_;
  std::u32string_view classes_;
};

/// The arguments are those of Annotator::ends_sentence.
void ask_sentence_end(std::string_view paragraph, prose::Span sentence, Question& question);

class Segmenter {
 public:
  /// A weight of this size stands for 1 in the logarithm of the odds.
  static constexpr int weight_unit = 1024;

  explicit Segmenter(const ModelFile& file);

  [[nodiscard]] bool ends_sentence(std::string_view paragraph, prose::Span sentence, bool guess) const;
  /// Fills in the tokens, and the forms of the words.
  void cut(prose::TreeSentence& sentence, bool is_tokenised) const;
  /// The line of the expansion that the token could have.
  [[nodiscard]] std::optional<std::size_t> find_expansion(std::u32string_view folded) const;

 private:
  [[nodiscard]] int score(const Question& question) const;
  [[nodiscard]] bool says_yes(const Question& question) const;
  void add_words(std::string_view token, const Expansion& expansion,
                 std::vector<prose::TreeWord>& words) const;

  const std::int16_t* weights_;
  KeyTable tokens_;
  std::vector<Expansion> expansions_;
};

}  // namespace proplet::learning
