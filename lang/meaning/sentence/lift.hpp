#pragma once

// The lift brings a treebank's tree into the book's shape, by the rules of a grammar file. docs/lift.md has
// their notation. Passes run one after another, and each tries its rules on every word, from left to right.

#include <proplet/error.hpp>
#include <proplet/model.hpp>

#include "lang/lag/compiled.hpp"
#include "lang/lag/pattern.hpp"
#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::meaning {

/// The rules compare each word with each other one.
inline constexpr std::size_t max_lifted_words = 1000;

struct Lift {
  /// A constant, the values of a variable, or those of an attribute of a proplet.
  struct Operand {
    Value constant{};
    std::optional<std::size_t> variable{};
    std::string attribute{};
  };
  struct Operation {
    enum class Kind { set, add, remove, join, glue, absorb, lower, look_up };
    Kind kind = Kind::set;
    std::size_t owner = 0;  // the variable of the proplet that it changes
    std::string attribute{};
    bool makes_links = false;
    std::vector<Operand> operands{};
    const words::Inflection* inflection = nullptr;  // of look_up, whose first operand is the word class
  };
  struct Rule {
    grammar::Condition condition;
    std::vector<Operation> operations;
  };
  /// At each word, the first of its rules that matches is applied.
  using Choice = std::vector<Rule>;

  std::vector<Choice> choices;
  std::vector<std::string> kept;  // the attributes of the result, in order
  std::vector<std::string> links;
  std::vector<std::string> counters;
  std::shared_ptr<const words::Vocabulary> vocabulary;
  std::size_t rule_count = 0;  // as written: a pass that is repeated counts once

  /// The one that a hear or speak grammar names, or null. It lives as long as that grammar.
  static const Lift* named_by(const grammar::Compiled& grammar);
};

enum class Numbers {
  from_one,   // propositions and counters are numbered as if the sentence had just been derived
  as_stored,  // each proplet keeps its address, and that is also the value of its counters
};

/// Takes a treebank's sentence. One without a tree, or with more than max_lifted_words, gives unlinked words
/// of the kind `word`. The result has the comments of the original, and its heads are derived from its links.
Sentence lift(const Lift& rules, const Sentence& tree, Numbers numbers, const CancelToken& cancel);

}  // namespace proplet::meaning
