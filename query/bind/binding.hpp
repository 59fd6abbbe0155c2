#pragma once

// What the parts of the binder share.

#include "query/bind/binder.hpp"

namespace proplet::binding {

using engine::Variable;
/// The variables that can be seen at some point, by name.
using Names = std::map<std::string, Variable>;

struct VariableFacts {
  enum class Role { pattern, link, value };
  Role role = Role::value;
  syntax::Span span{};  // where it first stands
  bool named = false;
  bool is_number = false;
  bool is_id = false;
  /// The patterns whose `sent`, `prn` or `id` it holds.
  std::vector<std::pair<engine::Attribute::Source, Variable>> sentence_keys{};
};

struct Binding {
  const syntax::SourceText& source;
  const Parameters& parameters;
  storage::Reader& reader;
  Bound bound{};
  std::vector<VariableFacts> facts{};
  ShardOffset before{};

  /// An empty name makes a nameless one.
  Variable add_variable(const std::string& name, VariableFacts::Role role, syntax::Span span);
  [[nodiscard]] const std::string& name_of(Variable variable) const { return bound.search.names[variable]; }
  /// Null if the name is no parameter.
  [[nodiscard]] const std::string* parameter(const std::string& name) const;

  /// Warns if the bank has never seen it.
  engine::Attribute attribute(const std::string& name, syntax::Span span);
  std::shared_ptr<const engine::ValueTest> value_test(std::vector<engine::Constant> constants,
                                                      syntax::Span span);
  void warn(syntax::Span span, std::string_view message);
};

/// Binds the clauses and their condition. `names` gains the variables that can be seen afterwards.
engine::Scope bind_scope(Binding& binding, const std::vector<syntax::Clause>& clauses,
                         const std::optional<syntax::Expr>& where, Names& names);
engine::Expression bind_expression(Binding& binding, const syntax::Expr& expression, const Names& names);
/// The variable, which must stand for a proplet.
Variable bind_proplet_variable(Binding& binding, const std::string& name, syntax::Span span,
                               const Names& names);

/// Fills in the scope's `different`, and warns of two variables that must differ and cannot.
void keep_variables_apart(Binding& binding, engine::Scope& scope);
/// Refuses a pattern that nothing connects to the others or, in a group, to the outside.
void check_connected(const Binding& binding, const engine::Scope& scope,
                     const std::vector<syntax::Span>& spans, bool is_group);

}  // namespace proplet::binding
