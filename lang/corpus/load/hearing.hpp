#pragma once

// The stage of a load that makes sentences of passages, on all threads, and appends them in order.

#include <deque>

#include "lang/io/session/load_context.hpp"
#include "lang/lexicon/prose/reader.hpp"

namespace proplet::corpus {

struct TextDocument {
  Document document;
  Fields fields;
  SourceFile file;
  prose::Layout layout = prose::Layout::prose;
};

/// Passages of one document that follow each other.
struct TextPiece {
  std::shared_ptr<const TextDocument> document;
  std::vector<prose::Passage> passages{};
  bool is_first = false;  // in its document
};

/// With skip_bad, a damaged byte leaves a mark in the text, so that only the sentence around it is lost.
class LostBytes {
 public:
  /// Any thread may ask this.
  static bool has_mark(std::string_view text);
  /// Takes out the character that marks are made of, which no sound text has.
  static void disarm(std::string& text);

  /// Returns the mark for a fault.
  std::string add(std::string message);
  /// Of a sentence that has a mark. Sentences must come in their order.
  BadSentence explain(std::string_view text);

 private:
  std::deque<std::string> messages_;
  std::uint64_t first_number_ = 0;  // of the first of them
};

class Hearing {
 public:
  virtual ~Hearing() = default;
  /// Starts one job. It may append the sentences of earlier ones meanwhile.
  virtual void submit(std::vector<TextPiece> pieces) = 0;
  virtual void finish() = 0;
};

// What these are given must outlive them.
std::unique_ptr<Hearing> hear_by_rules(const Grammar& grammar, LoadContext& context, LostBytes& lost);
std::unique_ptr<Hearing> hear_by_annotator(const Grammar& grammar, LoadContext& context, LostBytes& lost);

}  // namespace proplet::corpus
