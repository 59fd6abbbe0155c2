// Turns the features of a pattern into the engine's tests.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "query/bind/binding.hpp"

namespace proplet::binding {

bool is_only(const syntax::Item& item, syntax::Atom::Kind kind);

class PatternBinder {
 public:
  /// The tests go to `scope`. Every variable below `first_own` is from outside it.
  PatternBinder(Binding& binding, Names& names, engine::Scope& scope, Variable first_own)
      : binding_(binding), names_(names), scope_(scope), first_own_(first_own) {}

  /// A pattern's label and core variables are names for one variable, which other patterns may share.
  [[nodiscard]] std::vector<std::string> aliases_of(const syntax::Pattern& pattern) const;
  /// Makes a variable of each new name that stands at a link.
  void name_links(const syntax::Pattern& pattern);
  /// A pattern is certain if no match does without it.
  void bind(const syntax::Pattern& pattern, Variable owner, bool is_certain);

  void refuse_span(const std::string& name, syntax::Span place) const;
  void require_same_text(Variable a, Variable b);

 private:
  /// The variable that an item consists of, unless it is a parameter.
  [[nodiscard]] const syntax::Atom* variable_in(const syntax::Item& item) const;
  [[nodiscard]] bool names_kind(const syntax::Pattern& pattern, const syntax::Feature& feature) const;
  [[nodiscard]] const syntax::Atom* core_variable(const syntax::Pattern& pattern,
                                                  const syntax::Feature& feature) const;
  /// One of an earlier shard becomes one that no bank has.
  [[nodiscard]] Prn own_prn(Prn prn) const;

  engine::Item bind_variable(const syntax::Atom& atom, Variable owner, const engine::Attribute& attribute);
  engine::Constant bind_constant(const syntax::Atom& atom, const syntax::Item& item);
  engine::Item bind_item(const syntax::Item& item, Variable owner, const engine::Attribute& attribute);
  void bind_feature(const syntax::Feature& feature, Variable owner, engine::Attribute attribute);
  void note_sentence_key(Variable variable, Variable owner, const engine::Attribute& attribute);
  void require(Variable owner, std::string_view attribute, engine::Item item);

  Binding& binding_;
  Names& names_;
  engine::Scope& scope_;
  Variable first_own_;
  bool is_certain_ = true;
};

}  // namespace proplet::binding
