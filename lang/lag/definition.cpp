// The declarations that mean the same in every kind of grammar.

#include "lang/lag/definition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "lang/lag/declarations.hpp"
#include "lang/lag/files.hpp"

namespace proplet::grammar {
namespace {

constexpr std::size_t max_rules = 10'000;

void refuse_offsets(const Line& line) {
  for (const Token& token : line.tokens) {
    for (const syntax::Feature& feature : token.pattern.features) {
      for (const syntax::Item& item : feature.items) {
        for (const syntax::Atom& atom : item.alternatives) {
          if (atom.offset != 0)
            line.source->fail(atom.span, "only a think grammar can count on from a variable");
        }
      }
    }
  }
}

std::string variable_at(const Line& line, std::size_t index) {
  const Token& token = line.expect(index, Token::Kind::word, "a variable, such as $X");
  if (!token.text.starts_with('$') || token.text.size() == 1)
    line.fail(token, "expected a variable, such as $X");
  return token.text.substr(1);
}

std::vector<std::string> values_at(const Line& line, std::size_t index) {
  const Token& list = line.expect(index, Token::Kind::list, "values in braces, such as {s3, p3}");
  if (list.members.empty()) line.fail(list, "expected at least one value");
  std::vector<std::string> values;
  values.reserve(list.members.size());
  for (const Token& member : list.members) values.push_back(member.text);
  return values;
}

void add_new(std::vector<std::string>& names, const std::string& name) {
  if (std::ranges::find(names, name) == names.end()) names.push_back(name);
}

void read_attributes(const Line& line, std::vector<std::string>& attributes) {
  for (std::size_t i = 1; i == 1 || i < line.tokens.size(); ++i) {
    add_new(attributes, line.expect(i, Token::Kind::word, "the name of an attribute").text);
  }
}

void read_variables(const Line& line, std::set<std::string>& variables) {
  for (std::size_t i = 1; i == 1 || i < line.tokens.size(); ++i) variables.insert(variable_at(line, i));
}

class Reader {
 public:
  Definition read(std::vector<Declaration> declarations) && {
    read_heading(declarations.front());
    for (Declaration& declaration : std::span(declarations).subspan(1)) {
      if (definition_.kind != "think") {
        refuse_offsets(declaration.head);
        std::ranges::for_each(declaration.body, refuse_offsets);
      }
      if (declaration.head.keyword() == "rule") {
        read_rule(std::move(declaration));
      } else if (read_common(declaration)) {
        refuse_body(declaration);
      } else {
        definition_.others.push_back(std::move(declaration));
      }
    }
    for (const std::vector<State>* states : {&definition_.starts, &definition_.finals}) {
      if (!definition_.has_states() && !states->empty())
        states->front().line.fail("this kind of grammar has no states");
    }
    if (definition_.has_states() && definition_.starts.empty() && !has_model(definition_))
      definition_.heading.fail("the grammar has no start state");
    for (const auto& [name, lines] : packages_) {
      if (rule_indexes_.contains(name))
        lines.front().fail(lines.front().tokens[1], "a rule has this name too");
      for (const Line& line : lines) static_cast<void>(rules_named(line));
    }
    for (Rule& rule : definition_.rules) rule.package = rules_named(rule.declaration.head);
    for (State& state : definition_.starts) state.rules = rules_named(state.line);
    for (State& state : definition_.finals) state.rules = rules_named(state.line);
    return std::move(definition_);
  }

 private:
  void read_heading(const Declaration& declaration) {
    const Line& line = definition_.heading = declaration.head;
    definition_.kind = line.expect(1, Token::Kind::word, "its kind, such as hear").text;
    if (line.tokens.size() > 2) {
      definition_.description = line.expect(2, Token::Kind::quoted, "a description in double quotes").text;
    }
    line.expect_end(3);
    refuse_body(declaration);
  }

  /// False if it is the kind's own.
  bool read_common(const Declaration& declaration) {
    const Line& line = declaration.head;
    const std::string_view keyword = line.keyword();
    syntax::VariableRules& variables = definition_.variables;
    if (keyword == "grammar") line.fail("a file has one grammar line, its first");
    if (keyword == "core") {
      read_attributes(line, definition_.core_attributes);
    } else if (keyword == "links") {
      read_attributes(line, definition_.link_attributes);
    } else if (keyword == "bookkeeping") {
      read_attributes(line, definition_.bookkeeping_attributes);
    } else if (keyword == "sequence") {
      read_variables(line, variables.sequences);
    } else if (keyword == "parameter") {
      read_variables(line, variables.parameters);
    } else if (keyword == "variable") {
      std::vector<std::string>& allowed = variables.restrictions[variable_at(line, 1)];
      for (const std::string& value : values_at(line, 2)) add_new(allowed, value);
      line.expect_end(3);
    } else if (keyword == "agree") {
      variables.agreements.push_back(
          {variable_at(line, 1), values_at(line, 2), variable_at(line, 3), values_at(line, 4)});
      line.expect_end(5);
    } else if (keyword == "package") {
      const Token& name = line.expect(1, Token::Kind::word, "the package's name");
      static_cast<void>(line.expect(2, Token::Kind::list, "its rules, in braces"));
      line.expect_end(3);
      packages_[name.text].push_back(line);
    } else if (keyword == "start" || keyword == "final") {
      read_state(line, keyword == "start");
    } else if ((keyword == "speak" || keyword == "dialogue") && definition_.kind == "hear") {
      read_companion(declaration, keyword == "speak" ? definition_.speaker : definition_.dialogue);
    } else if (keyword == "lift" && (definition_.kind == "hear" || definition_.kind == "speak")) {
      read_companion(declaration, definition_.lift);
    } else if (keyword == "fallback" && definition_.kind == "hear") {
      read_companion(declaration, definition_.fallback);
    } else {
      return false;
    }
    return true;
  }

  void read_companion(const Declaration& declaration, std::optional<Line>& named) const {
    const Line& line = declaration.head;
    if (named && named->source == line.source)
      line.fail(fmt::format("a {} grammar names one {} grammar", definition_.kind, line.keyword()));
    expect_name(declaration, fmt::format("the name of a {} grammar", line.keyword()));
    // The main file's choice wins over that of a file which it includes.
    if (!named || named->source != definition_.heading.source) named = line;
  }

  void read_state(const Line& line, bool is_start) {
    State state{{}, {}, line};
    std::size_t at = 1;
    for (; at < line.tokens.size() && line.tokens[at].kind == Token::Kind::pattern; ++at) {
      state.patterns.push_back(line.tokens[at].pattern);
    }
    if (is_start || at == 1 || at < line.tokens.size()) {
      static_cast<void>(line.expect(at, Token::Kind::list,
                                    at == 1 ? "a pattern in brackets" : "rules in braces, such as {r1, r2}"));
    }
    line.expect_end(at + 1);
    (is_start ? definition_.starts : definition_.finals).push_back(std::move(state));
  }

  void read_rule(Declaration declaration) {
    const Line& line = declaration.head;
    const Token& name = line.expect(1, Token::Kind::word, "the rule's name");
    static_cast<void>(line.expect(2, Token::Kind::list, "its package: the rules that may follow, in braces"));
    line.expect_end(3);
    const auto [known, is_new] = rule_indexes_.emplace(name.text, definition_.rules.size());
    if (!is_new) {
      const Line& first = definition_.rules[known->second].declaration.head;
      line.fail(name, fmt::format("there is already a rule {}\n{}", name.text,
                                  first.source->describe(first.tokens[1].span, "this is the first")));
    }
    if (definition_.rules.size() == max_rules) {
      throw Error(ErrorKind::limit,
                  line.source->describe(name.span, fmt::format("a grammar has at most {} rules", max_rules)));
    }
    definition_.rules.push_back({known->first, {}, std::move(declaration)});
  }

  /// Those in the list that ends the line, if one does, with each named package replaced by its rules.
  [[nodiscard]] std::vector<std::size_t> rules_named(const Line& line) const {
    std::vector<std::size_t> rules;
    std::set<std::string_view> seen;
    std::vector<std::pair<const Line*, const Token*>> pending;
    const auto await = [&](const Line& list) {
      std::set<std::string_view> names;
      for (const Token& name : list.tokens.back().members) {
        if (!names.insert(name.text).second)
          list.fail(name, fmt::format("{} is in this list twice", name.text));
      }
      const std::vector<Token>& members = list.tokens.back().members;
      for (auto name = members.rbegin(); name != members.rend(); ++name) pending.emplace_back(&list, &*name);
    };
    for (await(line); !pending.empty();) {
      const auto [list, name] = pending.back();
      pending.pop_back();
      if (!seen.insert(name->text).second) continue;
      if (const auto package = packages_.find(name->text); package != packages_.end()) {
        std::for_each(package->second.rbegin(), package->second.rend(), await);
        continue;
      }
      const auto found = rule_indexes_.find(name->text);
      if (found == rule_indexes_.end()) fail_unknown_rule(*list, *name);
      rules.push_back(found->second);
    }
    return rules;
  }

  [[noreturn]] void fail_unknown_rule(const Line& line, const Token& name) const {
    std::vector<std::string> names;
    names.reserve(definition_.rules.size());
    for (const Rule& rule : definition_.rules) names.push_back(rule.name);
    line.fail(name, fmt::format("there is no rule {}{}", name.text, syntax::suggestion(name.text, names)));
  }

  Definition definition_;
  std::map<std::string, std::size_t> rule_indexes_;
  std::map<std::string, std::vector<Line>> packages_;
};

}  // namespace

void refuse_body(const Declaration& declaration) {
  if (declaration.body.empty()) return;
  declaration.body.front().fail(
      fmt::format("this line is indented, but nothing goes under {}", declaration.head.keyword()));
}

const Token& expect_name(const Declaration& declaration, std::string_view what) {
  const Line& line = declaration.head;
  const bool is_quoted = line.tokens.size() > 1 && line.tokens[1].kind == Token::Kind::quoted;
  const Token& name = line.expect(1, is_quoted ? Token::Kind::quoted : Token::Kind::word, what);
  line.expect_end(2);
  refuse_body(declaration);
  return name;
}

Definition read_definition(std::string_view name_or_path, const std::filesystem::path& beside) {
  const Origin origin = find_grammar(name_or_path, beside);
  std::vector<std::string> notices;
  Definition definition = Reader().read(gather_declarations(read_source(origin, notices), origin, notices));
  definition.notices = std::move(notices);
  if (origin.built_in != nullptr) {
    definition.name = origin.built_in->name;
  } else {
    definition.name = origin.file.stem().string();
    definition.folder = origin.file.has_parent_path() ? origin.file.parent_path() : ".";
  }
  return definition;
}

Definition parse_definition(std::string_view text, const std::string& name) {
  std::vector<std::string> notices;
  Definition definition = Reader().read(gather_declarations({std::string(text), name}, {}, notices));
  definition.notices = std::move(notices);
  definition.name = name;
  return definition;
}

}  // namespace proplet::grammar
