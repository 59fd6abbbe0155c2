#pragma once

// The sentences of a treebank on which parsers are scored.

#include <proplet/model.hpp>

#include <filesystem>

#include "benchmarks/parsers.hpp"

namespace proplet::bench {

struct TreebankSentence {
  std::string text;
  std::vector<std::size_t> places;  // in the text, of each word
  ArgumentLinks links;

  /// Sorted, each once, and with each place moved to the start of the treebank's word there.
  [[nodiscard]] ArgumentLinks aligned(ArgumentLinks others) const;
  /// As "verb>noun".
  [[nodiscard]] std::string spell(const ArgumentLink& link) const;
};

/// Those of up to 12 words that end in a full stop, with a verb as root and no copula.
std::vector<TreebankSentence> read_short_sentences(const std::filesystem::path& folder);

/// The `arg` links from verbs to nouns. `places` has that of each word, by its `wrn`.
ArgumentLinks argument_links_of(const Sentence& sentence, const std::vector<std::size_t>& places);

}  // namespace proplet::bench
