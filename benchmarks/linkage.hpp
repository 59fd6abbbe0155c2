#pragma once

#include "benchmarks/parsers.hpp"

namespace proplet::bench {

/// A linkage of Link Grammar.
struct WordsAndLinks {
  struct Word {
    std::string spelling;  // with its subscript, as "sleeps.v"
    std::size_t place;
  };
  struct Link {
    std::string label;
    std::size_t left;
    std::size_t right;
  };
  std::vector<Word> words;
  std::vector<Link> links;

  /// As a treebank would have them: from the main verb, to the first conjunct and the first part of a name.
  [[nodiscard]] ArgumentLinks argument_links() const;
};

}  // namespace proplet::bench
