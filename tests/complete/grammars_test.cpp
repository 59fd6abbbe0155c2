// Grammars of a user's own: the paper's abstract examples, faults, and procedures of a program.

#include <proplet/proplet.hpp>

#include <algorithm>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

Grammar grammar_of(const std::string& declarations) {
  return Grammar::from_text("grammar complete\n" + declarations, "g.lag");
}

std::string value_of(const std::string& rules, std::string_view input) {
  const Completion completion =
      Completer(grammar_of("argument a a\nargument b b\nargument c c\nargument d d\n" + rules))
          .evaluate(input);
  return completion.ok() ? completion.text() : completion.error;
}

std::string fault_of(const std::string& declarations) {
  try {
    grammar_of(declarations);
  } catch (const Error& error) {
    return std::string(error.what()).substr(0, std::string_view(error.what()).find('\n'));
  }
  return "";
}

TEST_CASE("the closed grammar of example 1.8 takes its combinations in any order") {
  const std::string rules =
      "nondepending a b e -> A -> e\nnondepending c e f -> B -> f\n"
      "nondepending d -> C -> e\nnondepending d -> D -> f\ndoes group {A B C D}\n";
  CHECK(value_of(rules, "B c A a b C d D d") == "(c (a b (d)) (d))");
  std::string letters = "ACabd";
  do {
    std::string input;
    for (const char letter : letters) input += {letter, ' '};
    CHECK(value_of(rules, input) == "(a b (d))");
  } while (std::ranges::next_permutation(letters).found);
  CHECK(value_of(rules, "A a b") == "ungrammatical input: 'A' (word 1) is missing an argument of the type e");
}

TEST_CASE("the open grammar of example 2.3 uses a connected argument again, if it is delayed") {
  const std::string rules =
      "depending a b c -> A -> a\ndepending d c b -> B -> d\ndepending b a -> C -> b\ndoes group {A B C}\n";
  const std::string delayed = rules + "interpret delayed\n";
  CHECK(value_of(delayed, "a A b C a c") == "(a (b a) c)");
  CHECK(value_of(delayed, "d B c b C a") == "(d c (b a))");
  CHECK(value_of(delayed, "a A b C a A b c c") == "(a (b (a b c)) c)");
  CHECK(value_of(delayed, "c a C b A a") == "(a (b a) c)");
  CHECK(value_of(rules, "d B c b C a").starts_with("ungrammatical"));
}

TEST_CASE("a complex grammar has both kinds of procedure, as in example 3.1") {
  const std::string rules =
      "depending d b -> A -> d\nnondepending c a -> C -> a\nnondepending b d -> D -> a\n"
      "depending c -> B -> c\ndoes group {A B C D}\ninterpret delayed\n";
  CHECK(value_of(rules, "C c B D b d") == "((c) (b d))");
  CHECK(value_of(rules, "d A b") == "(d b)");
}

TEST_CASE("a fault of a grammar is named with its place") {
  CHECK(fault_of("") == "g.lag:1:1: the grammar has no depending or nondepending rule");
  CHECK(fault_of("depending N -> f -> M") ==
        "g.lag:2:21: the output of a depending procedure is its first input");
  CHECK(fault_of("depending N -> f").starts_with("g.lag:2:1: expected INPUTS -> PROCEDURES -> OUTPUT"));
  CHECK(fault_of("depending N -> f -> N").starts_with("g.lag:2:1: 'f' does nothing"));
  CHECK(fault_of("depending N -> {f f} -> N").starts_with("g.lag:2:16: 'f' already has a rule"));
  CHECK(fault_of("depending N -> f -> N\ndoes add f").starts_with("g.lag:3:6: add takes 2"));
  CHECK(fault_of("depending N -> f -> N\ndoes same g") == "g.lag:3:11: no rule has the procedure 'g'");
  CHECK(fault_of("depending N -> f -> N\n  lazy").starts_with("g.lag:3:3: expected instant"));
  CHECK(fault_of("nondepending [prep: of] -> f -> N").starts_with("g.lag:2:14: a type needs its cat"));
  CHECK(fault_of("nondepending [cat: N, arg: x] -> f -> N") ==
        "g.lag:2:23: a type cannot have this attribute");
  CHECK(fault_of("nondepending [cat: $x] -> f -> N").starts_with("g.lag:2:15: a feature of a type has one"));
  CHECK(fault_of("argument N {\"a b\"}") == "g.lag:2:12: 'a b' would not be read as one word");
  CHECK(fault_of("argumnet N x").ends_with("did you mean argument?"));
  CHECK(grammar_of("depending N -> f -> N\ndoes mine f").check().warnings.size() == 2);
}

TEST_CASE("a program's procedure gets its arguments, may set a variable, and may refuse") {
  Completer completer(
      grammar_of("learn N matching \"[a-z]\"\ndepending N -> twice -> N\ndoes repeat twice\n"));
  CHECK(completer.evaluate("x twice").error.ends_with("no program has defined it"));
  CHECK_THROWS_AS(completer.define("repaet", [](auto&) { return std::nullopt; }), Error);
  int calls = 0;
  completer.define("repeat", [&](std::vector<Completer::Argument>& arguments) {
    ++calls;
    if (arguments[0].value) throw Error(ErrorKind::input, "once is enough");
    return arguments[0].value = {{arguments[0].word, arguments[0].word, "!"}};
  });
  CHECK_FALSE(completer.evaluate("x twice y").ok());
  CHECK(calls == 0);
  CHECK(completer.evaluate("twice x").text() == "x x !");
  CHECK(completer.evaluate("x twice").error == "'twice' (word 2): once is enough");
  CHECK(completer.lexicon().back().meaning == "x x !");
}

TEST_CASE("a zero byte does not cut a message short") {
  CHECK(value_of("depending a -> P -> a\ndoes same P\n", std::string_view("z\0z", 3))
            .starts_with("unknown word 'z\\x00z' (word 1)"));
}

TEST_CASE("a stored structure is queried like other content") {
  WordBank bank = WordBank::open(":memory:");
  Completer completer(Grammar::load("dutch-arithmetic"));
  completer.evaluate("1 plus 1", bank);
  CHECK_FALSE(completer.evaluate("1 gedeeld door 0", bank).ok());
  const Completion stored = completer.evaluate("(2 min 2) maal de som van 3 en 4", bank);
  CHECK(bank.stats().sentences == 2);
  for (const Proplet& proplet : stored.structure.proplets)
    CHECK(to_string(bank.snapshot().proplet(proplet.address()).value_or(Proplet())) == to_string(proplet));
  Result result = query(bank, "[verb: $v, prep: EN, arg: $n, fnc: SOM] select $n");
  CHECK((*result.begin())[0] == "4");
}

TEST_CASE("a depending procedure is drawn with its first input as its output") {
  const std::string dot = Completer(Grammar::load("dutch-arithmetic")).evaluate("4 maal 2 plus 1").draw();
  for (const char* line : {"argument1 [shape=box, label=\"NUM | 4 | = 9\"]", "procedure2 -> argument1;",
                           "argument1 -> procedure4 [label=1]", "procedure4 -> argument1;"})
    CHECK_MESSAGE(dot.find(line) != std::string::npos, line);
}

}  // namespace
}  // namespace proplet::testing
