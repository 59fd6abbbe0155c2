#pragma once

// A compiled speak grammar.

#include <absl/container/flat_hash_map.h>

#include "lang/lag/compiled.hpp"
#include "lang/lag/pattern.hpp"
#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::speaking {

using grammar::Condition;
using grammar::Regex;

/// How a word form is made.
struct Form {
  enum class Kind { text, variable, call, join };
  Kind kind = Kind::text;
  std::string text{};
  std::size_t index = 0;  // of the variable, the regular expression's group or the function
  std::vector<Form> parts{};
};

/// A lexicalisation function has cases. A table has entries and endings.
struct Function {
  struct Case {
    Condition condition;
    Form form;
  };
  struct Ending {
    Regex regex;
    Form form;
  };
  std::string name;
  grammar::Line line;
  bool is_table = false;
  bool is_inflection = false;  // the vocabulary has its forms
  std::size_t parameters = 0;
  std::vector<Case> cases{};
  absl::flat_hash_map<std::string, Form> entries{};
  std::vector<Ending> endings{};
};

struct Rule {
  struct Mark {
    Form value;  // a text or a variable
    std::size_t owner = 0;
    std::string attribute;
  };
  std::string name;
  Condition condition{};
  bool binds_position = false;       // variable 0 is the proplet at which LA-think stands
  std::vector<std::string> after{};  // the think rules, one of which must have come last; none for any
  std::vector<Form> words{};
  std::vector<Mark> marks{};
  bool activates_think = false;
  std::vector<std::size_t> if_not_empty{};  // the sequences on which that depends
  std::vector<std::size_t> package{};
};

struct State {
  Condition condition;
  std::vector<std::size_t> rules;
};

/// How words are put in a line.
struct Orthography {
  struct Variant {
    std::string word;
    Regex next_word;
    std::string form;
  };
  std::string separator = " ";
  bool capitalises = false;
  std::set<std::string> no_space_before{};
  std::set<std::string> no_space_after{};
  std::set<std::pair<std::string, std::string>> joined{};
  std::vector<Variant> variants{};
};

struct Program {
  std::optional<Grammar> think;
  std::shared_ptr<const words::Vocabulary> vocabulary;
  std::vector<State> starts;
  std::vector<Rule> rules;
  std::vector<State> finals;
  std::vector<Function> functions;
  Orthography orthography;
};

}  // namespace proplet::speaking
