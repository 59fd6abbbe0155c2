// Proplet shells, and the entries that fill them in.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"
#include "lang/la/hear/proplets.hpp"
#include "storage/base/text.hpp"

namespace proplet::hearing {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;
using Replacements = std::map<std::string, Constants>;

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
    const bool is_blank = shell.variables.empty() && declaration.body.size() == 1;
    for (const Line& line : declaration.body) check(line, shell.variables, !is_blank);
    if (is_blank) {
      Node blank = node_of(proplet_of(declaration.body[0]), {}, declaration.body[0]);
      blank.present.set();
      if (!blank[core_attribute].empty()) compilation_.blank_shells[name.text] = std::move(blank);
    }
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

  void add_open_class(const Declaration& declaration) {
    const Line& head = declaration.head;
    const auto inflection_at = [&](std::size_t index) {
      const words::Inflection* found =
          program_.vocabulary->find_inflection(head.text(index, "the name of a form"));
      if (found == nullptr) head.fail(head.tokens[index], "no inflect line declares this form");
      return found;
    };
    OpenClass open{head.text(1, "a word class")};
    std::size_t at = 2;
    if (at < head.tokens.size() && !head.has_word(at, "unless")) open.inflection = inflection_at(at++);
    if (head.has_word(at, "unless")) {
      open.unless = inflection_at(at + 1);
      at += 2;
    }
    head.expect_end(at);
    open.shells = open_shells(declaration, {"form", "word", "variant"});
    program_.open_classes.push_back(std::move(open));
  }

  void add_shape(const Declaration& declaration) {
    program_.shapes.push_back({declaration.head.regex(1), open_shells(declaration, {"form"})});
    declaration.head.expect_end(2);
  }

  void add_trait(const words::Trait& trait) {
    const Line features{trait.line.source, {trait.line.tokens.back()}};
    check(features, {}, false);
    const Node node = node_of(proplet_of(features), {}, features);
    auto& values = program_.trait_values[&trait];
    for (const Attribute attribute : node.order) {
      for (const Term& term : node[attribute].view()) values.emplace_back(attribute, term);
    }
  }

 private:
  /// Their variables stay open, as awaited terms, until a word is looked up.
  std::vector<Node> open_shells(const Declaration& declaration, const std::vector<std::string>& variables) {
    if (declaration.body.empty())
      declaration.head.fail("expected one or more indented proplets under this line");
    Replacements awaited;
    for (std::size_t i = 0; i < variables.size(); ++i)
      awaited[variables[i]] = {{.kind = Term::Kind::awaited, .id = i}};
    std::vector<Node> shells;
    for (const Line& line : declaration.body) {
      check(line, variables);
      shells.push_back(node_of(proplet_of(line), awaited, line));
    }
    return shells;
  }

  void check(const Line& line, const std::vector<std::string>& variables, bool needs_surface = true) {
    Attributes seen;
    for (const syntax::Feature& feature : proplet_of(line).features) {
      const Attribute attribute = compilation_.declare_attribute(feature.attribute, line);
      const auto fail = [&](std::string_view cause) { line.source->fail(feature.span, cause); };
      if (seen[attribute]) fail("this attribute is there already");
      if ((seen & program_.cores).any() && program_.cores[attribute]) fail("a second core attribute");
      if (attribute == core_attribute) fail("an entry names its core attribute, such as noun");
      if ((attribute == prn_attribute || attribute == wrn_attribute) && !feature.items.empty()) {
        fail("the motor fills this in; leave it empty");
      }
      seen |= bit(attribute);
      for (const syntax::Item& item : feature.items) check(item, line, variables);
    }
    if (needs_surface && !seen[sur_attribute]) line.fail("an entry needs a surface, as in sur: sleeps");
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

  Replacements replacements_of(const Line& row, const Shell& shell) {
    if (row.tokens.size() != shell.variables.size()) {
      row.fail(fmt::format("expected {} values, for ${}, but found {}; several for one variable go in braces",
                           shell.variables.size(), fmt::join(shell.variables, " $"), row.tokens.size()));
    }
    Replacements replacements;
    for (std::size_t i = 0; i < row.tokens.size(); ++i) {
      const Token& token = row.tokens[i];
      if (token.kind == Token::Kind::pattern)
        row.fail(token, "expected a value for the shell, not a proplet");
      const auto& variables = compilation_.definition.variables.restrictions;
      const auto listed = token.kind == Token::Kind::word && token.text.starts_with('$')
                              ? variables.find(token.text.substr(1))
                              : variables.end();
      const std::vector<std::string> texts =
          listed == variables.end() ? row.texts(i, "a value") : listed->second;
      if (std::ranges::count(texts, "") > 0) row.fail("a value cannot be empty");
      replacements[shell.variables[i]] = compilation_.constants(texts);
    }
    return replacements;
  }

  Node node_of(const syntax::Pattern& proplet, const Replacements& replacements, const Line& row) {
    Node node = program_.blank_node();
    for (const syntax::Feature& feature : proplet.features) {
      const Attribute attribute = compilation_.attribute(feature.attribute, row, row.span());
      if (program_.cores[attribute]) node.kind = attribute;
      node.add_attribute(attribute);
      for (const syntax::Item& item : feature.items) {
        const syntax::Atom& atom = item.alternatives.front();
        if (atom.kind == syntax::Atom::Kind::variable) {
          for (const Term& term : replacements.at(atom.text)) node.push_back(attribute, term);
        } else if (atom.kind == syntax::Atom::Kind::gap) {
          node.push_back(attribute, {.kind = Term::Kind::gap, .symbol = program_.symbols.intern("#")});
        } else if (atom.kind != syntax::Atom::Kind::nil) {
          if (atom.text.empty()) row.fail("a value cannot be empty");
          node.push_back(attribute, compilation_.constant(atom.text));
        }
      }
    }
    return node;
  }

  /// One entry for each surface, so none for a form that the word lacks.
  void add_entries(const syntax::Pattern& proplet, Replacements replacements, const Line& row) {
    const Node with_all_surfaces = node_of(proplet, replacements, row);
    const auto& items = std::ranges::find(proplet.features, "sur", &syntax::Feature::attribute)->items;
    for (const Term& term : with_all_surfaces[sur_attribute].view()) {
      // Wherever else the surface's variable stands, it means this one.
      if (items.size() == 1 && items[0].alternatives[0].kind == syntax::Atom::Kind::variable)
        replacements[items[0].alternatives[0].text] = {term};
      Node node = node_of(proplet, replacements, row);
      if (node.kind != core_attribute && node[node.kind].empty()) row.fail("the core value is missing");
      const std::string surface = text_of(term, program_.symbols);
      node.assign(sur_attribute, Term::of(surface, program_.symbols));
      program_.entries_by_surface[surface].push_back(program_.entries.size());
      program_.entries.push_back(std::move(node));
      for (std::size_t space = surface.find(' '); space != std::string::npos;
           space = surface.find(' ', space + 1))
        program_.phrase_starts.insert(text::lower(surface.substr(0, space)));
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
    if (declaration.head.keyword() == "open") compiler.add_open_class(declaration);
    if (declaration.head.keyword() == "shape") compiler.add_shape(declaration);
  }
  for (const words::Trait& trait : compilation.program.vocabulary->traits()) compiler.add_trait(trait);
}

}  // namespace proplet::hearing
