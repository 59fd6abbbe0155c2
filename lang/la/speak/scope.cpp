#include "lang/la/speak/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "storage/base/spelling.hpp"

namespace proplet::speaking {
namespace {

using AtomKind = syntax::Atom::Kind;
using grammar::Token;

// Matching and reading recurse this deep.
constexpr std::size_t max_scope_size = 500;
constexpr std::size_t max_call_nesting = 32;

bool may_be_read(std::string_view attribute) {
  constexpr std::array<std::string_view, 6> built_in = {"core", "kind", "prn", "area", "mode", "subject"};
  return std::ranges::count(built_in, attribute) > 0 ||
         (attribute != "sur" && !spelling::is_reserved(attribute));
}

/// A form's tokens, with the signs ( ) + cut out of its words.
std::vector<Token> pieces_of(const grammar::Line& line, std::size_t first) {
  std::vector<Token> pieces;
  for (const Token& token : std::span(line.tokens).subspan(first)) {
    if (token.kind == Token::Kind::quoted) {
      pieces.push_back(token);
      continue;
    }
    if (token.kind != Token::Kind::word) line.fail(token, "expected a word, a variable or a function's call");
    for (std::size_t at = 0, end = 0; at < token.text.size(); at = end) {
      end = std::max(at + 1, std::min(token.text.find_first_of("()+", at), token.text.size()));
      pieces.push_back(
          {.text = token.text.substr(at, end - at), .span = {token.span.begin + at, token.span.begin + end}});
    }
  }
  return pieces;
}

class FormReader {
 public:
  FormReader(const Scope& scope, FunctionNames& functions, const grammar::Line& line, std::size_t first)
      : scope_(scope), functions_(functions), line_{line.source, pieces_of(line, first)} {
    if (line_.tokens.empty()) static_cast<void>(line.expect(first, Token::Kind::word, "a word form"));
  }

  Form read() {
    Form form = read_join(0);
    if (at_ < line_.tokens.size()) line_.fail(line_.tokens[at_], "expected + or the end of the line");
    return form;
  }

 private:
  bool take(std::string_view sign) {
    const bool found = at_ < line_.tokens.size() && line_.tokens[at_].kind == Token::Kind::word &&
                       line_.tokens[at_].text == sign;
    at_ += found ? 1 : 0;
    return found;
  }

  Form read_join(std::size_t depth) {
    Form join{Form::Kind::join};
    do {
      join.parts.push_back(read_term(depth));
    } while (take("+"));
    if (join.parts.size() == 1) return std::move(join.parts.front());
    return join;
  }

  Form read_term(std::size_t depth) {
    if (at_ < line_.tokens.size() && line_.tokens[at_].kind == Token::Kind::quoted) {
      return {Form::Kind::text, line_.tokens[at_++].text};
    }
    const Token& word =
        line_.expect(at_++, Token::Kind::word, depth == 0 ? "a word form" : "an argument or )");
    if (word.text.find_first_of("()+") == 0)
      line_.fail(word, "expected a word form; this sign goes in quotes");
    if (word.text.starts_with('$'))
      return {Form::Kind::variable, {}, scope_.bound(line_, word.span, word.text)};
    if (!take("(")) return {Form::Kind::text, word.text};

    if (depth == max_call_nesting)
      line_.fail(word, fmt::format("calls nest at most {} deep", max_call_nesting));
    Form call{Form::Kind::call, {}, function_named(word)};
    while (!take(")")) call.parts.push_back(read_join(depth + 1));
    const Function& function = functions_.functions[call.index];
    if (function.is_inflection && (call.parts.empty() || call.parts.size() > 2))
      line_.fail(word,
                 fmt::format("{} takes a word, and perhaps a value that asks for its variant", word.text));
    if (!function.is_table && !function.is_inflection && call.parts.size() != function.parameters) {
      line_.fail(word, fmt::format("the number of arguments of {} is {}, not {}", word.text,
                                   function.parameters, call.parts.size()));
    }
    return call;
  }

  std::size_t function_named(const Token& name) {
    const auto found = functions_.indexes.find(name.text);
    if (found != functions_.indexes.end()) return *functions_.called.insert(found->second).first;
    std::vector<std::string> names;
    names.reserve(functions_.functions.size());
    for (const Function& function : functions_.functions) names.push_back(function.name);
    line_.fail(name, fmt::format("there is no function or table {}{}", name.text,
                                 syntax::suggestion(name.text, names)));
  }

  const Scope& scope_;
  FunctionNames& functions_;
  grammar::Line line_;
  std::size_t at_ = 0;
};

}  // namespace

std::size_t Scope::variable(const std::string& name) {
  if (binds_) bound_.insert(name);
  const auto [found, is_new] = variables_.emplace(name, variables_.size());
  if (is_new) {
    const syntax::VariableRules& rules = definition_.variables;
    Variable& added = condition_.variables.emplace_back(Variable{name, rules.sequences.contains(name)});
    if (rules.restrictions.contains(name)) added.allowed = rules.restrictions.at(name);
  }
  return found->second;
}

void Scope::add_parameter(const std::string& name) { variable(name); }

std::size_t Scope::bound(const grammar::Line& line, syntax::Span span, const std::string& spelt) const {
  if (!spelt.starts_with('$')) line.source->fail(span, "expected a variable");
  if (!bound_.contains(spelt.substr(1)))
    line.source->fail(span, fmt::format("no pattern here binds {}", spelt));
  return variables_.at(spelt.substr(1));
}

Item Scope::read_item(const syntax::SourceText& source, const syntax::Item& written) {
  using Marking = Item::Marking;
  const Marking plain = marks_ == Marks::matter ? Marking::unmarked : Marking::either;
  Item item{.marking = written.negated ? Marking::marked : plain};
  for (const syntax::Atom& atom : written.alternatives) {
    if (atom.prn) source.fail(atom.span, "a grammar cannot name an address");
    if (atom.kind == AtomKind::word || atom.kind == AtomKind::quoted) {
      item.texts.push_back(atom.text);
    } else if (atom.kind == AtomKind::regex) {
      item.regexes.push_back(grammar::compile_regex(source, atom.span, atom.text, atom.ignore_case));
    } else if (atom.kind == AtomKind::gap) {
      item.gap = true;
    } else if (written.alternatives.size() > 1) {
      source.fail(atom.span, "only constants can be alternatives");
    } else if (atom.kind == AtomKind::nil) {
      source.fail(written.span, "NIL stands alone, or at the end of a list");
    } else if (atom.kind == AtomKind::variable) {
      item.variable = variable(atom.text);
      item.kind = is_sequence(item.variable) ? Item::Kind::sequence : Item::Kind::variable;
    } else {
      item.kind = atom.kind == AtomKind::any ? Item::Kind::any : Item::Kind::ellipsis;
      if (!written.negated) item.marking = Marking::either;
    }
  }
  return item;
}

ListPattern Scope::read_list(const syntax::SourceText& source, const syntax::Feature& feature) {
  if (feature.path != syntax::Path::none) source.fail(feature.span, "a speak grammar follows no paths");
  const std::string attribute =
      feature.attribute == "n/v" || feature.attribute == "a/v" ? "verb" : feature.attribute;
  if (!may_be_read(attribute)) {
    source.fail(feature.span, fmt::format("a speak grammar cannot read {}: it works from core values, "
                                          "grammatical values and links",
                                          attribute));
  }
  ListPattern list{attribute, {}};
  for (const syntax::Item& item : feature.items) {
    const bool is_nil =
        !item.negated && item.alternatives.size() == 1 && item.alternatives[0].kind == AtomKind::nil;
    if (!is_nil || &item != &feature.items.back()) list.items.push_back(read_item(source, item));
  }
  size_ += list.items.size() + 1;
  return list;
}

Pattern Scope::read_pattern(const syntax::SourceText& source, const syntax::Pattern& written) {
  Pattern pattern;
  if (!written.label.empty()) {
    pattern.self = variable(written.label);
    pattern.lists.push_back({"core", {{.kind = Item::Kind::variable, .variable = *pattern.self}}});
  }
  for (const syntax::Feature& feature : written.features) {
    const ListPattern& list = pattern.lists.emplace_back(read_list(source, feature));
    const bool is_kind = std::ranges::count(spelling::standard_kinds, list.attribute) > 0 ||
                         std::ranges::count(definition_.core_attributes, list.attribute) > 0;
    if (is_kind) pattern.kind = list.attribute;
    if ((is_kind || list.attribute == "core") && list.items.size() == 1 &&
        list.items[0].kind == Item::Kind::variable) {
      pattern.self = pattern.self.value_or(list.items[0].variable);
    }
    if (list.attribute != feature.attribute) {
      pattern.lists.push_back(
          {feature.attribute == "n/v" ? "fnc" : "mdd", {{Item::Kind::any}, {Item::Kind::ellipsis}}});
    }
  }
  if (++size_ > max_scope_size) {
    source.fail(written.span,
                fmt::format("patterns that match together have at most {} parts", max_scope_size));
  }
  return pattern;
}

void Scope::add_patterns(const grammar::Line& line, std::span<const Token> tokens) {
  for (const Token& token : tokens) {
    if (binds_ && token.kind == Token::Kind::word && token.text == "not" && &token != &tokens.back()) {
      binds_ = false;
      continue;
    }
    if (token.kind != Token::Kind::pattern) line.fail(token, "expected a pattern in brackets");
    (binds_ ? condition_.patterns : condition_.absent).push_back(read_pattern(*line.source, token.pattern));
    binds_ = true;
  }
}

Form Scope::read_form(const grammar::Line& line, std::size_t first) const {
  return FormReader(*this, functions_, line, first).read();
}

Condition Scope::finish() {
  for (const syntax::Agreement& agreement : definition_.variables.agreements) {
    if (!variables_.contains(agreement.variable) || !variables_.contains(agreement.other)) continue;
    condition_.variables[variables_[agreement.variable]].agreements.push_back(
        {agreement.values, variables_[agreement.other], agreement.other_values});
  }
  return std::move(condition_);
}

}  // namespace proplet::speaking
