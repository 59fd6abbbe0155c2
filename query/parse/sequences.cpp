// The grammar of sequences, and of statements that are only a phrase.

#include <charconv>

#include "query/parse/tokens.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax::grammar {
namespace {

constexpr std::uint32_t max_repetitions = 1000;

std::vector<Element> read_elements(Reading& reading, Position& at);

bool read_count(const Reading& reading, Position& at, std::uint32_t& count) {
  const Position begin = skip_space(at, reading.end());
  const auto [end, fault] = std::from_chars(begin, reading.end(), count);
  if (end == begin) return false;
  if (fault != std::errc() || count > max_repetitions)
    reading.fail_limit(reading.span(begin, end),
                       "an element repeats at most 1000 times; for any number, write *");
  at = end;
  return true;
}

bool read_element(Reading& reading, Position& at, Element& element) {
  const Position begin = skip_space(at, reading.end());
  if (Position after = begin; read_quoted(reading, after, element.text)) {
    element.kind = Element::Kind::quoted;
    at = after;
  } else if (reading.take(at, "(")) {
    if (++reading.depth > max_nesting) reading.fail_too_deep(reading.span(begin, at));
    element.kind = Element::Kind::choice;
    do {
      element.choices.push_back(read_elements(reading, at));
    } while (reading.take(at, "|"));
    if (!reading.take(at, ")")) reading.fail_expecting(at, "a pattern, quoted text, | or )");
    --reading.depth;
  } else if (!read_pattern(reading, at, element.pattern)) {
    return false;
  }
  element.span = reading.span(begin, at);
  if (element.kind != Element::Kind::choice) reading.count_pattern(element.span);
  read_repetition(reading, at, element);
  return true;
}

std::vector<Element> read_elements(Reading& reading, Position& at) {
  std::vector<Element> elements;
  for (Element element; read_element(reading, at, element); element = {})
    elements.push_back(std::move(element));
  if (elements.empty()) reading.fail_expecting(at, "a pattern or quoted text, as in <\"the\" [upos: NOUN]>");
  return elements;
}

/// Whether the text has what only a query has. In a choice, the first quote follows a parenthesis.
bool is_query(std::string_view text) {
  if (text.find_first_of("[$") != std::string_view::npos) return true;
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
    const std::size_t next = text.find_first_not_of(" \t\r\n(", at + 1);
    if (next != std::string_view::npos && text[next] == '"') return true;
  }
  return false;
}

}  // namespace

bool read_repetition(Reading& reading, Position& at, Element& result) {
  const Position begin = skip_space(at, reading.end());
  if (reading.take(at, "{")) {
    const char* const count = "a count, as in {2}, {0,2} or {2,}";
    result.least = 0;
    if (!read_count(reading, at, result.least) && !reading.is_cql) reading.fail_expecting(at, count);
    result.most = result.least;
    if (reading.take(at, ",") && !read_count(reading, at, result.most)) result.most = Element::unbounded;
    if (!reading.take(at, "}")) reading.fail_expecting(at, count);
    if (result.most == 0 || result.most < result.least)
      reading.source.fail(reading.span(begin, at),
                          "the greatest count must be at least 1, and no less than the least");
  } else if (reading.take(at, "?") || reading.take(at, "*") || reading.take(at, "+")) {
    result.least = *begin == '+' ? 1 : 0;
    result.most = *begin == '?' ? 1 : Element::unbounded;
  } else {
    return false;
  }
  return true;
}

bool read_sequence(Reading& reading, Position& at, Clause& result) {
  const Position begin = skip_space(at, reading.end());
  Position next = begin;
  std::string label;
  read_variable(reading, next, label);
  if (!reading.take(next, "<")) return false;
  result.kind = Clause::Kind::sequence;
  result.pattern.label = std::move(label);
  result.elements = read_elements(reading, next);
  if (Position bar = next; reading.take(bar, "|"))
    reading.source.fail(reading.span(bar - 1, bar),
                        "a choice stands in parentheses, as in <(\"a\" | \"an\") []>");
  if (!reading.take(next, ">")) reading.fail_expecting(next, "a pattern, quoted text or >");
  result.pattern.span = result.span = reading.span(begin, next);
  at = next;
  return true;
}

bool read_phrase(Reading& reading, Position& at, Statement& result) {
  std::string words;
  Position last = at;
  Position next = at;
  while ((next = skip_space(next, reading.end())) != reading.end() && *next != ';') {
    if (next != last) words += ' ';
    words += *next;
    last = ++next;
    if (words.back() == '[' || words.back() == '$') return false;
  }
  if (is_query(words)) return false;
  const Span span = reading.span(at, last);
  result.is_phrase = true;
  result.span = span;
  Clause& clause = result.clauses.emplace_back();
  clause.kind = Clause::Kind::sequence;
  clause.span = clause.pattern.span = span;
  clause.elements.push_back({.kind = Element::Kind::quoted, .text = text::nfc(words), .span = span});
  at = next;
  return true;
}

}  // namespace proplet::syntax::grammar
