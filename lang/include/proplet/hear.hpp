#pragma once

// LA-hear: from text to proplets. Text that the grammar does not take gives a Refusal; every other failure
// is thrown as proplet::Error. Each function keeps nothing that it is given, and may run on any thread.

#include <proplet/grammar.hpp>

namespace proplet {

/// One application of a start state, a rule or a final state.
struct DerivationStep {
  struct Input {
    std::string pattern;  // as the grammar spells it
    std::string proplet;  // what it matched, before the operations
  };
  std::size_t word = 0;   // in the input, from 1; 0 for a final state
  std::string surface{};  // of that word
  /// For each rule so far, its place in the package that called it. A letter tells which reading of a word.
  std::string branch{};
  std::string rule{};  // or "start", or "final"
  std::vector<Input> inputs{};
  std::vector<std::string> operations{};
  std::vector<std::string> package{};
};

/// Several lines, with each pattern above its proplet.
std::string to_string(const DerivationStep& step);

struct Refusal {
  enum class Cause { unknown_word, no_rule, incomplete, too_ambiguous, too_long };
  /// A rule that could have applied, with the first few words that it would have taken.
  struct Continuation {
    std::string rule;
    std::vector<std::string> words{};
    bool has_more = false;
  };
  Cause cause = Cause::no_rule;
  std::string word{};        // empty at the end of the input
  std::size_t position = 0;  // of that word in the input, from 1
  std::vector<Continuation> continuations{};
  std::string message{};  // all of this, for a person
};

struct HearOptions {
  std::size_t max_branches =
      1000;  // at one word; beyond it a ranked grammar drops the worst, and another refuses
  std::size_t max_readings = 1000;  // that Parse::readings holds
  std::string document{};           // that hear() continues; by default, the running one
  CancelToken cancel{};
  std::function<void(const DerivationStep&)> trace{};
  bool tokenised = false;  // each line is one sentence, whose words stand between spaces
  /// A sentence that the rules refuse is heard by the grammar's fallback, and gets the comment `heard_by`.
  bool lenient = false;
};

struct Parse {
  /// Each is the whole text: the cheapest first, else in the order of the grammar's entries and packages.
  /// They differ only in the last sentence, as a sentence keeps just its first reading once the next begins.
  std::vector<std::vector<Sentence>> readings{};
  std::uint64_t reading_count = 0;  // with those of earlier sentences multiplied in, up to 2^53
  std::optional<Refusal> refusal{};

  [[nodiscard]] bool ok() const { return !refusal; }
};

/// Numbers propositions from 1, and stores nothing.
Parse parse(const Grammar& grammar, std::string_view text, const HearOptions& options = {});

/// Stores the first reading in one transaction, joined to the document's last sentence as the grammar says.
/// Of a text that is refused, nothing is stored.
Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options = {});

}  // namespace proplet
