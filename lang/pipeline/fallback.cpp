#include "lang/pipeline/fallback.hpp"

#include <algorithm>

#include "lang/meaning/sentence/lift.hpp"
#include "lang/meaning/sentence/tree.hpp"
#include "lang/meaning/sentence/values.hpp"
#include "lang/pipeline/annotated_conllu.hpp"
#include "storage/write/spelling_out.hpp"

namespace proplet::hearing {
namespace {

/// The words of a multiword token share its letters out from the end, as "do" and "n't" do.
std::vector<prose::Span> places_of(const prose::TreeSentence& sentence) {
  std::vector<prose::Span> places(sentence.words.size());
  std::size_t first = 0;
  for (const auto& [span, words] : sentence.tokens) {
    std::size_t end = span.end;
    for (std::size_t word = first + words; word-- > first;) {
      const std::size_t letters = word == first ? SIZE_MAX : sentence.words[word].form.size();
      places[word] = {end - std::min(letters, end - span.begin), end};
      end = places[word].begin;
    }
    first += words;
  }
  return places;
}

/// A word's place, its head's, and whether it is an argument.
using Attachment = std::tuple<std::size_t, std::size_t, bool>;

/// Conjuncts count as one head, since the book and a treebank differ on which of them has what they share.
std::set<Attachment> attachments_of(const Sentence& sentence,
                                    const std::function<std::size_t(std::uint32_t)>& place_of) {
  const meaning::Tree tree(sentence);
  std::set<Attachment> attachments;
  for (const Proplet& proplet : sentence.proplets) {
    const Proplet* head = tree.parent(proplet);
    attachments.emplace(place_of(proplet.wrn),
                        head == nullptr ? SIZE_MAX : place_of(tree.first_conjunct(*head).wrn),
                        meaning::has(proplet, "fnc"));
  }
  return attachments;
}

}  // namespace

std::size_t LearnedReading::nearest(std::span<const std::vector<Sentence>> readings,
                                    prose::Words words) const {
  const std::set<Attachment> own =
      attachments_of(sentence, [&](std::uint32_t wrn) { return places[wrn - 1].begin; });
  std::vector<std::ptrdiff_t> scores;
  scores.reserve(readings.size());
  for (const std::vector<Sentence>& reading : readings) {
    const std::set<Attachment> other = attachments_of(reading.front(), [&](std::uint32_t wrn) {
      return words[std::clamp<std::size_t>(wrn, 1, words.size()) - 1].begin;
    });
    const std::ptrdiff_t shared =
        std::ranges::count_if(other, [&](const Attachment& one) { return own.contains(one); });
    scores.push_back(2 * shared - std::ssize(other));
  }
  return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
}

std::optional<LearnedReading> hear_by_fallback(const grammar::Compiled& grammar, prose::TreeSentence input,
                                               const HearOptions& options) {
  const std::optional<grammar::Line>& line = grammar.definition.fallback;
  if (!line) return std::nullopt;
  const meaning::Lift* lift = meaning::Lift::named_by(grammar);
  if (lift == nullptr) line->fail("a grammar with a fallback needs a line such as: lift english-lift");
  const Grammar learned = grammar.named_in(*line, Grammar::Kind::hear);
  const prose::Annotator* annotator = grammar::Compiled::of(learned).annotator.get();
  if (annotator == nullptr) line->fail("a fallback is a grammar with a model, such as english-ud");
  if (!annotator->is_present()) return std::nullopt;

  annotator->annotate({&input, 1}, {options.tokenised, options.cancel});
  if (input.words.empty() || input.words.size() > meaning::max_lifted_words) return std::nullopt;
  std::string spelt;
  corpus::conllu::spell_tree(input, {.sent_id = "1"}, spelt);
  const std::vector<Sentence> trees = storage::spell_out(corpus::conllu::map_trees(std::move(spelt)), 1);
  Sentence sentence = meaning::lift(*lift, trees.at(0), meaning::Numbers::from_one, options.cancel);
  if (sentence.proplets.front().kind == "word") return std::nullopt;
  sentence.meta = {{"text", input.text}, {std::string(heard_by_key), learned.name()}};
  return LearnedReading{std::move(sentence), places_of(input)};
}

}  // namespace proplet::hearing
