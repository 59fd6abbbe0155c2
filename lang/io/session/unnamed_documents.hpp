#pragma once

// A file without `# newdoc id` is a document that is named after the file. An export gives such files back as
// they were, one after another, so nothing in it says where each starts. For `--replace`, this finds the
// starts again, by comparing the sentences with those that open the bank's documents.

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <proplet/word_bank.hpp>

#include "storage/sentence_batch.hpp"

namespace proplet::corpus::conllu {

/// What is likely to survive the mending of a sentence.
struct Fingerprint {
  std::size_t id = 0;     // a hash of its sent_id
  std::size_t whole = 0;  // of that and its text, or else its words

  static Fingerprint of(const storage::SentenceBatch& batch, std::size_t sentence);
};

class UnnamedDocuments {
 public:
  /// How many of a document's sentences are compared.
  static constexpr std::size_t opening_length = 16;
  /// How many sentences of the input they are looked for in.
  static constexpr std::size_t look_ahead = 2 * opening_length;

  struct Known {
    Document document;
    std::vector<Fingerprint> opening{};
  };

  explicit UnnamedDocuments(const Snapshot& snapshot);

  [[nodiscard]] bool empty() const { return known_.empty(); }
  /// Empty if the bank has no such document.
  [[nodiscard]] std::vector<Fingerprint> opening_of(const std::string& id) const;
  /// The document that starts with the first of these sentences, or null. Most of its opening must follow,
  /// and this sentence must be its first one, as it was or mended.
  [[nodiscard]] const Known* starting(const std::deque<Fingerprint>& ahead,
                                      const std::function<bool(const Known&)>& is_free) const;

 private:
  std::vector<Known> known_;
  absl::flat_hash_map<std::string, std::size_t> by_id_;
  absl::flat_hash_map<std::size_t, std::vector<std::size_t>> by_sentence_;  // indexes of known_
};

}  // namespace proplet::corpus::conllu
