// The declarations that say how text is cut into words, and what becomes of capitals.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"
#include "storage/base/text.hpp"

namespace proplet::hearing {

using grammar::Line;

int number_at(const Line& line, std::size_t index, int least) {
  constexpr int most = 100'000;
  const grammar::Token& token = line.expect(index, grammar::Token::Kind::word, "a number");
  const std::int64_t number = text::parse_integer(token.text).value_or(most + 1);
  if (number < least || number > most)
    line.fail(token, fmt::format("expected a number from {} to {}", least, most));
  return static_cast<int>(number);
}

std::vector<std::string> arguments(const Line& line, std::size_t first) {
  if (line.tokens.size() <= first)
    line.fail(fmt::format("expected one or more names after {}", line.keyword()));
  std::vector<std::string> texts;
  for (std::size_t at = first; at < line.tokens.size(); ++at) {
    texts.push_back(line.text(at, "a word, or text in quotes"));
    if (texts.back().empty()) line.fail(line.tokens[at], "expected a word, or text in quotes");
  }
  return texts;
}

bool declare_words(Compilation& compilation, const Line& line) {
  Program& program = compilation.program;
  Tokeniser& tokeniser = program.tokeniser;
  const std::string_view keyword = line.keyword();
  const auto add_to = [&](std::vector<std::string>& marks) {
    std::ranges::move(arguments(line), std::back_inserter(marks));
    std::ranges::sort(marks, std::greater());  // a mark comes before its prefixes
  };
  if (keyword == "punctuation") {
    add_to(tokeniser.punctuation);
  } else if (keyword == "edge") {
    add_to(tokeniser.edges);
  } else if (keyword == "clitic") {
    add_to(tokeniser.clitics);
  } else if (keyword == "token") {
    static_cast<void>(line.regex(1));
    line.expect_end(2);
    compilation.tokens += fmt::format("{}(?:{})", compilation.tokens.empty() ? "" : "|", line.tokens[1].text);
    tokeniser.tokens = grammar::compile_regex(*line.source, line.tokens[1].span, compilation.tokens);
  } else if (keyword == "respell") {
    const std::vector<std::string> words = arguments(line);
    if (words.size() != 2) line.fail(R"(expected respell "FROM" "TO")");
    tokeniser.respellings.emplace_back(words[0], words[1]);
  } else if (keyword == "split") {
    if (arguments(line) != std::vector<std::string>{"letters"}) line.fail("expected split letters");
    tokeniser.splits_letters = true;
  } else if (keyword == "skip") {
    for (const std::string& word : arguments(line, 2)) program.skipped_words[word] = number_at(line, 1, 0);
  } else if (keyword == "capital" && line.has_word(1, "first")) {
    line.expect_end(2);
    program.capitals.lowers_first_word = true;
  } else if (keyword == "capital" && line.has_word(1, "anywhere")) {
    program.capitals.cost_within = number_at(line, 2, 0);
    program.capitals.lowers_first_word = true;
    line.expect_end(3);
  } else if (keyword == "capital" && line.has_word(1, "missing")) {
    program.capitals.costs_without = {number_at(line, 2, 0), number_at(line, 3, 0)};
    line.expect_end(4);
  } else if (keyword == "capital") {
    if (!line.has_word(1, "means"))
      line.fail(
          "expected capital first, capital anywhere COST, capital missing COST COST or capital means CLASS "
          "COST");
    program.capitals.name_class = line.text(2, "a word class");
    program.capitals.name_cost = number_at(line, 3, 0);
    line.expect_end(4);
  } else {
    return false;
  }
  return true;
}

}  // namespace proplet::hearing
