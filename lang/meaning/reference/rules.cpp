#include "lang/meaning/reference/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace proplet::reference {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;

constexpr std::pair<std::string_view, Sorts Roles::*> role_names[] = {{"mention", &Roles::mention},
                                                                      {"name", &Roles::name},
                                                                      {"name-part", &Roles::name_part},
                                                                      {"title", &Roles::title},
                                                                      {"definite", &Roles::definite},
                                                                      {"plural", &Roles::plural},
                                                                      {"group", &Roles::group},
                                                                      {"reflexive", &Roles::reflexive},
                                                                      {"possessive", &Roles::possessive},
                                                                      {"loose", &Roles::loose},
                                                                      {"local", &Roles::local},
                                                                      {"predicate", &Roles::predicate},
                                                                      {"companion", &Roles::companion},
                                                                      {"identifying", &Roles::identifying},
                                                                      {"descriptor", &Roles::descriptor},
                                                                      {"classifier", &Roles::classifier},
                                                                      {"restriction", &Roles::restriction},
                                                                      {"promising", &Roles::promising},
                                                                      {"absolute", &Roles::absolute}};

constexpr std::array<std::string_view, 4> relation_names = {"head", "subject", "object", "modifier"};

class Compiler {
 public:
  explicit Compiler(const grammar::Definition& definition) : definition_(definition) {}

  void add_sort(const Declaration& declaration) {
    const std::string& name = declaration.head.text(1, "the name of a sort");
    declaration.head.expect_end(2);
    if (declaration.body.empty()) declaration.head.fail("expected one or more indented lines of tests");
    if (std::ranges::count(names_, name) == 0) names_.push_back(name);
    if (names_.size() > std::numeric_limits<Sorts>::digits)
      declaration.head.fail(fmt::format("a grammar may have {} sorts", std::numeric_limits<Sorts>::digits));
    const Sorts sort = sort_named(declaration.head, declaration.head.tokens[1], name);
    for (const auto& [role_name, role] : role_names) {
      if (name == role_name) rules_.roles.*role = sort;
    }
    for (const Line& line : declaration.body) rules_.lines.push_back(tests_of(line, sort));
  }

  void add_anaphor(const Declaration& declaration) {
    grammar::refuse_body(declaration);
    const Line& line = declaration.head;
    if (!line.has_word(2, "takes")) line.fail("expected anaphor SORT takes SORT [else SORT] [never SORT]");
    std::size_t at = 0;
    const auto sort_after = [&](std::string_view word) -> Sorts {
      if (!line.has_word(at, word)) return 0;
      at += 2;
      const std::string& name = line.text(at - 1, "the name of a sort");
      return sort_named(line, line.tokens[at - 1], name);
    };
    rules_.anaphors.push_back(
        {sort_after("anaphor"), sort_after("takes"), sort_after("else"), sort_after("never")});
    line.expect_end(at);
  }

  Rules finish() {
    // Later lines of a sort count wherever it is tested.
    std::ranges::stable_sort(rules_.lines, {}, &SortLine::sort);
    return std::move(rules_);
  }

 private:
  [[nodiscard]] Sorts sort_named(const Line& line, const Token& token, std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    if (found == names_.end())
      line.fail(token, fmt::format("no sort {} is declared above{}", name, syntax::suggestion(name, names_)));
    return Sorts{1} << static_cast<unsigned>(found - names_.begin());
  }

  SortLine tests_of(const Line& line, Sorts sort) {
    SortLine tests{.sort = sort};
    for (std::size_t at = 0; at < line.tokens.size(); ++at) {
      const Token& token = line.tokens[at];
      if (token.kind == Token::Kind::pattern) {
        grammar::ConditionCompiler compiler(definition_, {.kind = "hear"});
        compiler.add_patterns(line, {&token, 1});
        tests.patterns.push_back(compiler.finish());
      } else if (token.kind == Token::Kind::list) {
        if (tests.cores) line.fail(token, "a line has one list of core values");
        tests.cores.emplace();
        for (const Token& member : token.members) tests.cores->insert(member.text);
      } else if (line.has_word(at, "senses")) {
        tests.senses = {line.text(at + 1, "a word class"), line.text(at + 2, "a mark of the dictionary")};
        line.expect_end(at + 3);
        if (std::ranges::any_of(definition_.others, names_dictionary))
          rules_.dictionary = words::Dictionary::wordnet();
        break;
      } else {
        add_sort_test(tests, line, token);
      }
    }
    return tests;
  }

  static bool names_dictionary(const Declaration& declaration) {
    return declaration.head.keyword() == "dictionary";
  }

  void add_sort_test(SortLine& tests, const Line& line, const Token& token) const {
    std::string_view name = token.text;
    const bool negated = name.starts_with('!');
    name.remove_prefix(negated ? 1 : 0);
    const std::size_t colon = name.find(':');
    const Sorts sort =
        sort_named(line, token, colon == std::string_view::npos ? name : name.substr(colon + 1));
    if (sort >= tests.sort) line.fail(token, "a sort can test only those that were declared before it");
    if (colon == std::string_view::npos) {
      (negated ? tests.forbidden : tests.required) |= sort;
      return;
    }
    const auto* relation = std::ranges::find(relation_names, name.substr(0, colon));
    if (relation == relation_names.end())
      line.fail(token, fmt::format("expected one of {} before the colon", fmt::join(relation_names, ", ")));
    tests.relatives.push_back(
        {static_cast<RelativeTest::Relation>(relation - relation_names.begin()), sort, negated});
  }

  const grammar::Definition& definition_;
  std::vector<std::string> names_;
  Rules rules_;
};

}  // namespace

std::shared_ptr<const Rules> Rules::compile(const grammar::Definition& definition) {
  Compiler compiler(definition);
  for (const Declaration& declaration : definition.others) {
    if (declaration.head.keyword() == "sort") compiler.add_sort(declaration);
    if (declaration.head.keyword() == "anaphor") compiler.add_anaphor(declaration);
  }
  Rules rules = compiler.finish();
  return rules.lines.empty() ? nullptr : std::make_shared<const Rules>(std::move(rules));
}

const Anaphor* Rules::anaphor_of(Sorts sorts) const {
  const auto found =
      std::ranges::find_if(anaphors, [&](const Anaphor& one) { return (one.sort & sorts) != 0; });
  return found == anaphors.end() ? nullptr : &*found;
}

bool Rules::are_opposed(Sorts one, Sorts other) const {
  const auto parts = [&](Sorts taken, Sorts refused) {
    return std::ranges::any_of(anaphors, [&](const Anaphor& anaphor) {
      return (anaphor.takes & taken) != 0 && (anaphor.never & taken) == 0 && (anaphor.never & refused) != 0;
    });
  };
  return parts(one, other) && parts(other, one);
}

}  // namespace proplet::reference
