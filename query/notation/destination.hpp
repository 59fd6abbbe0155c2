#pragma once

#include <proplet/word_bank.hpp>

namespace proplet::notation {

/// Where assembled sentences go: the transaction of an `insert`, or a load.
class Destination {
 public:
  virtual ~Destination() = default;

  virtual Transaction& transaction() = 0;
  /// For a document that names no file.
  [[nodiscard]] virtual std::string file() const = 0;
  virtual void begin_document(const Document& document) = 0;
  virtual void continue_document(const Document& document) = 0;
  virtual void append(Sentence sentence) = 0;
  virtual void notice(const std::string& message) = 0;

  /// Whether bad sentences are left out. If not, the first fault is thrown.
  [[nodiscard]] virtual bool skips() const = 0;
  /// `text` is the sentence as it was written.
  virtual void skip(const Error& fault, const std::string& text) = 0;
};

}  // namespace proplet::notation
