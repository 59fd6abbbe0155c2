// Messages that teach: what was found where something else was expected, and slips that would parse.

#include <fmt/format.h>

#include <algorithm>

#include "query/parse/reading.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax::grammar {
namespace {

constexpr std::string_view straight_quotes = "use straight double quotes, as in \"text\"";

constexpr std::pair<std::string_view, std::string_view> hints_by_start[] = {
    {"==", "equality is a single ="},
    {"=~", "a regular expression follows ~, as in $x ~ /un.*/"},
    {"!~", "write not $x ~ /regex/"},
    {"<>", "write !="},
    {"&&", "write and"},
    {"||", "write or between conditions, and a single | between values"},
    {"“", straight_quotes},
    {"”", straight_quotes},
    {"„", straight_quotes},
    {"‘", straight_quotes},
    {"«", straight_quotes},
    {"'", straight_quotes},
    {"//", "a comment starts with --"},
    {"#", "a comment starts with --"},
};

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_name_part(char c) {
  return is_letter(c) || (c >= '0' && c <= '9') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

std::string_view first_token(std::string_view rest) {
  const auto run = [&](auto belongs) { return std::find_if_not(rest.begin() + 1, rest.end(), belongs); };
  const auto is_operator = [](char c) {
    return std::string_view("=<>!~&|").find(c) != std::string_view::npos;
  };
  if (is_name_part(rest.front()) || rest.front() == '$') return {rest.begin(), run(is_name_part)};
  if (is_operator(rest.front())) return {rest.begin(), run(is_operator)};
  return rest.substr(0, 1);
}

std::string hint_for(std::string_view rest, std::string_view token) {
  static const std::vector<std::string> keywords = {
      "where", "select",  "count",   "distinct", "by",     "order", "limit", "not",
      "maybe", "and",     "or",      "insert",   "delete", "think", "desc",  "asc",
      "set",   "explain", "analyze", "len",      "size",   "abs",   "lower"};
  for (const auto& [start, hint] : hints_by_start) {
    if (rest.starts_with(start)) return std::string(hint);
  }
  if (token == "group") return "groups are counted with count by $x";
  if (token == "sort") return "rows are sorted with order by $x";
  const std::string keyword = nearest_name(token, keywords);
  if (keyword.empty()) return {};
  if (keyword == token) return "the order is: patterns, where, select or count, order by, limit";
  if (keyword == text::lower(token)) return "keywords are in lower case: " + keyword;
  return "did you mean " + keyword + "?";
}

/// Only names that no ordinary word looks like, since `re:` and `obl:agent` are values.
bool is_common_attribute(std::string_view name) {
  constexpr std::string_view common[] = {"noun", "verb", "adj", "core", "lemma", "sur",  "upos", "xpos",
                                         "rel",  "cat",  "sem", "prn",  "wrn",   "head", "dep",  "sent"};
  return std::ranges::count(common, name) + std::ranges::count(spelling::standard_links, name) != 0;
}

const Atom* lone_word(const Item& item) {
  const Atom& first = item.alternatives.front();
  return first.kind == Atom::Kind::word && !item.negated ? &first : nullptr;
}

bool is_search_item(const Item& item) {
  const Atom::Kind kind = item.alternatives.front().kind;
  return item.negated || item.alternatives.size() > 1 ||
         (kind != Atom::Kind::word && kind != Atom::Kind::quoted && kind != Atom::Kind::gap);
}

void check_commas(const Reading& reading, const Feature& feature, bool first_feature) {
  const std::vector<Item>& items = feature.items;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Atom* word = lone_word(items[index]);
    const std::size_t colon = word == nullptr ? std::string::npos : word->text.find(':');
    if (colon == std::string::npos || items.size() == 1 || !is_letter(word->text.front())) continue;
    const std::string_view name = std::string_view(word->text).substr(0, colon);
    const bool ends_in_colon = colon + 1 == word->text.size();
    const bool before_search = index + 1 < items.size() && is_search_item(items[index + 1]);
    if (is_common_attribute(name) || (ends_in_colon && (first_feature || before_search))) {
      reading.source.fail(word->span,
                          fmt::format("expected a comma before the attribute {}; if {} is a value, "
                                      "put it in double quotes",
                                      name, word->text));
    }
  }
}

/// A quotation mark alone is a word like any other; one that opens a word which another closes is not.
void check_quotes(const Reading& reading, const Feature& feature) {
  const Atom* opening = nullptr;
  for (const Item& item : feature.items) {
    for (const Atom& atom : item.alternatives) {
      if (atom.kind != Atom::Kind::word || atom.text.size() <= std::string_view("“”").size() / 2) continue;
      if (atom.text.starts_with("“") || atom.text.starts_with("„")) opening = &atom;
      if (opening != nullptr && (atom.text.ends_with("”") || atom.text.ends_with("“"))) {
        reading.source.fail({opening->span.begin, atom.span.end},
                            fmt::format("these quotes are typographic; {}", straight_quotes));
      }
    }
  }
}

}  // namespace

void Reading::fail_expecting(Position at, std::string_view expected) const {
  constexpr std::size_t longest_shown = 60;
  const Position next = skip_space(at, end());
  if (next == end()) source.fail(span(at, at), fmt::format("expected {}, but the text ends", expected));
  const std::string_view rest(next, end());
  const std::string_view token = first_token(rest);
  const Span place = span(next, next + token.size());
  require_utf8(place);
  std::string message = fmt::format("expected {}", expected);
  if (token.size() <= longest_shown && static_cast<unsigned char>(token.front()) > ' ') {
    message += fmt::format(", but found `{}`", token);
  }
  const std::string hint = hint_for(rest, token);
  source.fail(place, hint.empty() ? message : message + "; " + hint);
}

void check_for_slips(const Reading& reading, const Pattern& pattern) {
  for (const Feature& feature : pattern.features) {
    check_commas(reading, feature, &feature == &pattern.features.front());
    if (reading.data) continue;
    check_quotes(reading, feature);
    if (feature.items.empty()) {
      reading.source.fail(feature.span, fmt::format("expected a value after {0}:; write {0}: NIL to ask for "
                                                    "no value, or {0}: _ for any",
                                                    spelling::attribute(feature.attribute)));
    }
  }
}

void check_for_slips(const Reading& reading, const Assignment& assignment) {
  const std::vector<Item>& items = assignment.feature.items;
  check_quotes(reading, assignment.feature);
  for (std::size_t index = 1; index < items.size(); ++index) {
    const Atom* word = lone_word(items[index]);
    if (word != nullptr && (word->text == "where" || word->text == "limit" || word->text == "order")) {
      reading.source.fail(word->span,
                          fmt::format("set ends the statement and changes every match; if {} is a "
                                      "value, put it in double quotes",
                                      word->text));
    }
  }
}

}  // namespace proplet::syntax::grammar
