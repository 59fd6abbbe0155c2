#pragma once

// What all grammar files have in common. Each kind of grammar compiles a Definition in its own way.

#include <filesystem>

#include "query/think_grammar.hpp"

namespace re2 {
class RE2;
}  // namespace re2

namespace proplet::grammar {

using Regex = std::shared_ptr<const re2::RE2>;

/// Throws an input error that points at `span` if the expression is faulty.
Regex compile_regex(const syntax::SourceText& source, syntax::Span span, const std::string& text,
                    bool ignore_case = false);

struct Token {
  enum class Kind {
    word,  // up to a space, comma, bracket, brace, quote or comment: `ss.arg`, `$NP'`, `=`, `a|b`
    quoted,
    pattern,  // it may run over several lines
    list,     // {a, b}, likewise; the commas are optional
  };
  Kind kind = Kind::word;
  std::string text{};
  syntax::Pattern pattern{};
  std::vector<Token> members{};  // of a list: words and quoted texts
  syntax::Span span{};
};

/// At least one token.
struct Line {
  std::shared_ptr<const syntax::SourceText> source;
  std::vector<Token> tokens;

  /// The first token, if it is a word; else "".
  [[nodiscard]] std::string_view keyword() const;
  [[nodiscard]] syntax::Span span() const;
  /// The line as it was written, without a comment after it.
  [[nodiscard]] std::string spelling() const;
  /// Throws an input error that names file, line and cause, and points at the line or the token.
  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void fail(const Token& token, std::string_view message) const;
  /// The token at `index`, which must be there and be of this kind; `what` is for "expected ...".
  [[nodiscard]] const Token& expect(std::size_t index, Token::Kind kind, std::string_view what) const;
  /// Fails if there is a token at `index`.
  void expect_end(std::size_t index) const;
  [[nodiscard]] bool has_word(std::size_t index, std::string_view word) const;
  // These fail unless the token at `index` is as they say.
  /// A word or a quoted text.
  [[nodiscard]] const std::string& text(std::size_t index, std::string_view what) const;
  /// One such, or any number in braces.
  [[nodiscard]] std::vector<std::string> texts(std::size_t index, std::string_view what) const;
  /// A regular expression in quotes.
  [[nodiscard]] Regex regex(std::size_t index) const;
};

/// A line that starts at the margin, and the indented lines under it.
struct Declaration {
  Line head;
  std::vector<Line> body;
};

/// `rule NAME {PACKAGE}`
struct Rule {
  std::string name;
  std::vector<std::size_t> package;  // indexes into Definition::rules
  Declaration declaration;
};

/// `start PATTERN... {PACKAGE}`, or `final PATTERN... [{RULES}]`: the rules that may have come last, where
/// none means any.
struct State {
  std::vector<syntax::Pattern> patterns;
  std::vector<std::size_t> rules;
  Line line;
};

struct Definition {
  std::string name;  // of the built-in grammar, or the file's stem
  std::string kind;  // `grammar KIND ["what it is for"]`, the first declaration
  std::string description;
  Line heading;
  std::vector<std::string> notices;
  std::filesystem::path folder;  // of the file; empty if it is built in

  std::vector<std::string> core_attributes;         // `core ...`; noun, verb, adj and fw always are
  std::vector<std::string> link_attributes;         // `links ...`; the standard ones always are
  std::vector<std::string> bookkeeping_attributes;  // `bookkeeping ...`
  /// `sequence $X...`, `variable $NP {VALUES}`, `agree $NP {VALUES} $NP' {VALUES}`, `parameter $RV1...`
  syntax::VariableRules variables;
  std::optional<Line> speaker;   // `speak NAME`: the grammar that says what a hear grammar has heard
  std::optional<Line> dialogue;  // `dialogue NAME`: the words that a dialogue in its language turns on
  std::optional<Line> lift;      // `lift NAME`: the grammar that brings a treebank's tree into its shape
  std::optional<Line> fallback;  // `fallback NAME`: the learned grammar that hears what its rules refuse
  std::vector<State> starts;
  std::vector<Rule> rules;
  std::vector<State> finals;
  /// Any other, in order, with `include NAME` replaced by what it names. The kind refuses what it does
  /// not know.
  std::vector<Declaration> others;

  /// Its rules run from start states to final states.
  [[nodiscard]] bool has_states() const {
    return kind != "infer" && kind != "dialogue" && kind != "complete" && kind != "lift";
  }
};

void refuse_body(const Declaration& declaration);
/// The one word or quoted text after the keyword, as in `include NAME`.
const Token& expect_name(const Declaration& declaration, std::string_view what);

/// A built-in grammar, or else a file. If the folder `beside` is given, a file in it, or else a built-in one.
Definition read_definition(std::string_view name_or_path, const std::filesystem::path& beside = {});
Definition parse_definition(std::string_view text, const std::string& name);

}  // namespace proplet::grammar
