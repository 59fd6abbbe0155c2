#pragma once

// Reads the sentences that a bank has of one document, the newest first.

#include <absl/functional/function_ref.h>
#include <proplet/word_bank.hpp>

#include <span>

#include "storage/read/reader.hpp"

namespace proplet::reference {

class StoredDocument {
 public:
  /// The newest with this id; for an empty id the running one, or else that of the last sentence. 0 for none.
  static std::uint64_t number_of(const Snapshot& bank, std::string_view id);

  /// The number 0 gives an empty document.
  StoredDocument(Snapshot bank, std::uint64_t number);

  [[nodiscard]] const Snapshot& bank() const { return bank_; }
  [[nodiscard]] std::optional<Sentence> sentence_before(Prn prn);
  /// Visits those that have all the core values, along the token line of the first, until `visit` returns
  /// false. It gives up on a long line.
  void for_each_with(std::span<const std::string_view> cores, absl::FunctionRef<bool(const Sentence&)> visit);

 private:
  Snapshot bank_;
  storage::Reader reader_;
  std::uint64_t number_;
  storage::DocumentRecord record_;
};

}  // namespace proplet::reference
