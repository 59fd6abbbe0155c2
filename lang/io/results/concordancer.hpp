#pragma once

#include <proplet/output.hpp>

#include "lang/io/conllu/written_sentence.hpp"

namespace proplet::output {

using Span = corpus::conllu::WrittenSentence::Span;

/// Makes the concordance lines of one result. Rows in a row mostly share a sentence, which is read once.
class Concordancer {
 public:
  explicit Concordancer(Snapshot snapshot) : snapshot_(std::move(snapshot)) {}

  Concordance line_of(const Row& row);

 private:
  struct Context {
    std::uint64_t number = 0;
    std::string sent_id;
    corpus::conllu::WrittenSentence written;
    std::vector<Address> words;  // in the order of their numbers
    Prn first_prn = 0;
    Prn last_prn = 0;
  };

  static Context context_of(const Sentence& sentence);
  static std::optional<Span> place_of(const Context& context, Address match);
  static std::vector<std::pair<Span, bool>> places_of(const Context& context, const Row& row);
  static void append_sentence(const Context& context, const Row& row, Concordance& line);
  void read_contexts(const std::vector<Address>& matches);

  Snapshot snapshot_;
  std::vector<Context> contexts_;  // of the last row, in the bank's order
};

}  // namespace proplet::output
