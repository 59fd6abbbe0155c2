#include "benchmarks/treebank_sentences.hpp"

#include <proplet/corpus.hpp>

#include <algorithm>

namespace proplet::bench {
namespace {

constexpr std::ptrdiff_t most_words = 12;

std::string_view first_value(const Proplet& word, std::string_view attribute) {
  return word.values(attribute).empty() ? std::string_view() : word.values(attribute).front().text;
}

bool is_short_and_verbal(const Sentence& sentence) {
  const std::vector<Proplet>& words = sentence.proplets;
  const auto is_counted = [](const Proplet& word) { return first_value(word, "upos") != "PUNCT"; };
  const auto is_verbal_root = [](const Proplet& word) {
    return word.head == 0 && first_value(word, "upos") == "VERB";
  };
  // With Stanford's labels, the copula is the head of its predicate.
  const auto shows_copula = [&](const Proplet& word) {
    const std::string_view base = first_value(word, "base");
    const auto head = std::ranges::find(words, word.head, &Proplet::wrn);
    return base == "cop" ||
           ((base == "attr" || base == "acomp") && head != words.end() && head->core == "be");
  };
  return std::ranges::count_if(words, is_counted) <= most_words && first_value(words.back(), "sur") == "." &&
         std::ranges::any_of(words, is_verbal_root) && std::ranges::none_of(words, shows_copula);
}

/// A word that the text spells otherwise, as in a contraction, is taken to follow the one before it.
std::vector<std::size_t> places_of(const Sentence& sentence, std::string_view text) {
  std::vector<std::size_t> places;
  std::size_t end = 0;
  for (const Proplet& word : sentence.proplets) {
    const std::string_view form = first_value(word, "sur");
    const std::size_t found = text.find(form, end);
    places.push_back(found == std::string_view::npos ? end : found);
    if (found != std::string_view::npos) end = found + form.size();
  }
  return places;
}

}  // namespace

ArgumentLinks TreebankSentence::aligned(ArgumentLinks others) const {
  const auto start_of = [&](std::size_t place) {
    const auto after = std::ranges::upper_bound(places, place);
    return after == places.begin() ? place : *(after - 1);
  };
  for (ArgumentLink& link : others) link = {start_of(link.verb), start_of(link.noun)};
  std::ranges::sort(others);
  others.erase(std::unique(others.begin(), others.end()), others.end());
  return others;
}

std::string TreebankSentence::spell(const ArgumentLink& link) const {
  const auto word_at = [&](std::size_t place) {
    const auto next = std::ranges::upper_bound(places, place);
    return text.substr(place,
                       std::min(text.find(' ', place), next == places.end() ? text.size() : *next) - place);
  };
  return word_at(link.verb) + '>' + word_at(link.noun);
}

std::vector<TreebankSentence> read_short_sentences(const std::filesystem::path& folder) {
  WordBank bank = WordBank::open(":memory:");
  load(bank, folder);
  std::vector<TreebankSentence> chosen;
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    const std::string_view text = sentence.meta_value("text");
    if (text.empty() || !is_short_and_verbal(sentence)) return true;
    TreebankSentence one{std::string(text), places_of(sentence, text), {}};
    one.links = one.aligned(argument_links_of(sentence, one.places));
    chosen.push_back(std::move(one));
    return true;
  });
  return chosen;
}

ArgumentLinks argument_links_of(const Sentence& sentence, const std::vector<std::size_t>& places) {
  ArgumentLinks links;
  for (const Proplet& verb : sentence.proplets) {
    if (verb.kind != "verb") continue;
    for (const Value& value : verb.values("arg")) {
      const auto noun = std::ranges::find(sentence.proplets, value.target, &Proplet::address);
      if (value.kind == Value::Kind::link && noun != sentence.proplets.end() && noun->kind == "noun")
        links.push_back({places.at(verb.wrn - 1), places.at(noun->wrn - 1)});
    }
  }
  return links;
}

}  // namespace proplet::bench
