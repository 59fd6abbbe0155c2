#pragma once

// The stage that every way in shares: a derived sentence is numbered, joined to the one before it, and
// resolved.

#include "lang/meaning/reference/discourse.hpp"
#include "lang/pipeline/met_names.hpp"
#include "lang/pipeline/numbering.hpp"
#include "lang/pipeline/understanding.hpp"

namespace proplet::hearing {

/// Goes on with one document. What it is given must outlive it.
class Continuation {
 public:
  /// `document` is its number in the bank, or 0 for a new one. `bank` may be null.
  Continuation(const Program& program, const Setting& setting, const Snapshot* bank, std::uint64_t document,
               Numbering& numbering);
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;
  ~Continuation() = default;

  /// `earlier`, which may be null, gets its link to the sentence, and the result says whether it did. Only
  /// the best reading moves the discourse on, so it must come after the others.
  bool place(Sentence& sentence, Sentence* earlier, bool is_best);
  /// `is_common` says that the name is a word in lower case too.
  bool has_met(const std::string& name, bool is_common) {
    return is_common && setting_.forgets_common_names ? names_.is_recent(name) : names_.has(name);
  }

 private:
  std::optional<reference::Scene> resolve(Sentence& sentence, bool is_best);

  const Program& program_;
  const Setting& setting_;
  Numbering& numbering_;
  MetNames names_;
  std::optional<reference::StoredDocument> stored_;
  std::optional<reference::Discourse> discourse_;
};

}  // namespace proplet::hearing
