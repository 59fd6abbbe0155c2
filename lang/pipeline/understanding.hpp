#pragma once

// Hearing for the parts of the library that know more about the situation than the document tells.

#include <proplet/hear.hpp>

namespace proplet::hearing {

struct Setting {
  /// Stored nouns that count as the most recently mentioned, the most prominent first.
  std::vector<Address> focus{};
  /// Asked for a definite noun phrase that has no antecedent, after all else in the sentence is resolved. The
  /// noun that it returns, which may be in the context area and lack an idy, becomes its `ref`.
  std::function<std::optional<Proplet>(const Sentence&, const Proplet& noun)> find_referent{};
  /// Called for each sentence of the best reading, when it is numbered and resolved and before it is stored.
  /// It may change the sentence.
  std::function<void(Sentence&)> annotate{};
  /// A generic sentence gets a comment that says so, in place of the mode absolute.
  bool keeps_episodic = false;
  /// In a corpus, nearly every common word is part of some name. So it counts as one only shortly after that.
  bool forgets_common_names = false;
};

/// Derives and resolves the text as if it continued the document (options.document; if empty, the running
/// one, or else the bank's last), with numbers after the bank's, and stores nothing. `bank` may be null.
Parse understand(const Snapshot* bank, const Grammar& grammar, std::string_view text,
                 const HearOptions& options, const Setting& setting);

/// As proplet::hear, with a setting.
Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options,
           const Setting& setting);

/// The texts of the sentences of an input, by the grammar's sentence ends.
std::vector<std::string> split_sentences(const Grammar& grammar, std::string_view text);

}  // namespace proplet::hearing
