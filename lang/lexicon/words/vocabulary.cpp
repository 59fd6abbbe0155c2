#include "lang/lexicon/words/vocabulary.hpp"

#include <absl/container/inlined_vector.h>
#include <re2/re2.h>

#include <algorithm>

namespace proplet::words {
namespace {

// A trait is rare if the senses that have it weigh less than one part in so many.
constexpr std::uint32_t rare_share = 6;

bool fits(const grammar::Regex& regex, std::string_view text) {
  return regex == nullptr || RE2::FullMatch({text.data(), text.size()}, *regex);
}

template <class T>
void add_new(std::vector<T>& list, const T& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

}  // namespace

const Inflection* Vocabulary::find_inflection(std::string_view name) const {
  const auto found = std::ranges::find(inflections_, name, &Inflection::name);
  return found == inflections_.end() ? nullptr : &*found;
}

bool Vocabulary::knows(const std::string& form) const {
  return dictionary_.has(form) || std::ranges::any_of(inflections_, [&](const Inflection& inflection) {
           return lists(form, inflection.word_class) ||
                  !candidates(form, inflection.word_class, &inflection, true).empty();
         });
}

std::vector<std::string> Vocabulary::forms(const Inflection& inflection, const std::string& word) const {
  if (const auto own = inflection.irregular_forms.find(word); own != inflection.irregular_forms.end())
    return own->second;
  const std::vector<std::string_view> listed =
      dictionary_.find(word, inflection.word_class).value_or(Dictionary::Entry()).read_forms();
  std::vector<std::string> forms;
  for (const bool variants : {false, true}) {
    for (const Inflection::Way& way : inflection.ways) {
      if (way.is_variant != variants || (!variants && !forms.empty())) continue;
      const bool may_apply = way.listed ? !listed.empty() : word.ends_with(way.old_ending);
      if (!may_apply || !fits(way.only_for, word)) continue;
      if (!way.listed) add_new(forms, word.substr(0, word.size() - way.old_ending.size()) + way.new_ending);
      for (const std::string_view form : listed) {
        if (way.listed && fits(way.listed, form)) add_new(forms, std::string(form));
      }
    }
  }
  return forms;
}

bool Vocabulary::is_known(const std::string& word, const std::string& word_class) const {
  const Key key(word_class, word);
  return own_words_.contains(key) || (dictionary_.find(word, word_class) && !omitted_words_.contains(key));
}

std::vector<Analysis> Vocabulary::candidates(const std::string& form, const std::string& word_class,
                                             const Inflection* inflection, bool must_be_known) const {
  std::vector<std::string> words;
  if (inflection == nullptr) {
    words.push_back(form);
  } else {
    if (const auto own = inflection->irregular_words.find(form); own != inflection->irregular_words.end())
      words = own->second;
    for (const std::string_view word : dictionary_.words_of(form, word_class))
      add_new(words, std::string(word));
    for (const Inflection::Way& way : inflection->ways) {
      if (way.listed || form.size() <= way.new_ending.size() || !form.ends_with(way.new_ending)) continue;
      add_new(words, form.substr(0, form.size() - way.new_ending.size()) + way.old_ending);
    }
  }
  std::vector<Analysis> found;
  for (const std::string& word : words) {
    // "Eated" and "runned" are wrong forms of known words, and not forms of new ones.
    const bool is_doubled = word.size() > 2 && word.back() == word[word.size() - 2];
    if (!must_be_known && inflection != nullptr &&
        (is_known(word, word_class) || (is_doubled && is_known(word.substr(0, word.size() - 1), word_class))))
      return {};
    if (must_be_known && !is_known(word, word_class)) continue;
    const std::vector<std::string> made = inflection != nullptr ? forms(*inflection, word) : words;
    const auto place = std::ranges::find(made, form);
    if (place != made.end()) found.push_back({word_class, word, inflection, place != made.begin()});
  }
  return found;
}

void Vocabulary::describe(Analysis& analysis) const {
  if (const auto own = own_words_.find(Key(analysis.word_class, analysis.word)); own != own_words_.end()) {
    analysis.traits = own->second;
    analysis.is_listed = true;
  }
  const Dictionary::Entry entry =
      dictionary_.find(analysis.word, analysis.word_class).value_or(Dictionary::Entry());
  analysis.count = entry.count;
  // Of a new word with no traits, as little is known as of one that is guessed.
  const auto guess = std::ranges::find(guesses_, analysis.word_class, &Guess::word_class);
  if (entry.senses.empty() && analysis.traits.empty() && guess != guesses_.end())
    analysis.traits = guess->traits;

  struct Tally {
    std::uint32_t weight = 0;
    std::uint32_t last_sense = 0;  // so that several marks of one sense count once
  };
  absl::InlinedVector<Tally, 64> tallies(traits_.size());
  Tally all;
  entry.for_each_sense([&](const Dictionary::Sense& sense) {
    all = {all.weight + sense.weight, all.last_sense + 1};
    for (const std::string_view mark : sense.marks) {
      const auto marked = traits_by_mark_.find(absl::string_view(mark.data(), mark.size()));
      if (marked == traits_by_mark_.end()) continue;
      for (const std::size_t index : marked->second) {
        Tally& tally = tallies[index];
        if (tally.last_sense != all.last_sense) tally = {tally.weight + sense.weight, all.last_sense};
      }
    }
  });
  for (std::size_t i = 0; i < traits_.size(); ++i) {
    const Trait& trait = traits_[i];
    if (tallies[i].weight == 0 || trait.word_class != analysis.word_class ||
        std::ranges::count(analysis.traits, &trait) > 0)
      continue;
    analysis.traits.push_back(&trait);
    if (tallies[i].weight * rare_share < all.weight) analysis.rare_traits.push_back(&trait);
  }
}

std::vector<Analysis> Vocabulary::analyse(const std::string& form, const std::string& word_class,
                                          const Inflection* inflection) const {
  std::vector<Analysis> found = candidates(form, word_class, inflection, true);
  for (Analysis& analysis : found) describe(analysis);
  return found;
}

std::optional<Analysis> Vocabulary::guess(const std::string& form, const std::string& word_class,
                                          const Inflection* inflection) const {
  std::vector<Analysis> found = candidates(form, word_class, inflection, false);
  std::ranges::stable_sort(found, {}, [](const Analysis& analysis) { return analysis.word.size(); });
  for (Analysis& analysis : found) {
    for (const Guess& guess : guesses_) {
      if (analysis.is_variant || guess.word_class != word_class || !fits(guess.shape, analysis.word))
        continue;
      if (guess.except && fits(guess.except, analysis.word)) continue;
      analysis.traits = guess.traits;
      return std::move(analysis);
    }
  }
  return std::nullopt;
}

}  // namespace proplet::words
