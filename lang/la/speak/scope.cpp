#include "lang/la/speak/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "storage/base/spelling.hpp"

namespace proplet::speaking {
namespace {

using grammar::Token;

// Reading recurses this deep.
constexpr std::size_t max_call_nesting = 32;

std::string refusal_to_read(std::string_view attribute) {
  constexpr std::array<std::string_view, 6> built_in = {"core", "kind", "prn", "area", "mode", "subject"};
  if (std::ranges::count(built_in, attribute) > 0 ||
      (attribute != "sur" && !spelling::is_reserved(attribute)))
    return {};
  return fmt::format(
      "a speak grammar cannot read {}: it works from core values, grammatical values and links", attribute);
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

Scope::Scope(const grammar::Definition& definition, FunctionNames& functions, Marks marks)
    : ConditionCompiler(definition, {.kind = "speak",
                                     .bang = grammar::Dialect::Bang::marked,
                                     .one_item_seeks = false,
                                     .plain_is_unmarked = marks == Marks::matter,
                                     .refusal = refusal_to_read}),
      functions_(functions) {}

Form Scope::read_form(const grammar::Line& line, std::size_t first) const {
  return FormReader(*this, functions_, line, first).read();
}

}  // namespace proplet::speaking
