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
class Scope : public grammar::ConditionCompiler {
 public:
  /// In a function, an item without ! matches a value whether it is marked or not.
  enum class Marks { matter, are_ignored };

  Scope(const grammar::Definition& definition, FunctionNames& functions, Marks marks);

  /// The tokens from `first` to the end of the line, such as: stem($α) + ing
  [[nodiscard]] Form read_form(const grammar::Line& line, std::size_t first) const;
  [[nodiscard]] bool is_sequence(std::size_t variable) const { return variable_at(variable).is_sequence; }

 private:
  FunctionNames& functions_;
};

}  // namespace proplet::speaking
