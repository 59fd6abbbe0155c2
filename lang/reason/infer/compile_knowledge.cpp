// Compiles a `grammar infer`.

#include <fmt/core.h>

#include <algorithm>

#include "lang/lag/compiled.hpp"
#include "lang/meaning/facts/knowledge.hpp"
#include "lang/reason/infer/pattern_compiler.hpp"
#include "storage/base/text.hpp"

namespace proplet::grammar {
namespace {

using inference::Condition;
using inference::Knowledge;
using inference::Pattern;
using inference::Reach;
using inference::Words;
using syntax::Atom;

constexpr std::size_t max_conditions = 50;
constexpr std::size_t max_instances = 20'000;

constexpr std::array<std::pair<std::string_view, Condition::Kind>, 6> condition_keywords = {{
    {"if", Condition::Kind::event},
    {"while", Condition::Kind::holding},
    {"unless", Condition::Kind::lacking},
    {"last", Condition::Kind::onset},
    {"before", Condition::Kind::before},
    {"after", Condition::Kind::after},
}};

using Table = std::vector<TableRow>;

bool mentions(const Declaration& declaration, const std::string& variable) {
  for (const Line& line : declaration.body) {
    for (const Token& token : line.tokens) {
      for (const syntax::Feature& feature : token.pattern.features) {
        if (feature.attribute == variable) return true;
        for (const syntax::Item& item : feature.items) {
          for (const Atom& atom : item.alternatives) {
            if (atom.kind == Atom::Kind::variable && atom.text == variable) return true;
          }
        }
      }
    }
  }
  return false;
}

int integer_at(const Line& line, std::size_t index, std::string_view what) {
  const std::optional<std::int64_t> number = text::parse_integer(line.text(index, what));
  if (!number || *number < -1'000'000 || *number > 1'000'000)
    line.fail(line.tokens[index], fmt::format("expected {}", what));
  return static_cast<int>(*number);
}

class Compiler {
 public:
  explicit Compiler(const Definition& definition) : definition_(definition) {
    if (!definition.rules.empty())
      definition.rules.front().declaration.head.fail("an inference has no package: write inference NAME");
    for (const Declaration& declaration : definition.others) {
      if (declaration.head.keyword() == "table") read_table(declaration);
    }
    for (const Declaration& declaration : definition.others) read(declaration);
  }

  Knowledge knowledge;
  std::vector<Rule> network;  // of the inferences as they were written

 private:
  void read(const Declaration& declaration) {
    const Line& line = declaration.head;
    const std::string_view keyword = line.keyword();
    if (keyword == "table") return;
    if (keyword == "inference") return read_inference(declaration);
    if (keyword == "times") return read_times(declaration);
    if (keyword == "state") {
      read_state(line);
    } else if (keyword == "passing") {
      PatternCompiler patterns(definition_, no_row_);
      Pattern shape = patterns.compile(line, 1);
      line.expect_end(2);
      knowledge.passing_events.push_back({.conclusion = std::move(shape), .variables = patterns.variables()});
    } else if (keyword == "covers" || keyword == "property") {
      for (const std::string& word : line.texts(1, "a word")) {
        Words& known = (keyword == "covers" ? knowledge.covered : knowledge.properties)[word];
        known = known.with(words_at(line, 2)).with(keyword == "covers" ? Words::one(word) : Words());
      }
      line.expect_end(3);
    } else {
      line.fail("expected inference, state, passing, covers, property, times, table or variable");
    }
    refuse_body(declaration);
  }

  [[nodiscard]] Words words_at(const Line& line, std::size_t index) const {
    Words all;
    for (const std::string& word : line.texts(index, "words in braces")) {
      if (!word.starts_with('$')) {
        all = all.with(Words::one(word));
        continue;
      }
      const auto declared = definition_.variables.restrictions.find(word.substr(1));
      if (declared == definition_.variables.restrictions.end())
        line.fail(line.tokens[index], fmt::format("there is no line variable {} {{...}}", word));
      all = all.with(Words(declared->second));
    }
    return all;
  }

  /// A second table with the same variables adds rows.
  void read_table(const Declaration& declaration) {
    const Line& head = declaration.head;
    std::vector<std::string> names;
    for (std::size_t i = 1; i == 1 || i < head.tokens.size(); ++i) {
      const std::string& name = head.text(i, "a variable, such as $X");
      if (!name.starts_with('$')) head.fail(head.tokens[i], "expected a variable, such as $X");
      names.push_back(name.substr(1));
    }
    if (declaration.body.empty()) head.fail("expected indented rows under this line");
    for (const Line& line : declaration.body) {
      TableRow& row = tables_[names].emplace_back();
      for (std::size_t i = 0; i < names.size(); ++i) row[names[i]] = line.text(i, "a word for $" + names[i]);
      line.expect_end(names.size());
    }
  }

  void read_times(const Declaration& declaration) {
    declaration.head.expect_end(1);
    for (const Line& line : declaration.body) {
      for (const std::string& phrase : line.texts(0, "a time phrase")) {
        knowledge.times.push_back(
            {phrase, integer_at(line, 1, "a number of days"), integer_at(line, 2, "an hour")});
      }
      line.expect_end(3);
    }
  }

  void read_state(const Line& line) {
    PatternCompiler patterns(definition_, no_row_);
    const Pattern shape = patterns.compile(line, 1);
    if (shape.negated || shape.places.size() != 2)
      line.fail(line.tokens[1], "a state has a verb and two roles");
    if (!line.has_word(2, "of")) line.fail("expected of and a variable: what has one such state at a time");
    const std::string& name = line.text(3, "a variable");
    const std::optional<std::size_t> key =
        name.starts_with('$') ? patterns.find(name.substr(1)) : std::nullopt;
    if (!key) line.fail(line.tokens[3], "expected a variable of the pattern");
    line.expect_end(4);
    const std::size_t index = shape.places[0].slot.variable == key ? 0 : 1;
    knowledge.states.push_back({shape.verbs, shape.places[index].names, shape.places[1 - index].names});
  }

  void read_inference(const Declaration& declaration) {
    const Line& head = declaration.head;
    const Token& name = head.expect(1, Token::Kind::word, "the inference's name");
    if (std::ranges::find(network, name.text, &Rule::name) != network.end())
      head.fail(name, fmt::format("there is already an inference {}", name.text));
    const Reach reach = head.has_word(2, "fallback") ? Reach::fallback
                        : head.has_word(2, "guess")  ? Reach::guess
                                                     : Reach::direct;
    head.expect_end(reach == Reach::direct ? 2 : 3);
    network.push_back({name.text, {}, declaration});
    for (const TableRow& row : rows_for(declaration))
      instantiate(declaration, {.name = name.text, .reach = reach}, row);
  }

  /// Every combination of the rows of the tables that it uses.
  [[nodiscard]] Table rows_for(const Declaration& declaration) const {
    Table combined(1);
    for (const auto& [names, table] : tables_) {
      if (std::ranges::none_of(names, [&](const std::string& name) { return mentions(declaration, name); }))
        continue;
      if (knowledge.rules.size() + combined.size() * table.size() > max_instances) {
        throw Error(ErrorKind::limit,
                    declaration.head.source->describe(
                        declaration.head.span(),
                        fmt::format("with their tables, the inferences may make {} rules", max_instances)));
      }
      for (const TableRow& earlier : std::exchange(combined, {})) {
        for (const TableRow& row : table) combined.emplace_back(earlier).insert(row.begin(), row.end());
      }
    }
    return combined;
  }

  /// Makes a rule of each conclusion.
  void instantiate(const Declaration& declaration, inference::Rule rule, const TableRow& row) {
    PatternCompiler patterns(definition_, row);
    bool has_concluded = false;
    for (const Line& line : declaration.body) {
      const std::string_view keyword = line.keyword();
      line.expect_end(line.has_word(1, "not") ? 3 : 2);
      if (keyword == "then" || keyword == "answers") {
        rule.conclusion = patterns.compile(line, 1, true);
        rule.only_if_asked = keyword == "answers";
        rule.variables = patterns.variables();
        knowledge.rules.push_back(rule);
        has_concluded = true;
        continue;
      }
      const auto* known =
          std::ranges::find_if(condition_keywords, [&](const auto& entry) { return entry.first == keyword; });
      if (known == condition_keywords.end())
        line.fail("expected if, while, unless, last, before, after, then or answers");
      if (has_concluded) line.fail("the conditions come before the conclusions");
      if (rule.conditions.size() == max_conditions)
        line.fail(fmt::format("an inference has at most {} conditions", max_conditions));
      if (known->second >= Condition::Kind::before && !rule.trigger())
        line.fail("this needs a time: put a line with if or last before it");
      rule.conditions.push_back({known->second, patterns.compile(line, 1)});
    }
    if (!has_concluded) declaration.head.fail("this inference has no line with then or answers");
  }

  const Definition& definition_;
  const TableRow no_row_;
  std::map<std::vector<std::string>, Table> tables_;
};

/// An inference is followed by those that can use what it concludes.
void connect(const Knowledge& knowledge, std::vector<Rule>& network) {
  std::map<std::string_view, std::size_t> indexes;
  for (const Rule& rule : network) indexes.emplace(rule.name, indexes.size());
  std::map<std::string_view, std::vector<const inference::Rule*>> by_verb;
  for (const inference::Rule& rule : knowledge.rules) by_verb[rule.conclusion.verbs.first()].push_back(&rule);
  for (const inference::Rule& user : knowledge.rules) {
    for (const Condition& condition : user.conditions) {
      const Pattern goal = condition.pattern.goal(inference::Binding(user.variables));
      for (const std::string& verb : goal.verbs.all()) {
        for (const inference::Rule* rule : by_verb[verb]) {
          std::vector<std::size_t>& package = network[indexes[rule->name]].package;
          if ((package.empty() || package.back() != indexes[user.name]) && rule->serve(goal))
            package.push_back(indexes[user.name]);
        }
      }
    }
  }
}

}  // namespace

void compile_infer(Compiled& grammar) {
  Compiler compiler(grammar.definition);
  connect(compiler.knowledge, compiler.network);
  grammar.definition.rules = std::move(compiler.network);
  grammar.infer = std::make_shared<const Knowledge>(std::move(compiler.knowledge));
}

}  // namespace proplet::grammar
