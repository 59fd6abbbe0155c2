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
  bool is_span = false;  // its role is that of a value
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
  const engine::Wording* wording = nullptr;  // only sequences need it
  bool is_cql = false;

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

/// Binds the clauses and their condition. `names` gains the variables that can be seen afterwards. In a
/// branch of a query that is only an `or`, `lead` is a proplet of the sentence at hand, and gets what is
/// matched first.
engine::Scope bind_scope(Binding& binding, const std::vector<syntax::Clause>& clauses,
                         const std::optional<syntax::Expr>& where, Names& names,
                         std::optional<Variable> lead = std::nullopt);
engine::Scope bind_alternatives(Binding& binding, const syntax::Clause& clause, Names& names,
                                std::optional<Variable> lead);
/// Gives an element the label and the features of its pattern.
using BindPattern = std::function<void(const syntax::Pattern&, engine::Element&)>;
/// Adds the sequence to the scope, with its mates. The variables below `first_own` are from outside.
void bind_sequence(Binding& binding, const syntax::Clause& clause, Variable span, Variable first_own,
                   const BindPattern& bind_pattern, engine::Scope& scope);
engine::Expression bind_expression(Binding& binding, const syntax::Expr& expression, const Names& names);
/// The variable, which must stand for a proplet, or else for a span if only its sentence is asked for.
Variable bind_proplet_variable(Binding& binding, const std::string& name, syntax::Span span,
                               const Names& names, bool for_sentence = false);

/// Fills in the scope's `different`, and warns of two variables that must differ and cannot.
void keep_variables_apart(Binding& binding, engine::Scope& scope);
/// Refuses a pattern that nothing connects to the others or, in a group, to the outside.
void check_connected(const Binding& binding, const engine::Scope& scope,
                     const std::vector<syntax::Span>& spans, bool is_group);

}  // namespace proplet::binding
