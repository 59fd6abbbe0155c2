// Proplet shells, and the entries that fill them in.

#include <fmt/format.h>

#include <algorithm>

#include "lang/hear/compiler.hpp"

namespace proplet::hearing {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;
using Replacements = std::map<std::string, std::vector<std::string>>;

struct Shell {
  std::vector<std::string> variables;
  const std::vector<Line>* proplets;
};

const syntax::Pattern& proplet_of(const Line& line) {
  const Token& token = line.expect(0, Token::Kind::pattern, "a proplet in brackets");
  line.expect_end(1);
  return token.pattern;
}

class LexiconCompiler {
 public:
  explicit LexiconCompiler(Compilation& compilation)
      : compilation_(compilation), program_(compilation.program) {}

  void add_shell(const Declaration& declaration) {
    const Line& head = declaration.head;
    const Token& name = head.expect(1, Token::Kind::word, "the shell's name");
    Shell shell{{}, &declaration.body};
    for (const Token& token : std::span(head.tokens).subspan(2)) {
      if (!token.text.starts_with('$')) head.fail(token, "expected a replacement variable, such as $form");
      shell.variables.push_back(token.text.substr(1));
    }
    if (declaration.body.empty()) head.fail("a shell needs one or more indented proplets");
    for (const Line& line : declaration.body) check(line, shell.variables);
    if (!shells_.emplace(name.text, shell).second) head.fail(name, "there is a shell of this name already");
  }

  void add_lexicon(const Declaration& declaration) {
    const Line& head = declaration.head;
    if (head.tokens.size() == 1) {
      for (const Line& line : declaration.body) {
        check(line, {});
        add_entries(proplet_of(line), {}, line);
      }
      return;
    }
    const Token& name = head.expect(1, Token::Kind::word, "the name of a shell");
    head.expect_end(2);
    const auto shell = shells_.find(name.text);
    if (shell == shells_.end()) head.fail(name, fmt::format("there is no shell {}", name.text));
    for (const Line& row : declaration.body) {
      const Replacements replacements = replacements_of(row, shell->second);
      for (const Line& line : *shell->second.proplets) add_entries(proplet_of(line), replacements, row);
    }
  }

 private:
  void check(const Line& line, const std::vector<std::string>& variables) {
    std::uint64_t seen = 0;
    for (const syntax::Feature& feature : proplet_of(line).features) {
      const Attribute attribute = compilation_.declare_attribute(feature.attribute, line);
      const auto fail = [&](std::string_view cause) { line.source->fail(feature.span, cause); };
      if ((seen & bit(attribute)) != 0) fail("this attribute is there already");
      if ((seen & program_.cores) != 0 && (bit(attribute) & program_.cores) != 0)
        fail("a second core attribute");
      if (attribute == core_attribute) fail("an entry names its core attribute, such as noun");
      if ((attribute == prn_attribute || attribute == wrn_attribute) && !feature.items.empty()) {
        fail("the motor fills this in; leave it empty");
      }
      seen |= bit(attribute);
      for (const syntax::Item& item : feature.items) check(item, line, variables);
    }
    if ((seen & bit(sur_attribute)) == 0) line.fail("an entry needs a surface, as in sur: sleeps");
  }

  static void check(const syntax::Item& item, const Line& line, const std::vector<std::string>& variables) {
    using enum syntax::Atom::Kind;
    const syntax::Atom& atom = item.alternatives.front();
    const bool is_test = atom.kind == regex || atom.kind == any || atom.kind == ellipsis;
    if (is_test || item.negated || item.alternatives.size() > 1 || atom.prn || atom.offset != 0) {
      line.source->fail(item.span, "an entry holds plain values, not a pattern");
    }
    if (atom.kind == variable && std::ranges::find(variables, atom.text) == variables.end()) {
      line.source->fail(item.span, fmt::format("${} is not a replacement variable of this shell", atom.text));
    }
  }

  static Replacements replacements_of(const Line& row, const Shell& shell) {
    if (row.tokens.size() != shell.variables.size()) {
      row.fail(fmt::format("expected {} values, for ${}, but found {}; several for one variable go in braces",
                           shell.variables.size(), fmt::join(shell.variables, " $"), row.tokens.size()));
    }
    Replacements replacements;
    for (std::size_t i = 0; i < row.tokens.size(); ++i) {
      const Token& token = row.tokens[i];
      std::vector<std::string>& values = replacements[shell.variables[i]];
      if (token.kind == Token::Kind::pattern)
        row.fail(token, "expected a value for the shell, not a proplet");
      if (token.kind != Token::Kind::list) values.push_back(token.text);
      for (const Token& member : token.members) values.push_back(member.text);
    }
    return replacements;
  }

  /// One entry for each surface, so none for a form that the word lacks.
  void add_entries(const syntax::Pattern& proplet, const Replacements& replacements, const Line& row) {
    Node node = program_.blank_node();
    std::vector<std::string> surfaces;
    for (const syntax::Feature& feature : proplet.features) {
      const Attribute attribute = compilation_.attribute(feature.attribute, row, row.span());
      if ((program_.cores & bit(attribute)) != 0) node.kind = attribute;
      TermList& list = node.edit(attribute);
      const auto add = [&](const std::string& text) {
        if (text.empty()) row.fail("a value cannot be empty");
        if (attribute == sur_attribute) surfaces.push_back(text);
        list.push_back(compilation_.constant(text));
      };
      for (const syntax::Item& item : feature.items) {
        const syntax::Atom& atom = item.alternatives.front();
        if (atom.kind == syntax::Atom::Kind::variable) {
          std::ranges::for_each(replacements.at(atom.text), add);
        } else if (atom.kind == syntax::Atom::Kind::gap) {
          list.push_back({.kind = Term::Kind::gap, .symbol = program_.symbols.intern("#")});
        } else if (atom.kind != syntax::Atom::Kind::nil) {
          add(atom.text);
        }
      }
    }
    for (const std::string& surface : surfaces) {
      if (node.kind != core_attribute && node[node.kind].empty()) row.fail("the core value is missing");
      node.edit(sur_attribute).assign(Term::of(surface, program_.symbols));
      program_.entries_by_surface[surface].push_back(program_.entries.size());
      program_.entries.push_back(node);
    }
  }

  Compilation& compilation_;
  Program& program_;
  std::map<std::string, Shell> shells_;
};

}  // namespace

void compile_lexicon(Compilation& compilation) {
  LexiconCompiler compiler(compilation);
  for (const Declaration& declaration : compilation.definition.others) {
    if (declaration.head.keyword() == "shell") compiler.add_shell(declaration);
  }
  for (const Declaration& declaration : compilation.definition.others) {
    if (declaration.head.keyword() == "lexicon") compiler.add_lexicon(declaration);
  }
  // A later entry may have brought an attribute.
  for (Node& entry : compilation.program.entries) entry.lists.resize(compilation.program.attributes.size());
}

}  // namespace proplet::hearing
