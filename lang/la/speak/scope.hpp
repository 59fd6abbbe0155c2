#pragma once

#include <span>

#include "lang/la/speak/program.hpp"

namespace proplet::speaking {

/// The functions of a grammar, by name, while it is compiled.
struct FunctionNames {
  const std::vector<Function>& functions;
  std::map<std::string, std::size_t> indexes{};
  std::set<std::size_t> called{};
};

/// Compiles the patterns of one rule, state or line of a function, and the forms that use their variables.
class Scope {
 public:
  /// In a function, an item without ! matches a value whether it is marked or not.
  enum class Marks { matter, are_ignored };

  Scope(const grammar::Definition& definition, FunctionNames& functions, Marks marks)
      : definition_(definition), functions_(functions), marks_(marks) {}

  /// Binds a variable from outside.
  void add_parameter(const std::string& name);
  /// The tokens must be patterns, each with or without `not` before it.
  void add_patterns(const grammar::Line& line, std::span<const grammar::Token> tokens);
  /// The tokens from `first` to the end of the line, such as: stem($α) + ing
  [[nodiscard]] Form read_form(const grammar::Line& line, std::size_t first) const;
  /// `spelt` has its `$`. Fails unless a pattern or parameter binds it.
  [[nodiscard]] std::size_t bound(const grammar::Line& line, syntax::Span span,
                                  const std::string& spelt) const;
  [[nodiscard]] bool is_sequence(std::size_t variable) const {
    return condition_.variables[variable].is_sequence;
  }

  Condition finish();

 private:
  std::size_t variable(const std::string& name);
  Pattern read_pattern(const syntax::SourceText& source, const syntax::Pattern& written);
  ListPattern read_list(const syntax::SourceText& source, const syntax::Feature& feature);
  Item read_item(const syntax::SourceText& source, const syntax::Item& written);

  const grammar::Definition& definition_;
  FunctionNames& functions_;
  Marks marks_;
  Condition condition_;
  std::map<std::string, std::size_t> variables_;
  std::set<std::string> bound_;
  bool binds_ = true;  // false within `not`
  std::size_t size_ = 0;
};

}  // namespace proplet::speaking
