// What all kinds of grammar share: reading, including, checking and drawing.

#include <proplet/grammar.hpp>

#include <algorithm>

#include "lang/lag/compiled.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

std::string rule(const std::string& head) {
  return "rule " + head + "\n  ss [nc: $b]\n  nw [core: $b]\n  output nw\n";
}

const std::string heading = "grammar think \"Along nc\"\n";
const std::string states = "start [core: $a] {step}\nfinal [core: $a] {step}\n";
const std::string chain = heading + states + rule("step {step}");

void check_fault(const std::function<void()>& load, const std::string& message,
                 ErrorKind kind = ErrorKind::input) {
  INFO(message);
  try {
    load();
    FAIL_CHECK("it was accepted");
  } catch (const Error& error) {
    INFO(std::string(error.what()));
    CHECK(error.kind() == kind);
    CHECK(std::string_view(error.what()).find(message) != std::string::npos);
  }
}

void check_text(const std::string& text, const std::string& message) {
  check_fault([&] { Grammar::from_text(text, "g.lag"); }, message);
}

TEST_CASE("lines are split into words, quoted texts, patterns and lists") {
  const grammar::Definition definition = grammar::parse_definition(
      "\xEF\xBB\xBFgrammar hear \"A \\\"test\\\"\" -- comment\r\n\r\n"
      "start [cat: $X] {}\r\nvariable $NP' {a, \"b c\"\r\n  d}\r\nvariable $NP' {e a}\r\n"
      "other ss.arg\"x--y\" $v[noun: dog,\r\n   cat: ] -- comment\r\n-- comment\r\n\tbody = a|b--comment",
      "g");
  CHECK(definition.description == "A \"test\"");
  CHECK(definition.variables.restrictions.at("NP'") == std::vector<std::string>{"a", "b c", "d", "e"});
  REQUIRE(definition.others.size() == 1);
  const auto& [head, body] = definition.others.front();
  REQUIRE(head.tokens.size() == 4);
  CHECK(head.tokens[1].text == "ss.arg");
  CHECK(head.tokens[2].text == "x--y");
  CHECK(head.tokens[3].pattern.label == "v");
  CHECK(head.tokens[3].pattern.features.size() == 2);
  REQUIRE(body.size() == 1);
  CHECK(body.front().spelling() == "body = a|b");
}

TEST_CASE("a fault names file, line and cause") {
  check_text("", "g.lag:1:1: a grammar starts with the line");
  check_text("  grammar think", "g.lag:1:3: this line is indented");
  check_text("grammar sing\nstart [core: $a] {}",
             "g.lag:1:9: expected hear, think, speak, infer, dialogue, complete or lift");
  check_text(heading + rule("step {step}"), "g.lag:1:1: the grammar has no start state");
  check_text(heading + states + rule("step {stpe}"), "g.lag:4:12: there is no rule stpe; did you mean step?");
  check_text(heading + states + rule("step {step, step}"), "step is in this list twice");
  check_text(heading + states + rule("step {step"), "g.lag:4:11: this brace is not closed");
  check_text(heading + states + rule("step"), "g.lag:4:10: expected its package");
  check_text(chain + rule("step {}"), "g.lag:8:6: there is already a rule step");
  check_text(chain + "start [core: $a]", "g.lag:8:17: expected rules in braces");
  check_text(chain + "sequence X", "g.lag:8:10: expected a variable");
  check_text(chain + "sequence $X\n  $Y", "g.lag:9:3: this line is indented");
  check_text(chain + "variable $X {}", "expected at least one value");
  check_text(chain + "core \"lett", "g.lag:8:6: this quote is not closed");
  check_text(chain + "core ]", "this ] closes nothing");
  check_text(chain + "core \xFF", "UTF-8");
  check_text(chain + heading, "g.lag:8:1: a file has one grammar line");
  check_text("grammar speak\nstart [prn: $n+1] {}", "g.lag:2:13: only a think grammar");
}

TEST_CASE("no prefix of a grammar does worse than fail with a message") {
  const std::string text = read_file(source_path("lang/grammars/speak1.lag"));
  std::size_t refused = 0;
  for (std::size_t length = 0; length < text.size(); ++length) {
    try {
      Grammar::from_text(text.substr(0, length), "g.lag");
    } catch (const Error& error) {
      CHECK(std::string_view(error.what()).starts_with("g.lag:"));
      ++refused;
    }
  }
  CHECK(refused > text.size() / 2);
}

TEST_CASE("an include is relative to its file or built in, and is taken once") {
  const TemporaryFolder folder;
  const auto load = [&](const char* name) { return Grammar::load((folder / name).string()); };
  write_file(folder / "main.lag", heading + "include parts/states\ninclude \"parts/../parts/step.lag\"\n");
  write_file(folder / "parts/states.lag", states + "include step\n");
  write_file(folder / "parts/step.lag", rule("step {step}"));
  CHECK(load("main.lag").name() == "main");
  CHECK(load("main.lag").check().rules == 1);

  write_file(folder / "think1.lag", heading + "include think1\n" + states + rule("step {V_N_V}"));
  CHECK(load("think1.lag").check().rules == 3);

  write_file(folder / "parts/step.lag", "\ninclude states\n");
  check_fault([&] { load("main.lag"); }, "step.lag:2:9: 'states' includes itself");
  check_text(chain + "include nothing-of-the-kind", "g.lag:8:9: cannot include");
  check_text(chain + "include speak1", "a think grammar cannot include one of this kind");

  for (int i = 0; i < 40; ++i) {
    write_file(folder / (std::to_string(i) + ".lag"), heading + "include " + std::to_string(i + 1));
  }
  check_fault([&] { load("0.lag"); }, "at most 32 deep", ErrorKind::limit);

  write_file(folder / "self.lag", "grammar speak\nthink self\nstart [core: $a] {}");
  check_fault([&] { load("self.lag"); }, "self is a speak grammar, and a think grammar is needed");
}

TEST_CASE("the built-in grammars are sound, and are compiled once") {
  const std::vector<std::string> names = Grammar::built_in_names();
  CHECK(std::ranges::count(names, "speak2") == 1);
  CHECK(std::ranges::count(names, "lexicalisation/english") == 0);
  for (const std::string& name : names) {
    INFO(name);
    const Grammar loaded = Grammar::load(name);
    CHECK(loaded.name() == name);
    CHECK(!loaded.description().empty());
    CHECK(loaded.check().warnings.empty());
    CHECK(&grammar::Compiled::of(loaded) == &grammar::Compiled::of(Grammar::load(name)));
  }
  check_fault([] { Grammar::load("speek2"); },
              "did you mean 'speak2'?\nThe built-in grammars: ", ErrorKind::not_found);
}

TEST_CASE("check counts the transitions, and finds rules that are of no use") {
  const GrammarReport published = Grammar::load("speak2").check();  // 14.2.2
  CHECK(published.rules == 8);
  CHECK(published.transitions == 26);  // the book numbers the two of -STOP as those of the start

  const GrammarReport report =
      Grammar::from_text(heading + states + rule("step {trap}") + rule("trap {trap}") + rule("island {step}"),
                         "g")
          .check();
  CHECK(report.transitions == 4);
  REQUIRE(report.warnings.size() == 2);
  CHECK(report.warnings[0].starts_with("g:8:6: no final state can be reached from the rule trap"));
  CHECK(report.warnings[1].starts_with("g:12:6: the rule island cannot be reached"));
}

TEST_CASE("draw escapes every name") {
  const Grammar drawn = Grammar::from_text(
      heading + "start [core: \"a&b\"] {x\\->y}\nfinal [core: $a] {x\\->y}\n" + rule("x\\->y {x\\->y}"),
      "a\"b");
  CHECK(drawn.draw() == R"(digraph "a\"b" {
  rankdir=LR;
  start0 [shape=box, label="start [core: \"a&amp;b\"]"];
  start0 -> rule0;
  rule0 [label="x\\->y"];
  rule0 -> rule0;
  final0 [shape=box, peripheries=2, label="final [core: $a]"];
  rule0 -> final0 [style=dashed];
}
)");
}

}  // namespace
}  // namespace proplet::testing
