#include "query/parse/parser.hpp"

#include <doctest/doctest.h>

#include <random>

#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax {
namespace {

Statement parse(const std::string& text) {
  std::vector<Statement> statements = parse_statements({text});
  REQUIRE(statements.size() == 1);
  return statements.front();
}

std::string tree(const Expr& expr) {
  constexpr std::string_view names[] = {"$",   "$",     "",   "'", "count", "len", "size",
                                        "abs", "lower", "+",  "-", "=",     "!=",  "<",
                                        "<=",  ">",     ">=", "~", "not",   "and", "or"};
  std::string shown = std::string(names[static_cast<int>(expr.kind)]) + expr.text;
  if (expr.kind == Expr::Kind::attribute) shown += ':' + expr.attribute;
  for (const Expr& operand : expr.operands) shown += ' ' + tree(operand);
  return expr.operands.empty() ? shown : '(' + shown + ')';
}

std::string column(const std::string& text) { return tree(parse("[a: b] select " + text).columns.at(0)); }

std::string tree(const Pattern& pattern) {
  constexpr std::string_view kinds[] = {"", "q=", "re=", "var=", "any", "gap", "nil", "more"};
  constexpr std::string_view paths[] = {"", "+", "*", "&"};
  std::string shown = pattern.label;
  for (const Feature& feature : pattern.features) {
    shown += '<' + feature.attribute + std::string(paths[static_cast<int>(feature.path)]);
    for (const Item& item : feature.items) {
      shown += item.negated ? " not " : " ";
      for (const Atom& atom : item.alternatives) {
        if (&atom != &item.alternatives.front()) shown += " or ";
        shown += kinds[static_cast<int>(atom.kind)];
        if (atom.kind <= Atom::Kind::variable) shown += atom.text + (atom.ignore_case ? "(i)" : "");
        if (atom.prn) shown += " at " + std::to_string(*atom.prn);
        if (atom.wrn) shown += " word " + std::to_string(*atom.wrn);
      }
    }
    shown += '>';
  }
  return shown;
}

std::string pattern(const std::string& text) { return tree(parse(text).clauses.at(0).pattern); }

Error failure_of(const std::string& text) {
  try {
    parse_statements({text});
  } catch (const Error& error) {
    return error;
  }
  return {ErrorKind::cancelled, "it parses"};
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string repeated;
  while (times-- > 0) repeated += text;
  return repeated;
}

TEST_CASE("patterns parse") {
  CHECK(pattern("$v[verb:give,arg: $s _ # ... NIL]") == "v<verb give><arg var=s any gap more nil>");
  CHECK(pattern("[rel: obl:agent, sur: U.S., n/v: -1]") == "<rel obl:agent><sur U.S.><n/v -1>");
  CHECK(pattern(R"([a: "..." "#" "x\"\\\n"])") == "<a q=... q=# q=x\"\\\n>");
  CHECK(pattern(R"([a: /un.*/ /\/\d[/]/i, b: !x|"y" | z])") ==
        R"(<a re=un.* re=/\d[/](i)><b not x or q=y or z>)");
  CHECK(pattern("[a: /[b/]") == "<a re=[b>");
  CHECK(pattern(R"([a: dog@27 "a b"@27.3 dog@0])") == "<a dog at 27 q=a b at 27 word 3 dog at 0>");
  CHECK(pattern("[dep+: $x, nc*: $y, arg &: $z]") == "<dep+ var=x><nc* var=y><arg& var=z>");
  CHECK(pattern(R"(["Number[psor]": Sing, misc."a b": c])") == "<Number[psor] Sing><misc.a b c>");
  CHECK(pattern("$x[]") == "x");
  CHECK(pattern("[noun: cafe\u0301, punct: “ ”]") == "<noun café><punct “ ”>");
  CHECK(pattern("\uFEFF[noun:\u00A0dog,\u00A0-- a, b]\r\n fnc: $v\u00A0]") == "<noun dog><fnc var=v>");
}

TEST_CASE("expressions parse, tightest first") {
  CHECK(column("$a.wrn-$b.wrn + -1") == "(+ (- $a:wrn $b:wrn) -1)");
  CHECK(column("$a.wrn-1-len($a.dep)") == "(- (- $a:wrn 1) (len $a:dep))");
  CHECK(column("$a.wrn-abs($b - (1 - 2))") == "(- $a:wrn (abs (- $b (- 1 2))))");
  CHECK(column("$x.meta.speaker-id") == "$x:meta.speaker-id");
  CHECK(column("$x.\"Number[psor]\"") == "$x:Number[psor]");
  CHECK(column("not $a = 1 and $b != \"\" and $c<2 or lower($d) ~ /x/") ==
        "(or (and (not (= $a 1)) (!= $b ') (< $c 2)) (~x (lower $d)))");
  CHECK(column("$a <= 1 and not($b >= 2 or ($c) > 3)") == "(and (<= $a 1) (not (or (>= $b 2) (> $c 3))))");
}

TEST_CASE("spans hold exactly their text") {
  const std::string text = " [ab : c|d ]  select ($a.x + 1) - len( $b.y ) , not $c ~ /d/i ";
  const auto spelt = [&](Span span) { return text.substr(span.begin, span.end - span.begin); };
  const Statement statement = parse(text);
  const Feature& feature = statement.clauses[0].pattern.features[0];
  CHECK(spelt(statement.clauses[0].span) == "[ab : c|d ]");
  CHECK(spelt(feature.span) == "ab");
  CHECK(spelt(feature.items[0].span) == "c|d");
  CHECK(spelt(statement.columns[0].span) == "($a.x + 1) - len( $b.y )");
  CHECK(spelt(statement.columns[1].span) == "not $c ~ /d/i");
}

TEST_CASE("statements parse") {
  const Statement counted = parse(
      "explain analyze [a: $x] not [b: c] maybe ([d: e] not $y[f: g] where $y = $x) where $x > 1 "
      "count distinct $x by $x, $y order by count desc, $x asc limit 5;");
  CHECK(counted.explain == Statement::Explain::analyze);
  CHECK(counted.kind == Statement::Kind::count);
  REQUIRE(counted.clauses.size() == 3);
  CHECK(counted.clauses[1].kind == Clause::Kind::negated);
  CHECK(tree(counted.clauses[2].clauses.at(1).clauses.at(0).pattern) == "y<f g>");
  CHECK(tree(counted.clauses[2].where.value()) == "(= $y $x)");
  CHECK(tree(counted.counted.value()) == "$x");
  CHECK(counted.columns.size() == 2);
  CHECK(tree(counted.order.at(0).column) == "count");
  CHECK(counted.order.at(0).descending);
  CHECK_FALSE(counted.order.at(1).descending);
  CHECK(counted.limit == 5);

  CHECK(parse("[a: $x] select distinct $x").distinct);
  CHECK(parse("[a: b] think grammars/my.lag limit 3").grammar == "grammars/my.lag");
  CHECK(tree(parse("$x[a: b] delete $x").columns.at(0)) == "$x");
  CHECK(tree(parse("insert [a: b] [noun: c, fnc: , mdr:]").clauses.at(1).pattern) == "<noun c><fnc><mdr>");
  const Statement set = parse("$x[a: b] set $x.sem = past \"a b\", $x.misc.K=NIL");
  CHECK(set.assignments.at(1).variable == "x");
  CHECK(tree(Pattern{"", {set.assignments[0].feature, set.assignments[1].feature}, {}}) ==
        "<sem past q=a b><misc.K nil>");
  CHECK(parse_statements({"; [a: b];; insert [c: d]; -- x; y\n[e: \";\"]"}).size() == 3);
  CHECK(parse_statements({" -- nothing"}).empty());
}

TEST_CASE("a pattern can be read out of other text") {
  const SourceText source{"rule -- c\n [noun: $a, fnc: ] copy"};
  std::size_t offset = 4;
  CHECK(tree(parse_pattern(source, offset)) == "<noun var=a><fnc>");
  CHECK(source.text.substr(offset) == " copy");
  CHECK_THROWS_AS(parse_pattern(source, offset), Error);
}

TEST_CASE("errors say where and what, and teach") {
  const std::pair<std::string, std::string> cases[] = {
      {"dog [", "column 1: expected a pattern"},
      {"[noun: dog fnc: bark]", "column 12: expected a comma before the attribute fnc"},
      {"[noun:dog fnc:bark]", "column 11: expected a comma before the attribute fnc"},
      {"[noun: dog, a: b Number: $n]", "expected a comma before the attribute Number"},
      {"[noun dog]", "column 7: expected a colon"},
      {"[noun = dog]", "expected a colon"},
      {"[noun: dog", "column 1: this bracket is not closed"},
      {"[verb: eat, arg: $o [noun: $o]", "column 1: this bracket is not closed"},
      {"[noun: \"dog]", "column 8: this quote is not closed"},
      {"[noun: /dog]", "column 8: this regular expression is not closed"},
      {"[noun: /dog/g]", "the only flag"},
      {"[noun: “big dog”]", "column 8: these quotes are typographic"},
      {"[noun: dog, fnc: ]", "write fnc: NIL"},
      {"[punct: ,]", "expected an attribute"},
      {"[punct: ;]", "goes in double quotes"},
      {"[punct: !]", "a value after !"},
      {"[punct: $]", "a variable's name"},
      {"[punct: --]", "this comment hides the closing ]"},
      {"[sur: a@b.org]", "expected an address"},
      {"[sur: Yahoo!]", "goes in double quotes"},
      {"[sur: \"\\d\"]", "unknown escape"},
      {"[Number[psor]: Sing]", "an attribute with brackets"},
      {"[wrn: $a.wrn]", "compare it in a where"},
      {"[a: b], [c: d]", "without a comma"},
      {"[a: b] COUNT", "keywords are in lower case: count"},
      {"[a: b] selcet $x", "did you mean select?"},
      {"[a: b] limit 3 count", "the order is"},
      {"[a: b] limit -1", "expected a number of rows"},
      {"[a: b] count $x", "count by $x"},
      {"[a: b] select count", "only after order by"},
      {"[a: b] select", "expected a value, such as"},
      {"[a: b] where $x == 1",
       "column 17: expected one of =, !=, <, <=, >, >= and ~, but found `==`; equality"},
      {"[a: b] where $x = dog", "write \"dog\""},
      {"[a: b] where $x = 'dog'", "straight double quotes"},
      {"[a: b] where $x = “dog”", "straight double quotes"},
      {"[a: b] where $x = /d/", "follows ~"},
      {"[a: b] where $x", "expected a condition"},
      {"[a: b] where 1 < $x < 3", "do not chain"},
      {"[a: b] where ($x = 1) + 1 = 2", "this is a condition"},
      {"[a: b] where ($x = 1", "expected an operator or )"},
      {"[a: b] where $x = 99999999999999999999", "too large"},
      {"[a: b] select upper($x)", "no such function"},
      {"[a: b] select len($x)", "len counts"},
      {"[a: b] not ([c: d]", "expected a pattern, where or )"},
      {"$x[a: b] set $x.a = b limit 1", "changes every match"},
      {"$x[a: b] set $x.a =", "NIL for none"},
      {"$x[a: b] delete $x limit 1", "expected the end"},
      {"[a: b]\n[c: caf\xE9]", "line 2, column 8: the byte 0xE9 is not UTF-8"},
  };
  for (const auto& [text, part] : cases) {
    const Error error = failure_of(text);
    const std::string message = text + " gives: " + error.what();
    CHECK(error.kind() == ErrorKind::input);
    CHECK_MESSAGE(std::string(error.what()).find(part) != std::string::npos, message);
  }
}

TEST_CASE("nesting and size are limited") {
  for (const std::string& text :
       {"[a: b] where " + repeat("(", 100'000), "[a: b] where " + repeat("not ", 100'000),
        "[a: b] select " + repeat("abs(", 100'000), "[a: b] select 1" + repeat("+1", 100'000),
        "[a: b] " + repeat("not (", 100'000), repeat("[a: b]", max_patterns + 1),
        repeat(" ", max_query_bytes + 1)}) {
    CHECK(failure_of(text).kind() == ErrorKind::limit);
  }
  CHECK(parse("[a: b] where 1=1" + repeat(" or 1=1", 2000)).where->operands.size() == 2001);
  CHECK(column(repeat("(", max_nesting) + "1" + repeat(")", max_nesting)) == "1");
  CHECK(parse("insert " + repeat("[a: b]", 1000)).clauses.size() == 1000);
}

template <std::size_t count>
std::string random_text(std::mt19937& random, const std::string_view (&pieces)[count], unsigned longest) {
  std::string text;
  for (auto left = random() % (longest + 1); left > 0; --left) text += pieces[random() % count];
  return text;
}

TEST_CASE("whatever is printed parses back") {
  constexpr std::string_view pieces[] = {"a", "é", "犬", "NIL", "_", "#", ".", "...", "-",  "/",  "\\",
                                         ":", ",", "[",  "]",   "(", "|", "$", "!",   ";",  "@",  "\"",
                                         " ", "+", "*",  "&",   "=", "'", "“", "”",   "\n", "\t", "\x01"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const std::string name = random_text(random, pieces, 3);
    const std::string value = (round % 10 == 0 ? "\u00A0" : "") + random_text(random, pieces, 3);
    const std::string text = '[' + spelling::attribute(name) + ": " + spelling::word(value) + "@2.3]";
    CAPTURE(text);
    const Feature feature = parse_proplets({text}).at(0).features.at(0);
    REQUIRE(feature.attribute == name);
    REQUIRE(feature.items.size() == 1);
    REQUIRE(feature.items[0].alternatives.at(0).text == value);
    REQUIRE(feature.items[0].alternatives[0].wrn == 3);
  }
}

TEST_CASE("any text parses or gives an input error with a place") {
  constexpr std::string_view pieces[] = {"[a: $x]", "[a: ", "]",      " where ", " select ", " set ", " not ",
                                         "$x",      ".a",   "(",      ")",       "\"",       "/",     "\\",
                                         "=",       "-",    ",",      ";",       "1",        "@",     "|",
                                         " count ", "\xC3", "\u00A0", "é",       "\n",       "~",     "!"};
  std::mt19937 random(2);
  for (int round = 0; round < 5000; ++round) {
    const std::string text = "[a: $x]" + random_text(random, pieces, 7);
    const std::string message = failure_of(text).what();
    CAPTURE(text);
    REQUIRE((message == "it parses" || message.starts_with("line ")));
    REQUIRE(text::find_invalid_utf8(message) == std::string_view::npos);
  }
}

}  // namespace
}  // namespace proplet::syntax
