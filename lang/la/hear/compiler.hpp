#pragma once

// The parts of compile_hear. Each throws an input error with file, line and cause.

#include "lang/la/hear/program.hpp"
#include "lang/lag/pattern.hpp"

namespace proplet::hearing {

/// The program so far, and the names that it no longer needs once it is whole.
struct Compilation {
  const grammar::Definition& definition;
  Program& program;
  std::set<std::string> substitution_values{};
  std::vector<std::string> loading_variables{};
  std::map<std::string, Node> blank_shells{};  // for `new`
  std::string tokens{};                        // the regular expressions of all `token` lines

  Term constant(const std::string& text);
  Constants constants(const std::vector<std::string>& texts);
  Attribute declare_attribute(const std::string& name, const grammar::Line& line);
  /// Fails unless it has been declared.
  [[nodiscard]] Attribute attribute(const std::string& name, const grammar::Line& line,
                                    syntax::Span span) const;
};

int number_at(const grammar::Line& line, std::size_t index, int least);
/// The one or more words or quoted texts from `first` on.
std::vector<std::string> arguments(const grammar::Line& line, std::size_t first = 1);
/// False if the line is not about cutting words or about capitals.
bool declare_words(Compilation& compilation, const grammar::Line& line);

/// All `shell`, `lexicon`, `open` and `shape` declarations, and the features of traits. It declares the
/// attributes that they use.
void compile_lexicon(Compilation& compilation);

/// Builds one rule or state: first its patterns, in the order of matching, then its operations.
class RuleCompiler {
 public:
  RuleCompiler(Compilation& compilation, std::string name, const Package& package);

  void add_pattern(const syntax::Pattern& written, Pattern::Role role, const grammar::Line& line);
  void add_operation(const grammar::Line& line);
  Rule finish();

 private:
  Pattern pattern_of(const syntax::Pattern& written, std::size_t index, const grammar::Line& line);
  Item item(const grammar::Item& read, const syntax::Item& written, Slot slot, const grammar::Line& line);
  void bind(Item& item, const std::string& variable, Slot slot);

  void add_new(const grammar::Line& line);
  void add_change(const grammar::Line& line);
  void add_assignments(const grammar::Line& line, Operation operation);
  void add_test(const grammar::Line& line);
  void add_result(const grammar::Line& line);
  Operation copying(const grammar::Line& line, std::string_view name);
  Operation removal(const grammar::Line& line, std::string_view name);
  Operation replacement(const grammar::Line& line);
  Source source(const grammar::Line& line, std::size_t index);
  /// `position` takes the number after a colon; without it, none may stand there.
  Slot slot(const grammar::Line& line, std::size_t index, int* position = nullptr) const;
  /// Of `nw`, `ss`, `ss2`, `new` or `new2`, which `token` holds.
  [[nodiscard]] std::size_t pattern_named(const grammar::Line& line, const grammar::Token& token,
                                          std::string_view name) const;
  [[nodiscard]] const std::vector<std::size_t>& places_of(const grammar::Line& line, std::size_t index) const;
  [[nodiscard]] std::size_t loading_variable(const grammar::Line& line, std::size_t index) const;

  Compilation& compilation_;
  Rule rule_;
  std::map<std::string, std::vector<std::size_t>> places_;  // by variable
  std::size_t size_ = 0;
  bool copies_start_ = false;
  const grammar::Line* copy_of_next_ = nullptr;
};

}  // namespace proplet::hearing
