#pragma once

// LA-speak: from proplets to words, in turns with LA-think. Failures are thrown as proplet::Error.

#include <proplet/think.hpp>
#include <span>

namespace proplet {

struct SpeakOptions {
  std::optional<Grammar> think{};  // in place of the one that the speak grammar names
  Parameters parameters{};         // of the think grammar and the query
  CancelToken cancel{};
  bool trace = false;                                // fills in Utterance::steps
  std::function<void(const std::string&)> notice{};  // hears the query's warnings
};

/// One application of a rule.
struct SpeechStep {
  Grammar::Kind kind = Grammar::Kind::speak;  // or think
  std::string rule;
  std::string result;                // the core value that LA-think reached, or what LA-speak said
  std::vector<std::string> marks{};  // each like "car in hit.arg"
};

struct Utterance {
  std::string text{};   // empty if there is a fault
  std::string fault{};  // why the sentence cannot be said, with its place
  std::vector<SpeechStep> steps{};

  [[nodiscard]] bool ok() const { return fault.empty(); }
};

/// Says the sentences of a snapshot, which it keeps alive. One thread at a time.
class Speaker {
 public:
  /// Takes a speak grammar, or a hear grammar that names one and lends it its word forms.
  Speaker(const Snapshot& snapshot, const Grammar& grammar, SpeakOptions options = {});

  /// The sentence must have been read from the snapshot. One of a treebank is lifted first, which is
  /// faster for many at once, in say_all().
  Utterance say(const Sentence& sentence);
  /// Says all sentences in order, or, unless the query is empty, those that it matches.
  void say_all(std::string_view query, const std::function<void(const Utterance&)>& listen);

 private:
  std::vector<Utterance> say_each(std::span<const Sentence> sentences);

  Snapshot snapshot_;
  Grammar given_;
  Grammar grammar_;
  SpeakOptions options_;
  Navigation navigation_;
};

}  // namespace proplet
