#pragma once

// A Word Bank as a map of sentences, to hold the real one against.

#include <proplet/word_bank.hpp>

#include <random>

namespace proplet::testing {

class BankModel {
 public:
  explicit BankModel(unsigned seed) : random_(seed) {}

  /// Does one random thing to both the transaction and the model. A bulk load cannot revisit what it added.
  void random_operation(Transaction& transaction, bool is_bulk);
  void append_random(Transaction& transaction);
  /// Call when a transaction begins.
  void begin();

  /// Fails the running test if sentences, token lines, cursors or counts differ.
  void check(const Snapshot& snapshot);

  std::size_t pick(std::size_t count) { return random_() % count; }

 private:
  Sentence random_sentence(Prn first_prn);
  std::string random_core();
  Sentence* random_old_sentence();
  void erase(Prn first_prn);
  void rename(Transaction& transaction, Sentence& sentence);
  void check_last_sentence(Transaction& transaction);
  void check_line(const Snapshot& snapshot, const std::string& core, std::vector<Proplet> members);

  std::mt19937 random_;
  std::map<Prn, Sentence> sentences_;  // by first prn
  std::uint64_t next_number_ = 1;
  Prn next_prn_ = 1;
  Prn first_new_prn_ = 1;
  std::string document_;
  bool has_linked_ = false;
  bool has_edited_ = false;
};

}  // namespace proplet::testing
