#include "lang/lexicon/words/dictionary.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>
#include <set>

namespace proplet::words {
namespace {

using Words = std::vector<std::string_view>;

Words kinds_of(std::string_view noun) { return Dictionary::wordnet().kinds_of(noun); }
bool is_a(std::string_view noun, std::string_view kind) {
  return std::ranges::count(kinds_of(noun), kind) > 0;
}

TEST_CASE("a noun's kinds are its synonyms and hypernyms, nearest first and each once") {
  const Words kinds = kinds_of("dog");
  REQUIRE(kinds.size() > 4);
  CHECK(Words(kinds.begin(), kinds.begin() + 4) ==
        Words{"domestic dog", "Canis familiaris", "canine", "canid"});
  CHECK(std::ranges::find(kinds, "carnivore") < std::ranges::find(kinds, "mammal"));
  CHECK(std::set(kinds.begin(), kinds.end()).size() == kinds.size());
  CHECK(is_a("dog", "mammal"));
  CHECK(is_a("dog", "animal"));
  CHECK(is_a("dog", "entity"));
  CHECK_FALSE(is_a("dog", "dog"));
}

TEST_CASE("kinds go by synsets, not by words") {
  CHECK(is_a("canine", "tooth"));
  CHECK_FALSE(is_a("dog", "tooth"));
}

TEST_CASE("only the usual senses of a noun have kinds") {
  CHECK_FALSE(is_a("dog", "person"));
  // Of the 37 tagged uses of "box", 25 are the container, 8 the loge and 3 the boxful.
  CHECK(is_a("box", "container"));
  CHECK(is_a("box", "loge"));
  CHECK_FALSE(is_a("box", "boxful"));
  // No use of "wolf" is tagged as the seducer.
  CHECK(is_a("wolf", "canine"));
  CHECK_FALSE(is_a("wolf", "person"));
}

TEST_CASE("instances and compounds have kinds, and case tells nouns apart") {
  CHECK(is_a("Paris", "city"));
  CHECK_FALSE(is_a("Paris", "genus"));
  CHECK(is_a("ice cream", "dessert"));
  CHECK(is_a("turkey", "bird"));
  CHECK(is_a("Turkey", "country"));
  CHECK_FALSE(is_a("Turkey", "bird"));
}

TEST_CASE("the search for kinds reaches both ends of the index, and finds whole nouns only") {
  CHECK(is_a("'hood", "vicinity"));
  CHECK(is_a("zymurgy", "biochemistry"));
  for (const char* word : {"", "entity", "quickly", "mamma l", "zzzz", "dog\tdomestic dog"})
    CHECK(kinds_of(word).empty());
  CHECK(Dictionary().kinds_of("dog").empty());
}

TEST_CASE("words and irregular forms are found beside the hierarchy") {
  const Dictionary dictionary = Dictionary::wordnet();
  CHECK(dictionary.find("'hood", "noun").has_value());
  CHECK(dictionary.find("zymurgy", "noun").has_value());
  CHECK_FALSE(dictionary.find("zzzz", "noun").has_value());
  CHECK(dictionary.words_of("mice", "noun") == Words{"mouse"});
}

}  // namespace
}  // namespace proplet::words
