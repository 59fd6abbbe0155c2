#include "lang/meaning/facts/phrasebook.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/lag/compiled.hpp"
#include "storage/base/text.hpp"

namespace proplet {

std::optional<std::uint64_t> inference::Phrasebook::number(std::string_view word) const {
  if (const auto digits = text::parse_integer(word); digits && *digits >= 0) return *digits;
  const auto found = std::ranges::find(numbers, word);
  return found == numbers.end() ? std::nullopt : std::optional<std::uint64_t>(found - numbers.begin());
}

namespace grammar {
namespace {

using Book = inference::Phrasebook;
using inference::Words;

template <class Field>
using Fields = std::vector<std::pair<std::string, Field Book::*>>;

const Fields<Words>& classes() {
  static const Fields<Words> fields = {{"negation", &Book::negation},
                                       {"disjunction", &Book::disjunction},
                                       {"conditional", &Book::conditional},
                                       {"temporal", &Book::temporal},
                                       {"supposing", &Book::supposing},
                                       {"modal", &Book::modal},
                                       {"implied-modal", &Book::implied_modal},
                                       {"factive", &Book::factive},
                                       {"implicative", &Book::implicative},
                                       {"later", &Book::later},
                                       {"definite", &Book::definite},
                                       {"universal", &Book::universal},
                                       {"genitive", &Book::genitive},
                                       {"idle", &Book::idle},
                                       {"anything", &Book::anything},
                                       {"speaker", &Book::speaker},
                                       {"addressee", &Book::addressee},
                                       {"here", &Book::here},
                                       {"comparison", &Book::comparison},
                                       {"lessening", &Book::lessening},
                                       {"relative-time", &Book::relative_time},
                                       {"asks-person", &Book::asks_person},
                                       {"asks-owner", &Book::asks_owner},
                                       {"asks-count", &Book::asks_count},
                                       {"anaphor", &Book::anaphor},
                                       {"asks-property", &Book::asks_property},
                                       {"person-fields", &Book::person_fields}};
  return fields;
}

const Fields<std::string>& phrases() {
  static const Fields<std::string> fields = {{"speaker", &Book::speaker_word},
                                             {"addressee", &Book::addressee_word},
                                             {"writer", &Book::writer},
                                             {"reader", &Book::reader},
                                             {"because", &Book::because},
                                             {"any-verb", &Book::any_verb},
                                             {"copula", &Book::copula},
                                             {"recipient", &Book::recipient},
                                             {"place", &Book::place},
                                             {"and", &Book::and_word},
                                             {"then", &Book::then_word},
                                             {"perhaps", &Book::perhaps},
                                             {"probably", &Book::probably},
                                             {"on-date", &Book::on_date},
                                             {"stand-in", &Book::stand_in},
                                             {"stand-in-as", &Book::stand_in_as},
                                             {"yes", &Book::yes},
                                             {"no", &Book::no},
                                             {"maybe", &Book::maybe},
                                             {"unknown", &Book::unknown},
                                             {"noted", &Book::noted},
                                             {"done", &Book::done},
                                             {"unable", &Book::unable},
                                             {"not-found", &Book::not_found},
                                             {"ambiguous", &Book::ambiguous}};
  return fields;
}

template <class Field>
Field& field_named(const Line& line, const Fields<Field>& fields, Book& book) {
  const Token& name = line.expect(1, Token::Kind::word, "a name");
  std::vector<std::string> names;
  for (const auto& [known, field] : fields) {
    if (known == name.text) return book.*field;
    names.push_back(known);
  }
  line.fail(name, fmt::format("there is no {} {}{}", line.keyword(), name.text,
                              syntax::suggestion(name.text, names)));
}

void read(const Line& line, Book& book) {
  const std::string_view keyword = line.keyword();
  if (keyword == "class" || keyword == "asks") {
    Words& words =
        keyword == "class" ? field_named(line, classes(), book) : book.asks[line.text(1, "a word")];
    words = words.with(Words(line.texts(2, "words in braces")));
  } else if (keyword == "phrase") {
    field_named(line, phrases(), book) = line.text(2, "a word, or a text in quotes");
  } else if (keyword == "turn") {
    book.turned[line.text(1, "a word")] = line.text(2, "the word that it turns into");
    book.turned[line.tokens[2].text] = line.tokens[1].text;
  } else if (keyword == "numbers") {
    book.numbers = line.texts(1, "the numbers from zero, in braces");
    line.expect_end(2);
  } else {
    line.fail("expected class, phrase, asks, turn or numbers");
  }
  line.expect_end(3);
}

}  // namespace

void compile_dialogue(Compiled& grammar) {
  const Definition& definition = grammar.definition;
  if (!definition.rules.empty())
    definition.rules.front().declaration.head.fail("a dialogue grammar has no rules");
  Book book;
  for (const Declaration& declaration : definition.others) {
    read(declaration.head, book);
    refuse_body(declaration);
  }
  for (const auto& [name, field] : phrases()) {
    if ((book.*field).empty())
      definition.heading.fail(fmt::format("the grammar has no line: phrase {} ...", name));
  }
  grammar.dialogue = std::make_shared<const Book>(std::move(book));
}

}  // namespace grammar
}  // namespace proplet
