#include "lang/lexicon/prose/conventions.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <array>

#include "storage/base/text.hpp"

namespace proplet::prose {
namespace {

using grammar::Declaration;
using grammar::Line;

using ListDeclaration = std::pair<std::string_view, WordList Conventions::*>;

constexpr std::array<ListDeclaration, 11> lists = {{
    {"sentence-start", &Conventions::sentence_starts},
    {"reporting-verb", &Conventions::reporting_verbs},
    {"title", &Conventions::titles},
    {"before-number", &Conventions::numbering_abbreviations},
    {"abbreviation", &Conventions::abbreviations},
    {"final-abbreviation", &Conventions::final_abbreviations},
    {"before-ordinal", &Conventions::words_before_ordinals},
    {"after-ordinal", &Conventions::words_after_ordinals},
    {"elision", &Conventions::elisions},
    {"joining-word", &Conventions::joining_words},
    {"compound-start", &Conventions::compound_starts},
}};

/// Those after the keyword, and those of the indented lines.
std::vector<std::string> words_of(const Declaration& declaration) {
  std::vector<std::string> words;
  const auto add = [&](const Line& line, std::size_t first) {
    constexpr std::string_view wanted = "a word, or text in quotes";
    for (std::size_t at = first; at < line.tokens.size(); ++at) {
      words.push_back(line.text(at, wanted));
      if (words.back().empty()) line.fail(line.tokens[at], fmt::format("expected {}", wanted));
    }
  };
  add(declaration.head, 1);
  for (const Line& line : declaration.body) add(line, 0);
  if (words.empty())
    declaration.head.fail(fmt::format("expected one or more names after {}", declaration.head.keyword()));
  return words;
}

grammar::Regex regex_of(const Declaration& declaration) {
  grammar::refuse_body(declaration);
  grammar::Regex regex = declaration.head.regex(1);
  declaration.head.expect_end(2);
  return regex;
}

}  // namespace

bool WordList::has_in_any_case(std::string_view word) const {
  return !empty() && (has(word) || has(text::lower(word)));
}

bool Conventions::declares(std::string_view keyword) {
  return keyword == "sentence-end" || keyword == "aside" || keyword == "initial" ||
         std::ranges::count(lists, keyword, &ListDeclaration::first) > 0;
}

Conventions::Conventions(const grammar::Definition& definition) {
  for (const Declaration& declaration : definition.others) {
    const std::string_view keyword = declaration.head.keyword();
    const auto* list = std::ranges::find(lists, keyword, &ListDeclaration::first);
    if (list != lists.end()) {
      for (std::string& word : words_of(declaration)) (this->*list->second).add(std::move(word));
    } else if (keyword == "sentence-end") {
      for (std::string& mark : words_of(declaration)) sentence_ends.push_back(std::move(mark));
    } else if (keyword == "aside") {
      asides.push_back(regex_of(declaration));
    } else if (keyword == "initial") {
      initials.push_back(regex_of(declaration));
    }
  }
}

std::size_t Conventions::final_mark_bytes(std::string_view text) const {
  std::size_t longest = 0;
  for (const std::string& mark : sentence_ends) {
    if (mark.size() > longest && !text.empty() && text.back() == mark.back() && text.ends_with(mark))
      longest = mark.size();
  }
  return longest;
}

bool Conventions::is_initial(std::string_view word) const {
  return std::ranges::any_of(initials, [&](const grammar::Regex& shape) {
    return RE2::FullMatch(re2::StringPiece(word.data(), word.size()), *shape);
  });
}

bool Conventions::is_abbreviation(std::string_view word) const {
  return titles.has_in_any_case(word) || abbreviations.has_in_any_case(word) ||
         final_abbreviations.has_in_any_case(word) || is_initial(word);
}

}  // namespace proplet::prose
