// Random formulas, beside their direct evaluation.

#include <proplet/complete.hpp>

#include <array>
#include <random>
#include <set>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

struct Formula {
  std::string prefix;
  std::string infix;
  std::string postfix;
  bool value;
};

/// The variable Vn is true if bit n of `truths` is set.
Formula random_formula(std::mt19937& random, unsigned truths, int depth) {
  const unsigned choice = depth == 0 ? 0 : random() % 6;
  if (choice == 0) {
    const unsigned variable = random() % 4;
    const std::string name = "V" + std::to_string(variable);
    return {name, name, name, ((truths >> variable) & 1U) != 0};
  }
  const Formula a = random_formula(random, truths, depth - 1);
  if (choice == 1) return {"NOT " + a.prefix, "NOT " + a.infix, a.postfix + " NOT", !a.value};
  const Formula b = random_formula(random, truths, depth - 1);
  const std::array<std::pair<std::string, bool>, 4> connectives = {{{"AND", a.value && b.value},
                                                                    {"OR", a.value || b.value},
                                                                    {"IMPLIES", !a.value || b.value},
                                                                    {"EQUIVAL", a.value == b.value}}};
  const auto& [word, value] = connectives.at(choice - 2);
  return {word + ' ' + a.prefix + ' ' + b.prefix, "( " + a.infix + ' ' + word + ' ' + b.infix + " )",
          a.postfix + ' ' + b.postfix + ' ' + word, value};
}

TEST_CASE("each logic grammar evaluates random formulas in all three notations") {
  std::mt19937 random(1975);
  for (const char* name : {"logic-prefix", "logic-infix", "logic-postfix"}) {
    Completer completer(Grammar::load(name));
    for (int round = 0; round < 300; ++round) {
      const unsigned truths = random() % 16;
      for (unsigned i = 0; i < 4; ++i)
        completer.evaluate("SET V" + std::to_string(i) + (((truths >> i) & 1U) != 0 ? " TRUE" : " FALSE"));
      const Formula formula = random_formula(random, truths, 6);
      for (const std::string& input : {"? " + formula.prefix, formula.infix + " ?", formula.postfix + " ?"}) {
        INFO(name, ": ", input);
        REQUIRE(completer.evaluate(input).text() == (formula.value ? "TRUE" : "FALSE"));
      }
    }
  }
}

TEST_CASE("a chain of operators groups to the left when instant, and to the right when delayed") {
  using enum CompleteOptions::Interpretation;
  const Grammar dutch = Grammar::load("dutch-arithmetic");
  Completer left(dutch, {instant});
  Completer right(dutch, {delayed});
  CHECK(left.evaluate("1 + 1 × 2").text() == "4");
  CHECK(right.evaluate("1 + 1 × 2").text() == "3");

  std::mt19937 random(7);
  const std::array<std::string, 3> words = {" PLUS ", " VERMINDERD MET ", " MAAL "};
  const auto apply = [](std::size_t word, long a, long b) {
    return word == 0 ? a + b : word == 1 ? a - b : a * b;
  };
  for (int round = 0; round < 300; ++round) {
    std::vector<long> numbers = {static_cast<long>(random() % 20)};
    std::vector<std::size_t> operators;
    std::string input = "HOEVEEL IS " + std::to_string(numbers[0]);
    long leftwards = numbers[0];
    for (unsigned count = random() % 7; count > 0; --count) {
      operators.push_back(random() % 3);
      numbers.push_back(static_cast<long>(random() % 20));
      input += words.at(operators.back()) + std::to_string(numbers.back());
      leftwards = apply(operators.back(), leftwards, numbers.back());
    }
    long rightwards = numbers.back();
    for (std::size_t i = operators.size(); i-- > 0;) rightwards = apply(operators[i], numbers[i], rightwards);
    INFO(input);
    REQUIRE(left.evaluate(input + " ?").text() == std::to_string(leftwards));
    REQUIRE(right.evaluate(input + " ?").text() == std::to_string(rightwards));
  }
}

TEST_CASE("what a grammar generates is grammatical, and depends on the seed alone") {
  for (const char* name : {"logic-prefix", "logic-infix", "logic-postfix", "dutch-arithmetic"}) {
    Completer completer(Grammar::load(name));
    std::set<std::string> inputs;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      const std::string input = *inputs.insert(completer.generate(seed)).first;
      INFO(input);
      CHECK(completer.generate(seed) == input);
      const std::string error = completer.evaluate(input).error;
      CHECK_FALSE(error.starts_with("un"));  // a procedure may still refuse its values
    }
    CHECK(inputs.size() > 100);
  }
}

TEST_CASE("an input may nest as deeply as it is long, up to the limit") {
  Completer completer(Grammar::load("logic-prefix"));
  std::string input;
  for (int i = 0; i < 9998; ++i) input += "NOT ";
  const Completion deep = completer.evaluate(input + "TRUE");
  CHECK(deep.text() == "TRUE");
  CHECK(deep.draw().ends_with("}\n"));
  CHECK(completer.evaluate(input + "NOT NOT TRUE").error == "one input is limited to 10000 words");
}

}  // namespace
}  // namespace proplet::testing
