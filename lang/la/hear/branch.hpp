#pragma once

// One path of a derivation. A copy shares every proplet until it changes one, and a branch that has no copy
// is changed in place, which keeps an unambiguous derivation linear.

#include <proplet/hear.hpp>

#include <memory>

#include "lang/la/hear/program.hpp"

namespace proplet::hearing {

using Nodes = Roomy<SharedNode, 3>;

/// Values on their way. In a link attribute, a core value becomes a link to its owner.
struct Operand {
  absl::InlinedVector<Term, 2> terms{};
  std::optional<NodeId> owner{};
};

/// A sentence that no rule can change any more, and through it all those before.
struct FinishedSentence {
  std::shared_ptr<FinishedSentence> before;
  Nodes nodes;
  std::size_t first_word = 0;

  FinishedSentence() = default;
  FinishedSentence(const FinishedSentence&) = delete;
  FinishedSentence& operator=(const FinishedSentence&) = delete;
  ~FinishedSentence();
};

/// A step of a ranked derivation, and through it all those before.
struct TracedStep {
  std::shared_ptr<const TracedStep> before;
  DerivationStep step;
};

struct Branch {
  /// Where a substitution value or an awaited loading variable stands.
  struct Hole {
    Term term;
    NodeId node;
    Attribute attribute;
  };
  /// The proplets before `end` that may fit a pattern, so that a search in a long sentence skips the rest.
  struct Candidates {
    const Pattern* pattern;
    NodeId end;
    std::vector<NodeId> ids{};
  };

  std::shared_ptr<FinishedSentence> finished{};
  Nodes window{};  // the previous sentence, which may await a value, and the current one
  NodeId window_begin = 0;
  NodeId sentence_begin = 0;
  std::size_t previous_first_word = 0;
  std::size_t first_word = 0;

  absl::InlinedVector<std::size_t, 2> last_rules{};  // several if they are percentage rules
  const Package* start_package = nullptr;            // until there is a last rule
  std::uint64_t prn = 0;                             // for the next word
  std::uint64_t highest_prn = 0;
  absl::InlinedVector<std::uint64_t, 2> counts{};  // the last value of each counter
  std::vector<Operand> loaded{};
  std::vector<Hole> holes{};
  std::vector<Candidates> candidates{};
  bool keeps_candidates = true;  // which does not pay if it is copied at each word
  std::uint64_t readings = 1;    // that it stands for, of its earlier sentences
  NodeId top = no_node;          // the latest proplet that is still open
  int cost = 0;
  std::size_t words_taken = 0;  // ahead of the others, by an entry of several words
  std::size_t moves_left = 0;   // while its moves are made
  std::string path{};           // these two are only kept for a trace
  std::shared_ptr<const TracedStep> steps{};

  [[nodiscard]] NodeId end() const { return window_begin + window.size(); }
  [[nodiscard]] const Node& node(NodeId id) const { return *window[id - window_begin]; }
  /// Copies the proplet first if it is shared.
  Node& edit(NodeId id) {
    SharedNode& shared = window[id - window_begin];
    if (shared->owners > 1) shared = shared_copy(*shared);
    return *shared;
  }
  /// The term, or, of a link, the one core value of its target.
  [[nodiscard]] Term shown(const Term& term) const {
    if (term.kind != Term::Kind::link || term.id < window_begin) return term;
    const TermList core = node(term.id)[core_attribute];
    return core.size() == 1 ? core[0] : Term{.kind = Term::Kind::link, .id = term.id};
  }
  /// The proplets from `first` on, and the words from `word` on, are a new sentence.
  void begin_sentence(NodeId first, std::size_t word);
};

}  // namespace proplet::hearing
