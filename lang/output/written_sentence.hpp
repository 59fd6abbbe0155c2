#pragma once

#include <proplet/model.hpp>

namespace proplet::output {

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

/// The sentence's `text` if its words can be found there, else the words strung together.
WrittenSentence as_written(const Sentence& sentence);

}  // namespace proplet::output
