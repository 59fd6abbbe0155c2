#pragma once

// A document's metadata are comments of its first sentence, and an export of some sentences may lack that
// one.

#include <map>
#include <proplet/word_bank.hpp>
#include <span>

#include "lang/io/tables/fields.hpp"
#include "storage/read/reader.hpp"

namespace proplet::corpus {

class Excerpt {
 public:
  /// Of the sentences that start with these propositions. The snapshot must outlive it.
  Excerpt(const Snapshot& snapshot, std::span<const Prn> sentences);

  /// Takes each of them in order. Returns the first of each document, with the comments that it needs.
  std::optional<Sentence> completed(const Sentence& stored);

 private:
  Fields declarations_for(std::uint64_t document);

  storage::Reader reader_;
  std::map<std::uint64_t, std::uint64_t> waiting_;  // the documents not yet met, and their sentences here
  std::uint64_t last_document_ = 0;
  Fields declarations_;  // that hold in that one
};

}  // namespace proplet::corpus
