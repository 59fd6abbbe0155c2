#pragma once

#include "lang/io/conllu/relations.hpp"
#include "storage/sentence_batch.hpp"

namespace proplet::corpus::conllu {

/// Derives links and propositions from a dependency tree. It keeps its memory from one sentence to the next.
class TreeLinker {
 public:
  /// Declares the link attributes in the batch.
  explicit TreeLinker(storage::SentenceBatch& batch);

  /// Fills in the links and the prn offsets of a sentence. The tree has a node for each word, and no cycle.
  void link(storage::SentenceRecord& sentence, std::span<const Node> tree);

 private:
  struct Notes {
    std::uint32_t dependents_end = 0;
    std::uint32_t previous_conjunct = 0;  // like the next two, 1 + an index; 0 for none
    std::uint32_t next_conjunct = 0;
    std::uint32_t opener = 0;       // the word that opens its proposition
    std::uint32_t proposition = 0;  // of an opener: 1 + the prn offset
    bool has_subject = false;
  };

  void sort_dependents();
  [[nodiscard]] std::span<const std::uint32_t> dependents_of(std::uint32_t word) const;
  void chain_conjuncts();
  void add_links(std::uint32_t word);
  void number_propositions();

  storage::AttributeId fnc_, arg_, mdd_, mdr_, pc_, nc_;
  std::array<storage::AttributeId, function_links.size()> function_links_{};

  std::span<storage::WordRecord> words_;
  std::span<const Node> tree_;
  std::vector<Notes> notes_;
  std::vector<std::uint32_t> dependents_;  // by head, then role, then word order
  std::vector<storage::LinkRecord> links_;
};

}  // namespace proplet::corpus::conllu
