// The declarations of a vocabulary.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::words {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;

std::string ending_at(const Line& line, std::size_t index) {
  constexpr std::string_view wanted = "an ending such as -y, or - for none";
  const Token& token = line.expect(index, Token::Kind::word, wanted);
  if (!token.text.starts_with('-')) line.fail(token, fmt::format("expected {}", wanted));
  return token.text.substr(1);
}

const std::string& word_at(const Line& line, std::size_t index) {
  const std::string& word = line.text(index, "a word");
  if (word.empty() || word.find(' ') != std::string::npos)
    line.fail(line.tokens[index], "expected one word; several together need an entry of the lexicon");
  return word;
}

Inflection::Way read_way(const Line& line) {
  Inflection::Way way{.is_variant = line.has_word(0, "also")};
  std::size_t at = way.is_variant ? 1 : 0;
  if (line.has_word(at, "listed")) {
    way.listed = line.regex(at + 1);
  } else {
    way.old_ending = ending_at(line, at);
    way.new_ending = ending_at(line, at + 1);
  }
  at += 2;
  if (line.has_word(at, "for")) {
    way.only_for = line.regex(at + 1);
    at += 2;
  }
  line.expect_end(at);
  return way;
}

}  // namespace

bool Vocabulary::declares(std::string_view keyword) {
  constexpr std::array<std::string_view, 7> keywords = {"dictionary", "inflect", "irregular", "trait",
                                                        "words",      "omit",    "guess"};
  return std::ranges::count(keywords, keyword) > 0;
}

Vocabulary::Vocabulary(const grammar::Definition& definition) {
  std::set<std::string> classes;
  // What is named comes first, wherever it stands.
  for (const Declaration& declaration : definition.others) {
    const Line& line = declaration.head;
    // A lift has no open classes, and looks words up for their traits.
    const bool brings_class =
        line.keyword() == "inflect" || line.keyword() == (definition.kind == "lift" ? "trait" : "open");
    if (brings_class) classes.insert(line.text(1, "a word class"));
    if (line.keyword() == "inflect") read_inflection(declaration);
    if (line.keyword() == "trait" || line.keyword() == "guess") grammar::refuse_body(declaration);
    if (line.keyword() == "trait") read_trait(line);
    if (line.keyword() != "dictionary") continue;
    const Token& name = grammar::expect_name(declaration, "the name of a dictionary");
    if (name.text != "wordnet") line.fail(name, "the only dictionary is wordnet");
    dictionary_ = Dictionary::wordnet();
  }
  for (const Declaration& declaration : definition.others) {
    const Line& line = declaration.head;
    const bool names_class =
        line.keyword() == "words" || line.keyword() == "omit" || line.keyword() == "guess";
    if (names_class && !classes.contains(line.text(1, "a word class"))) {
      line.fail(line.tokens[1], fmt::format("no open or inflect line has this class; they have: {}",
                                            fmt::join(classes, ", ")));
    }
    if (declaration.head.keyword() == "irregular") read_irregular(declaration);
    if (declaration.head.keyword() == "words") read_words(declaration);
    if (declaration.head.keyword() == "omit") read_omitted(declaration);
    if (declaration.head.keyword() == "guess") read_guess(declaration.head);
  }
}

void Vocabulary::read_inflection(const Declaration& declaration) {
  const Line& head = declaration.head;
  Inflection inflection{
      .name = head.expect(2, Token::Kind::word, "a class and a form, as in: noun plural").text,
      .word_class = head.text(1, "a word class")};
  head.expect_end(3);
  if (find_inflection(inflection.name) != nullptr)
    head.fail(head.tokens[2], "there is a form of this name already");
  for (const Line& line : declaration.body) inflection.ways.push_back(read_way(line));
  inflections_.push_back(std::move(inflection));
}

void Vocabulary::read_irregular(const Declaration& declaration) {
  const Line& head = declaration.head;
  std::vector<Inflection*> columns;
  for (std::size_t at = 1; at == 1 || at < head.tokens.size(); ++at) {
    const Token& name = head.expect(at, Token::Kind::word, "the name of a form, such as plural");
    const auto found = std::ranges::find(inflections_, name.text, &Inflection::name);
    if (found == inflections_.end()) head.fail(name, fmt::format("no inflect line declares {}", name.text));
    columns.push_back(&*found);
  }
  for (const Line& row : declaration.body) {
    const std::string& word = word_at(row, 0);
    for (std::size_t at = 0; at < columns.size(); ++at) {
      Inflection& inflection = *columns[at];
      const std::vector<std::string> forms = row.texts(at + 1, fmt::format("its {}", inflection.name));
      if (forms.empty()) row.fail(row.tokens[at + 1], "expected at least one form");
      for (const std::string& form : forms) {
        std::vector<std::string>& words = inflection.irregular_words[form];
        if (std::ranges::count(words, word) == 0) words.push_back(word);
      }
      inflection.irregular_forms[word] = forms;
      if (!dictionary_.find(word, inflection.word_class))
        own_words_.try_emplace({inflection.word_class, word});
    }
    row.expect_end(columns.size() + 1);
  }
}

void Vocabulary::read_trait(const Line& line) {
  Trait trait{.name = line.text(2, "a class and a name, as in: verb transitive"),
              .word_class = line.text(1, "a word class"),
              .marks = line.texts(3, "the dictionary's marks in braces"),
              .line = line};
  static_cast<void>(line.expect(4, Token::Kind::pattern, "the features that it gives, in brackets"));
  line.expect_end(5);
  const auto is_namesake = [&](const Trait& other) {
    return other.name == trait.name && other.word_class == trait.word_class;
  };
  if (std::ranges::any_of(traits_, is_namesake))
    line.fail(line.tokens[2], "there is a trait of this name already");
  for (const std::string& mark : trait.marks) traits_by_mark_[mark].push_back(traits_.size());
  traits_.push_back(std::move(trait));
}

std::vector<const Trait*> Vocabulary::traits_named(const Line& line, std::size_t first) const {
  const std::string& word_class = line.text(1, "a word class");
  std::vector<const Trait*> named;
  for (std::size_t at = first; at < line.tokens.size(); ++at) {
    const std::string& name = line.text(at, "the name of a trait");
    std::string others;
    for (const Trait& trait : traits_) {
      if (trait.word_class != word_class) continue;
      if (trait.name == name) named.push_back(&trait);
      others.append(others.empty() ? "; there are " : ", ").append(trait.name);
    }
    if (named.size() == at - first)
      line.fail(line.tokens[at], fmt::format("{} has no trait {}{}", word_class, name, others));
  }
  return named;
}

void Vocabulary::read_words(const Declaration& declaration) {
  const std::vector<const Trait*> named = traits_named(declaration.head, 2);
  for (const Line& line : declaration.body) {
    for (std::size_t at = 0; at < line.tokens.size(); ++at) {
      std::vector<const Trait*>& traits = own_words_[{declaration.head.tokens[1].text, word_at(line, at)}];
      for (const Trait* trait : named) {
        if (std::ranges::count(traits, trait) == 0) traits.push_back(trait);
      }
    }
  }
}

void Vocabulary::read_omitted(const Declaration& declaration) {
  const std::string& word_class = declaration.head.text(1, "a word class");
  declaration.head.expect_end(2);
  for (const Line& line : declaration.body) {
    for (std::size_t at = 0; at < line.tokens.size(); ++at)
      omitted_words_.emplace(word_class, word_at(line, at));
  }
}

void Vocabulary::read_guess(const Line& line) {
  const bool has_exceptions = line.has_word(3, "except");
  guesses_.push_back({line.text(1, "a word class"), line.regex(2), has_exceptions ? line.regex(4) : nullptr,
                      traits_named(line, has_exceptions ? 5 : 3)});
}

}  // namespace proplet::words
