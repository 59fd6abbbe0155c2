#pragma once

// LA-grammars and completion grammars. Failures are thrown as proplet::Error.

#include <proplet/word_bank.hpp>

namespace proplet {

namespace grammar {
struct Compiled;
}  // namespace grammar

struct GrammarReport {
  std::size_t rules = 0;
  std::size_t transitions = 0;  // the rules in all packages, those of the start states included
  std::size_t start_states = 0;
  std::size_t final_states = 0;
  std::size_t lexical_entries = 0;
  std::vector<std::string> warnings{};    // such as a rule that cannot be reached; each names its place
  std::vector<std::string> provenance{};  // of a learned grammar: lines on what it has learned from
};

/// A checked and compiled grammar. Cheap to copy, and safe to use from many threads.
class Grammar {
 public:
  enum class Kind { hear, think, speak, infer, dialogue, complete, lift };

  /// A built-in grammar by its name, or else a file, which may be a model that train() has written. A fault
  /// names file, line and cause.
  static Grammar load(std::string_view name_or_path);
  /// Never reads a file; any other name is a not_found error.
  static Grammar built_in(std::string_view name);
  /// `name` stands for the file in messages.
  static Grammar from_text(std::string_view text, const std::string& name = "grammar");
  static std::vector<std::string> built_in_names();

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] const std::string& description() const;
  /// What its author should know of how its files were read, such as a guessed encoding.
  [[nodiscard]] const std::vector<std::string>& notices() const;
  [[nodiscard]] GrammarReport check() const;
  /// Its network of rules and packages, or of procedures and arguments, in Graphviz's DOT.
  [[nodiscard]] std::string draw() const;

 private:
  friend struct grammar::Compiled;
  explicit Grammar(std::shared_ptr<const grammar::Compiled> compiled) : compiled_(std::move(compiled)) {}
  std::shared_ptr<const grammar::Compiled> compiled_;
};

/// As in the first line of its file, such as "hear".
std::string_view to_string(Grammar::Kind kind);

}  // namespace proplet
