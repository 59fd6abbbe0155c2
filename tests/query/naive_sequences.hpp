#pragma once

// Seeded sentences and sequences over a tiny vocabulary, and a matcher that tries every way in turn.

#include <map>
#include <set>

#include "tests/query/generators.hpp"

namespace proplet::testing::sequences {

struct Word {
  std::string form;
  std::string upos;
  std::size_t head = 0;   // from 1, and 0 for the root
  bool is_glued = false;  // to the next
  std::string token{};    // that it forms with the next word, whatever the two spell
};
using Words = std::vector<Word>;

Words generate_words(Dice& dice);
std::string as_conllu(const Words& words);

struct Element {
  std::string quoted{};
  std::string lemma{};  // which is the form in lower case
  std::string upos{};
  std::string label{};
  std::string upos_variable{};
  std::string head_variable{};
  std::vector<std::vector<Element>> choices{};
  std::size_t least = 1;
  std::size_t most = 1;  // 0 for any number
};
using Elements = std::vector<Element>;

/// Its variables are among a and b for words, and t for a tag.
Elements generate_elements(Dice& dice, bool may_have_variables, int depth = 0);
std::string spelt(const Elements& elements);

/// A word's number, or a tag.
using Bindings = std::map<std::string, std::string>;
struct Match {
  std::size_t first = 0;  // from 0
  std::size_t end = 0;
  Bindings bindings{};
  friend auto operator<=>(const Match&, const Match&) = default;
};

std::set<Match> matches_of(const Elements& elements, const Words& words);

}  // namespace proplet::testing::sequences
