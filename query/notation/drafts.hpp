#pragma once

// From records in any order to sentences.

#include <memory>

#include "query/notation/record.hpp"

namespace proplet::notation {

struct Origin {
  std::shared_ptr<const syntax::SourceText> source;
  syntax::Span span;

  [[noreturn]] void fail(std::string_view message) const { source->fail(span, message); }
};

/// A record that belongs to a sentence. Of a header or a faulty record, only prn and sentence facts are set.
struct Draft {
  Origin origin;
  TypedProplet typed{};
  bool header = false;
  std::optional<Error> fault{};
  std::shared_ptr<DocumentHeader> document{};  // the last header before it
  std::size_t weight = 1;                      // its memory, as a number of ordinary proplets
};

using DraftGroup = std::vector<Draft*>;

/// One group for each `sent`, and for each prn that has none, in the order of their propositions.
std::vector<DraftGroup> group_by_sentence(std::vector<Draft>& drafts);

/// The lowest prn that was typed, or 0.
Prn first_prn(const DraftGroup& group);

struct DraftedSentence {
  Sentence sentence;
  std::shared_ptr<DocumentHeader> document;  // null if it stays in that of the sentence before
  std::size_t weight = 0;                    // of its drafts
};

/// Takes the proplets out of the drafts. Their prns are still those that were typed, and may all be 0
/// unless `numbered`.
DraftedSentence make_sentence(const DraftGroup& group, bool numbered);

}  // namespace proplet::notation
