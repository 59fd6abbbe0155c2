#pragma once

// What the work on one utterance shares. For one thread.

#include <absl/container/flat_hash_map.h>

#include <proplet/word_bank.hpp>

#include "lang/meaning/facts/frames.hpp"
#include "lang/meaning/facts/knowledge.hpp"
#include "lang/meaning/reference/sentence_source.hpp"

namespace proplet::inference {

/// The keys under which a sentence keeps its STAR.
namespace star {
inline constexpr std::string_view space = "space";
inline constexpr std::string_view time = "time";  // as 2026-03-01T09:30:00
inline constexpr std::string_view author = "author";
inline constexpr std::string_view recipient = "recipient";
inline constexpr std::string_view done = "done";  // of an imperative that was carried out

/// Whether its speaker and its place are those of the rest of its document. A treebank does not say where
/// they change.
bool is_steady(const Sentence& sentence);
/// Empty if it has none.
std::string_view value(const Sentence& sentence, std::string_view key);
/// The day of a time, counted from 1970.
std::optional<std::int64_t> day_of(std::string_view time);
std::string date_of(std::int64_t day);
}  // namespace star

class Workspace {
 public:
  /// Without a bank, nothing is known.
  Workspace(std::optional<Snapshot> snapshot, const grammar::Compiled& hear_grammar,
            const reference::Rules* sorts, const Phrasebook& phrasebook, const Knowledge& rules,
            std::int64_t day, CancelToken token);

  /// The stored sentence that holds this proposition, in the book's shape, or null.
  const Frames* sentence(Prn prn);
  /// The stored proplet, or null.
  const Proplet* proplet(Address address);

  const std::optional<Snapshot> bank;
  const Phrasebook& book;
  const Knowledge& knowledge;
  const std::int64_t today;
  const CancelToken cancel;
  Terms terms;

 private:
  std::optional<reference::SentenceSource> source_;
  absl::flat_hash_map<Prn, std::shared_ptr<const Frames>> sentences_;
};

}  // namespace proplet::inference
