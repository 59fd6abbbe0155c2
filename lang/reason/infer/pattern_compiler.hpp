#pragma once

#include "lang/lag/definition.hpp"
#include "lang/meaning/facts/rule.hpp"

namespace proplet::grammar {

/// The values of a table's variables in one of its rows.
using TableRow = std::map<std::string, std::string>;

/// Compiles the patterns of one rule, which share their variables.
class PatternCompiler {
 public:
  PatternCompiler(const Definition& definition, const TableRow& row) : definition_(definition), row_(row) {}

  /// The pattern at `index` of the line, after an optional `not`.
  inference::Pattern compile(const Line& line, std::size_t index, bool is_conclusion = false);
  [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;
  [[nodiscard]] std::size_t variables() const { return variables_.size(); }

 private:
  void add(inference::Pattern& pattern, const syntax::Feature& feature);
  inference::Slot slot(const syntax::Item& item);
  std::size_t variable(const std::string& name, syntax::Span span);
  [[nodiscard]] inference::Words words(const syntax::Item& item) const;
  [[nodiscard]] inference::Words single(const inference::Words& words, syntax::Span span) const;
  [[nodiscard]] inference::Words class_of(const std::string& name) const;

  const Definition& definition_;
  const TableRow& row_;
  std::map<std::string, std::size_t> variables_;
  const syntax::SourceText* source_ = nullptr;
  bool is_conclusion_ = false;
};

}  // namespace proplet::grammar
