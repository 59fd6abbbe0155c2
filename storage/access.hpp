#pragma once

#include <proplet/word_bank.hpp>

namespace proplet::storage {

/// The way from the public handles to what is behind them, for the layers of this library.
struct Access {
  static const Version& version(const Snapshot& snapshot) { return *snapshot.version_; }
  static Snapshot snapshot(std::shared_ptr<const Version> version) { return Snapshot(std::move(version)); }
  static Bank& bank(const WordBank& bank) { return *bank.bank_; }
  static WordBank handle(std::shared_ptr<Bank> bank) { return WordBank(std::move(bank)); }
  static Transaction transaction(std::unique_ptr<Change> change);
  /// Throws if the transaction has ended.
  static Change& change(const Transaction& transaction);
};

}  // namespace proplet::storage
