// From the declarations of a completion grammar to its Language.

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>

#include "lang/la/complete/language.hpp"
#include "lang/la/complete/procedures.hpp"
#include "lang/lag/compiled.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::completing {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;
using Role = Entry::Role;

constexpr std::size_t max_inputs = 32;
constexpr std::size_t max_rules = 10'000;

/// The proplets of a structure have a use of their own for these.
bool is_taken(std::string_view attribute) {
  constexpr std::array<std::string_view, 3> own = {"sur", "sem", "value"};
  const auto is_in = [&](const auto& names) { return std::ranges::find(names, attribute) != names.end(); };
  return is_in(own) || is_in(spelling::standard_links) || is_in(spelling::standard_kinds) ||
         spelling::is_reserved(attribute);
}

Type type_of_pattern(const Line& line, const Token& token) {
  Type type;
  for (const syntax::Feature& feature : token.pattern.features) {
    const bool is_one = feature.path == syntax::Path::none && feature.items.size() == 1 &&
                        !feature.items[0].negated && feature.items[0].alternatives.size() == 1;
    const syntax::Atom* atom = is_one ? feature.items[0].alternatives.data() : nullptr;
    if (atom == nullptr || atom->text.empty() ||
        (atom->kind != syntax::Atom::Kind::word && atom->kind != syntax::Atom::Kind::quoted))
      line.source->fail(feature.span, "a feature of a type has one plain value, as in prep: VAN");
    if (is_taken(feature.attribute)) line.source->fail(feature.span, "a type cannot have this attribute");
    if (!type.features.emplace(feature.attribute, atom->text).second)
      line.source->fail(feature.span, "the type has this attribute twice");
  }
  const auto category = type.features.extract("cat");
  if (!category) line.fail(token, "a type needs its cat, as in [cat: NUM, prep: VAN]");
  type.category = category.mapped();
  return type;
}

class Compiler {
 public:
  explicit Compiler(grammar::Compiled& grammar) : grammar_(grammar) {}

  Language compile() && {
    const grammar::Definition& definition = grammar_.definition;
    if (!definition.rules.empty())
      definition.rules[0].declaration.head.fail("a rule here starts with depending or nondepending");
    // Settings and classes hold for the whole grammar, wherever they stand.
    std::vector<const Declaration*> others;
    for (const Declaration& declaration : definition.others) {
      if (!read_setting(declaration)) others.push_back(&declaration);
    }
    std::vector<const Line*> bindings;
    for (const Declaration* declaration : others) {
      const Line& line = declaration->head;
      if (line.keyword() == "depending" || line.keyword() == "nondepending") {
        read_rule(*declaration);
        continue;
      }
      if (line.keyword() == "does") {
        bindings.push_back(&line);
      } else {
        read_words(line);
      }
      grammar::refuse_body(*declaration);
    }
    if (language_.rules.empty()) definition.heading.fail("the grammar has no depending or nondepending rule");
    for (const Line* line : bindings) bind(*line);
    check_rules();
    return std::move(language_);
  }

 private:
  bool read_setting(const Declaration& declaration) {
    const Line& line = declaration.head;
    if (line.keyword() == "ignore-case") {
      line.expect_end(1);
      language_.ignores_case = true;
    } else if (line.keyword() == "interpret") {
      is_delayed_ = line.has_word(1, "delayed");
      if (!is_delayed_ && !line.has_word(1, "instant")) line.fail("expected interpret instant, or delayed");
      line.expect_end(2);
    } else if (line.keyword() == "punctuation") {
      std::vector<std::string>& marks = language_.tokeniser.punctuation;
      for (std::size_t at = 1; at == 1 || at < line.tokens.size(); ++at) marks.push_back(word_at(line, at));
      std::ranges::sort(marks, std::greater());  // a mark comes before its prefixes
    } else if (line.keyword() == "class") {
      std::vector<std::string>& members = classes_[line.text(1, "the class's name")];
      std::ranges::move(line.texts(2, "its procedures, in braces"), std::back_inserter(members));
      line.expect_end(3);
    } else {
      return false;
    }
    grammar::refuse_body(declaration);
    return true;
  }

  static const std::string& word_at(const Line& line, std::size_t at) {
    const std::string& word = line.text(at, "a word, or text in quotes");
    if (word.empty()) line.fail(line.tokens[at], "expected a word, or text in quotes");
    return word;
  }

  TypeId type_at(const Line& line, std::size_t at) {
    const bool is_pattern = at < line.tokens.size() && line.tokens[at].kind == Token::Kind::pattern;
    const Type type = is_pattern ? type_of_pattern(line, line.tokens[at])
                                 : Type{line.expect(at, Token::Kind::word, "a type, such as NUM").text};
    const auto [known, is_new] = type_ids_.emplace(type, language_.types.size());
    if (is_new) language_.types.push_back(type);
    return known->second;
  }

  void require_one_word(const Line& line, const Token& token, const std::string& word) const {
    if (language_.tokeniser.split(word).size() != 1)
      line.fail(token, fmt::format("'{}' would not be read as one word", word));
  }

  void add_entry(const Line& line, const Token& token, Entry entry) {
    require_one_word(line, token, entry.spelling);
    if (!language_.entry_by_key.emplace(language_.key(entry.spelling), language_.entries.size()).second)
      line.fail(token, fmt::format("'{}' already has a rule or a type, and a word has one", entry.spelling));
    language_.entries.push_back(std::move(entry));
  }

  void read_words(const Line& line) {
    const std::string_view keyword = line.keyword();
    if (keyword == "brackets") {
      const auto& pair = language_.brackets.emplace_back(word_at(line, 1), word_at(line, 2));
      line.expect_end(3);
      add_entry(line, line.tokens[1], {Role::opening, pair.first});
      add_entry(line, line.tokens[2], {Role::closing, pair.second});
      return;
    }
    if (keyword != "argument" && keyword != "dummy" && keyword != "learn") {
      const std::vector<std::string> known = {"argument", "brackets",     "class",       "depending",
                                              "does",     "dummy",        "ignore-case", "interpret",
                                              "learn",    "nondepending", "punctuation"};
      line.fail(line.tokens[0],
                "a completion grammar has no such declaration" + syntax::suggestion(keyword, known));
    }
    const Role role = keyword == "argument" ? Role::constant
                      : keyword == "dummy"  ? Role::dummy
                                            : Role::variable;
    const TypeId type = type_at(line, 1);
    if (line.has_word(2, "matching")) return read_open_class(line, {role, type});
    for (const std::string& word : line.texts(2, "words in braces, or matching \"REGEX\""))
      add_entry(line, line.tokens[2], {role, word, type});
    line.expect_end(3);
  }

  void read_open_class(const Line& line, OpenClass open) {
    const Token& shape = line.expect(3, Token::Kind::quoted, "a regular expression in double quotes");
    open.shape = grammar::compile_regex(*line.source, shape.span, shape.text, language_.ignores_case);
    if (line.has_word(4, "like")) open.samples = line.texts(5, "some such words, in braces");
    line.expect_end(line.has_word(4, "like") ? 6 : 4);
    for (const std::string& sample : open.samples) {
      require_one_word(line, line.tokens[5], sample);
      if (!RE2::FullMatch(sample, *open.shape))
        line.fail(line.tokens[5], fmt::format("'{}' does not match the expression", sample));
    }
    language_.open_classes.push_back(std::move(open));
  }

  /// A word, a class, or a list of either.
  [[nodiscard]] std::vector<std::string> procedures_at(const Line& line, std::size_t at) const {
    std::vector<std::string> words;
    for (std::string& name : line.texts(at, "a procedure, a class, or procedures in braces")) {
      if (const auto found = classes_.find(name); found != classes_.end()) {
        words.insert(words.end(), found->second.begin(), found->second.end());
      } else {
        words.push_back(std::move(name));
      }
    }
    if (words.empty()) line.fail(line.tokens[at], "expected at least one procedure");
    return words;
  }

  void read_rule(const Declaration& declaration) {
    const Line& line = declaration.head;
    if (language_.rules.size() == max_rules) {
      throw Error(
          ErrorKind::limit,
          line.source->describe(line.span(), fmt::format("a grammar has at most {} rules", max_rules)));
    }
    Rule rule{.is_depending = line.keyword() == "depending", .is_delayed = is_delayed_, .line = line};
    std::size_t at = 1;
    for (; at < line.tokens.size() && !line.has_word(at, "->"); ++at)
      rule.inputs.push_back(type_at(line, at));
    if (rule.inputs.empty() || !line.has_word(at, "->") || !line.has_word(at + 2, "->"))
      line.fail("expected INPUTS -> PROCEDURES -> OUTPUT, as in NUM NUM -> {PLUS MIN} -> NUM");
    if (rule.inputs.size() > max_inputs) line.fail(fmt::format("a rule has at most {} inputs", max_inputs));
    rule.words = procedures_at(line, at + 1);
    rule.output = type_at(line, at + 3);
    line.expect_end(at + 4);
    if (rule.is_depending && rule.output != rule.inputs[0])
      line.fail(line.tokens[at + 3], "the output of a depending procedure is its first input");
    for (const Line& option : declaration.body) read_option(option, rule);
    for (const std::string& word : rule.words)
      add_entry(line, line.tokens[at + 1], {Role::procedure, word, rule.output, language_.rules.size()});
    language_.rules.push_back(std::move(rule));
  }

  static void read_option(const Line& line, Rule& rule) {
    const std::string_view option = line.keyword();
    if (option == "instant" || option == "delayed") {
      rule.is_delayed = option == "delayed";
    } else if (option == "not-generated") {
      rule.is_generated = false;
    } else if (option == "postfix" || option == "leading") {
      if (rule.is_depending) line.fail("a depending procedure stands after its first input");
      (option == "postfix" ? rule.is_postfix : rule.is_leading) = true;
      if (rule.is_postfix && rule.is_leading) line.fail("a procedure is not both postfix and leading");
    } else {
      line.fail("expected instant, delayed, postfix, leading or not-generated");
    }
    line.expect_end(1);
  }

  void bind(const Line& line) {
    const std::string& name = word_at(line, 1);
    for (const std::string& word : procedures_at(line, 2)) {
      const auto found = language_.entry_by_key.find(language_.key(word));
      if (found == language_.entry_by_key.end() || language_.entries[found->second].role != Role::procedure)
        line.fail(line.tokens[2], fmt::format("no rule has the procedure '{}'", word));
      Entry& entry = language_.entries[found->second];
      if (!entry.procedure.empty())
        line.fail(line.tokens[2], fmt::format("'{}' already does {}", word, entry.procedure));
      entry.procedure = name;
      const std::size_t inputs = language_.rules[entry.rule].inputs.size();
      const BuiltIn* built_in = find_built_in(name);
      if (built_in != nullptr && built_in->inputs != 0 && built_in->inputs != inputs) {
        line.fail(line.tokens[1], fmt::format("{} takes {} of the inputs, but the rule of '{}' has {}", name,
                                              built_in->inputs, word, inputs));
      }
    }
    line.expect_end(3);
    if (find_built_in(name) == nullptr) {
      grammar_.warnings.push_back(line.source->describe(
          line.tokens[1].span, fmt::format("{} is not built in, so a program must define it", name)));
    }
  }

  void check_rules() {
    std::vector<bool> is_supplied(language_.types.size());
    for (const OpenClass& open : language_.open_classes) is_supplied[open.type] = true;
    for (const Entry& entry : language_.entries) {
      if (entry.role == Role::procedure && entry.procedure.empty()) {
        language_.rules[entry.rule].line.fail(
            fmt::format("'{0}' does nothing: add a line such as does same {{{0}}}", entry.spelling));
      }
      if (entry.role != Role::opening && entry.role != Role::closing &&
          (entry.role != Role::procedure || !language_.rules[entry.rule].is_depending))
        is_supplied[entry.type] = true;
    }
    for (const Rule& rule : language_.rules) {
      for (std::size_t slot = 0; slot < rule.inputs.size(); ++slot) {
        if (is_supplied[rule.inputs[slot]]) continue;
        grammar_.warnings.push_back(rule.line.source->describe(
            rule.line.tokens[slot + 1].span, "no argument has this type, and no procedure gives it"));
      }
    }
  }

  grammar::Compiled& grammar_;
  Language language_;
  std::map<Type, TypeId> type_ids_;
  std::map<std::string, std::vector<std::string>> classes_;
  bool is_delayed_ = false;
};

}  // namespace
}  // namespace proplet::completing

void proplet::grammar::compile_complete(Compiled& grammar) {
  grammar.complete = std::make_shared<const completing::Language>(completing::Compiler(grammar).compile());
  grammar.lexical_entries = grammar.complete->entries.size();
}
