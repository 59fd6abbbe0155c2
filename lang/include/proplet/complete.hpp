#pragma once

// Completion grammars: small command languages, in which words are procedures and order is only a
// preference. Input that cannot be evaluated gives a Completion with an error; every other failure is thrown
// as proplet::Error.

#include <proplet/grammar.hpp>

namespace proplet {

/// What one input came to.
struct Completion {
  /// One element for a number or a truth value, any number for a set; none if it is unknown.
  using Result = std::optional<std::vector<std::string>>;

  std::string error{};  // why the input was refused; then no variable has changed
  Result value{};
  /// The relation structure, as proposition 1: a `verb` for each procedure, a `noun` for each argument.
  Sentence structure{};

  [[nodiscard]] bool ok() const { return error.empty(); }
  /// The elements with spaces between them, or "VALUE UNKNOWN".
  [[nodiscard]] std::string text() const;
  /// The relation structure in Graphviz's DOT: procedures are circles, and arguments squares.
  [[nodiscard]] std::string draw() const;
};

struct CompleteOptions {
  /// An instant procedure keeps the arguments that it has found. A delayed one lets a later procedure
  /// work on them first.
  enum class Interpretation { of_grammar, instant, delayed };
  Interpretation interpretation = Interpretation::of_grammar;
  CancelToken cancel{};
};

/// Evaluates one input after another, and remembers the variables. One thread at a time.
class Completer {
 public:
  struct Argument {
    std::string word;  // empty if the argument is the output of a procedure
    Completion::Result value{};
    bool is_variable = false;  // then a procedure may give it another value, which it keeps
  };
  /// Gets the arguments in the order of its rule. To refuse them, it throws an Error of the kind `input`;
  /// all else that it throws passes through evaluate().
  using Procedure = std::function<Completion::Result(std::vector<Argument>& arguments)>;

  struct Word {
    std::string spelling;
    std::string role;     // "procedure", "argument" or "variable"
    std::string type;     // of the argument, or of the procedure's output
    std::string meaning;  // the name of the procedure, or the value
  };

  explicit Completer(const Grammar& grammar, CompleteOptions options = {});
  Completer(Completer&& other) noexcept;
  Completer& operator=(Completer&& other) noexcept;
  ~Completer();

  /// Defines the procedure that the grammar names in `does NAME`, in place of any built-in one.
  void define(const std::string& name, Procedure procedure);

  /// No procedure runs unless the whole input is grammatical.
  Completion evaluate(std::string_view input);
  /// Also stores the structure in one transaction, in the document that has the grammar's name. The result
  /// has the proposition number that it got.
  Completion evaluate(std::string_view input, WordBank& bank);

  /// A random input in the preferred order; the same for the same seed.
  [[nodiscard]] std::string generate(std::uint64_t seed) const;
  /// The rules, as a grammar file spells them.
  [[nodiscard]] std::vector<std::string> rules() const;
  /// The grammar's words, then the variables that have been met.
  [[nodiscard]] std::vector<Word> lexicon() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace proplet
