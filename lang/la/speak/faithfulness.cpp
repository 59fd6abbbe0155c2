#include "lang/la/speak/faithfulness.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>

#include "lang/meaning/sentence/values.hpp"
#include "storage/base/text.hpp"

namespace proplet::speaking {
namespace {

struct Part {
  std::string text;
  const Proplet* word = nullptr;
};
using Parts = std::vector<Part>;

/// The runs of letters or digits, and each sign such as %, in small letters. An apostrophe within a word does
/// not part them.
void add_parts(const std::string& form, const Proplet* word, Parts& parts) {
  static const RE2 part(R"(([\pL\pN\pM]+|[\p{Sc}\p{Sm}\p{So}%&]))");
  static const RE2 apostrophe("['’]");
  std::string lowered = text::lower(form);
  RE2::GlobalReplace(&lowered, apostrophe, "");
  re2::StringPiece rest(lowered);
  for (std::string found; RE2::FindAndConsume(&rest, part, &found);) parts.push_back({found, word});
}

std::string run_together(const Parts& parts) {
  std::string all;
  for (const Part& part : parts) all += part.text;
  return all;
}

bool is_known(const Proplet& word, const words::Vocabulary& vocabulary) {
  return word.kind == "verb"
             ? !vocabulary.analyse(word.core, word.kind, nullptr).empty() || meaning::has(word, "upos", "AUX")
             : vocabulary.knows(word.core);
}

bool is_foreign(const Sentence& tree, const words::Vocabulary& vocabulary) {
  constexpr std::array open_classes = {"NOUN", "VERB", "ADJ"};
  std::ptrdiff_t balance = 0;
  for (const Proplet& word : tree.proplets) {
    if (std::ranges::count(open_classes, meaning::text_of(word, "upos")) > 0)
      balance += is_known(word, vocabulary) ? 1 : -1;
  }
  return balance < 0;
}

/// Another word altogether shows that the lemma was changed on purpose. Another ending of an unknown word or
/// a name is a wrong guess, and another pronoun comes from a wrong lemma.
bool has_guessed_form(const Part& own, const Part& spoken, const words::Vocabulary& vocabulary) {
  constexpr std::size_t shortest_stem = 2;
  if (own.word == nullptr || meaning::has(*own.word, "Typo") || meaning::has(*own.word, "Abbr")) return false;
  if (meaning::has(*own.word, "upos", "PRON")) return true;
  return own.text.substr(0, shortest_stem) == spoken.text.substr(0, shortest_stem) &&
         (meaning::has(*own.word, "upos", "PROPN") || !is_known(*own.word, vocabulary));
}

std::string compare(const Parts& own, const Parts& spoken, const Sentence& tree,
                    const words::Vocabulary& vocabulary) {
  if (run_together(own) == run_together(spoken)) return {};
  if (is_foreign(tree, vocabulary)) return "most of its words are not of the grammar's language";
  if (own.size() != spoken.size())
    return fmt::format("that would {} a word", own.size() < spoken.size() ? "add" : "leave out");
  std::set<std::string_view> displaced;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].text != spoken[i].text) displaced.insert(own[i].text);
  }
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].text == spoken[i].text) continue;
    if (displaced.contains(spoken[i].text))
      return fmt::format("that would move the word \"{}\"", spoken[i].text);
    if (has_guessed_form(own[i], spoken[i], vocabulary))
      return fmt::format("the grammar does not know the forms of \"{}\"", own[i].word->core);
  }
  return {};
}

}  // namespace

std::string find_unfaithfulness(const Sentence& tree, const std::vector<std::string>& said,
                                const words::Vocabulary& vocabulary) {
  Parts own;
  Parts spoken;
  for (const Proplet& word : tree.proplets) {
    const std::string form = meaning::text_of(word, "sur");
    add_parts(form.empty() || form == "_" ? word.core : form, &word, own);
  }
  for (const std::string& word : said) add_parts(word, nullptr, spoken);
  return compare(own, spoken, tree, vocabulary);
}

std::string find_unfaithfulness(const Sentence& guessed, const std::string& line,
                                const words::Vocabulary& vocabulary) {
  Parts own;
  Parts spoken;
  add_parts(std::string(guessed.meta_value("text")), nullptr, own);
  add_parts(line, nullptr, spoken);
  for (const Proplet& word : guessed.proplets) {
    const auto part = std::ranges::find(own, text::lower(meaning::text_of(word, "sur")), &Part::text);
    if (part != own.end()) part->word = &word;
  }
  return compare(own, spoken, guessed, vocabulary);
}

}  // namespace proplet::speaking
