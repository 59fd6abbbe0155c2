#pragma once

// Grammars such as `words` and `english-ud` give a sentence the columns of a treebank, and not the proplets
// of the book. The columns reach a bank as CoNLL-U, so that it cannot differ from one loaded from a file.

#include <proplet/hear.hpp>

#include <span>

namespace proplet::prose {

/// Bytes of a text.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
  friend bool operator==(const Span&, const Span&) = default;
};

/// What stands in the text as one unit. A multiword token, such as "don't", has several words.
struct Token {
  Span span;
  std::uint32_t words = 1;
};

/// A line of CoNLL-U, in which an empty cell is `_`. The views are the annotator's, and live as long as it.
struct TreeWord {
  std::string form;
  std::string lemma{};
  std::string_view upos{};
  std::string_view xpos{};
  std::string_view feats{};
  std::string_view deprel{};  // empty throughout a sentence that has no tree
  std::uint32_t head = 0;     // from 1; 0 for the root
};

struct TreeSentence {
  /// NFC, not empty, with single ASCII spaces inside and none at its ends.
  std::string text;
  /// Footnote and citation marks, such as [4], which are no part of its syntax. They ascend, and no token
  /// crosses an end of one.
  std::vector<Span> asides{};
  /// In order. Together they cover all of the text but its spaces.
  std::vector<Token> tokens{};
  std::vector<TreeWord> words{};
};

struct AnnotateOptions {
  bool is_tokenised = false;  // each word stands between spaces
  CancelToken cancel{};
  std::function<void(const DerivationStep&)> trace{};
};

/// Safe to use from many threads.
class Annotator {
 public:
  virtual ~Annotator() = default;

  /// False of one that stands in for a model which the build has left out.
  [[nodiscard]] virtual bool is_present() const { return true; }

  /// The splitter asks this at each space of a paragraph that its own rules do not settle. `sentence` is
  /// what has been read of the open sentence, and ends at that space. `guess` is what the rules would say.
  [[nodiscard]] virtual bool ends_sentence(std::string_view paragraph, Span sentence, bool guess) const = 0;

  /// Fills in the tokens and words of each sentence. It is faster on many at once, but the result for one
  /// does not depend on the others.
  virtual void annotate(std::span<TreeSentence> sentences, const AnnotateOptions& options) const = 0;
};

}  // namespace proplet::prose
