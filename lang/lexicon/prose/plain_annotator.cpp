#include "lang/lexicon/prose/plain_annotator.hpp"

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/lexicon/prose/words.hpp"

namespace proplet::prose {
namespace {

class PlainAnnotator final : public Annotator {
 public:
  explicit PlainAnnotator(std::shared_ptr<const Conventions> conventions)
      : conventions_(std::move(conventions)) {}

  [[nodiscard]] bool ends_sentence(std::string_view /*paragraph*/, Span /*sentence*/,
                                   bool guess) const override {
    return guess;
  }

  void annotate(std::span<TreeSentence> sentences, const AnnotateOptions& options) const override {
    for (TreeSentence& sentence : sentences) {
      options.cancel.throw_if_cancelled();
      sentence.tokens = options.is_tokenised ? between_spaces(sentence.text) : tokens_of(sentence);
      sentence.words.clear();
      sentence.words.reserve(sentence.tokens.size());
      for (const Token& token : sentence.tokens) {
        sentence.words.push_back({sentence.text.substr(token.span.begin, token.span.end - token.span.begin)});
        if (options.trace) trace(sentence.words.size(), sentence.words.back().form, options);
      }
    }
  }

 private:
  static void trace(std::size_t number, const std::string& form, const AnnotateOptions& options) {
    options.trace({.word = number,
                   .surface = form,
                   .rule = "word",
                   .operations = {"copy " + form},
                   .package = {"word"}});
  }

  static std::vector<Token> between_spaces(std::string_view text) {
    std::vector<Token> tokens;
    for (std::size_t at = 0; at < text.size(); at = tokens.back().span.end + 1)
      tokens.push_back({{at, std::min(text.find(' ', at), text.size())}});
    return tokens;
  }

  [[nodiscard]] std::vector<Token> tokens_of(const TreeSentence& sentence) const {
    std::vector<Word> words = words_of(*conventions_, sentence.text, sentence.asides);
    join_last_abbreviation(words);
    std::vector<Token> tokens;
    tokens.reserve(words.size());
    for (const Word& word : words) tokens.push_back({{word.begin, word.end}});
    if (sentence.asides.empty()) return tokens;
    for (const auto& [begin, end] : sentence.asides) {
      for (const Word& word :
           plain_words(*conventions_, std::string_view(sentence.text).substr(begin, end - begin)))
        tokens.push_back({{begin + word.begin, begin + word.end}});
    }
    std::ranges::sort(tokens, {}, [](const Token& token) { return token.span.begin; });
    return tokens;
  }

  /// In "pears, etc." the full stop serves twice. That of "plan B." is only the sentence's.
  void join_last_abbreviation(std::vector<Word>& words) const {
    std::size_t mark = words.size();
    while (mark > 0 && !is_alphanumeric(first_code(words[mark - 1].surface))) --mark;
    if (mark == 0 || mark == words.size()) return;
    Word& last = words[mark - 1];
    if (last.end != words[mark].begin || count_characters(last.surface) == 1 || is_numbering(last.surface) ||
        !conventions_->is_abbreviation(last.surface + words[mark].surface))
      return;
    last.end = words[mark].end;
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(mark));
  }

  std::shared_ptr<const Conventions> conventions_;
};

}  // namespace

std::shared_ptr<const Annotator> make_plain_annotator(std::shared_ptr<const Conventions> conventions) {
  return std::make_shared<const PlainAnnotator>(std::move(conventions));
}

}  // namespace proplet::prose
