#pragma once

#include <proplet/model.hpp>

namespace proplet::corpus::conllu {

/// A sentence as a reader sees it, and where each of its proplets stands in that.
struct WrittenSentence {
  struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  std::string text;
  /// One for each proplet, in order. The words of a contraction, such as French "du", share a span.
  std::vector<Span> spans;
};

/// What a range line of CoNLL-U says.
struct MultiwordToken {
  std::size_t first = 0;  // like `end`, an index of the proplets
  std::size_t end = 0;
  std::string form;
  bool has_space_after = true;
  std::pair<std::size_t, std::size_t> in_source;  // the offset and the size of its FORM
};

/// In order. They do not overlap.
std::vector<MultiwordToken> multiword_tokens(const Sentence& sentence);
bool has_space_after(const Proplet& proplet);

/// The sentence's `text` if its words can be found there, else the words strung together.
WrittenSentence as_written(const Sentence& sentence);

}  // namespace proplet::corpus::conllu
