#include "lang/la/learn/train/examples.hpp"

#include "lang/la/learn/train/counts.hpp"

namespace proplet::learning {
namespace {

// A rarer feature would only help to learn its few words by heart.
constexpr std::size_t least_uses_of_form = 2;
constexpr std::size_t least_forms_of_feature = 4;
constexpr std::size_t most_forms = 40'000;
constexpr std::size_t most_other_features = 30'000;

}  // namespace

Examples make_examples(std::span<const GoldSentence> sentences, Labels& labels, const Lexicon& lexicon,
                       ModelWriter& writer) {
  Examples examples;
  std::map<std::string_view, std::uint32_t> form_numbers;
  std::vector<WordKeys> keys;
  Counts<Key> forms;
  for (const GoldSentence& sentence : sentences) {
    const std::vector<Spacing> spacings = spacing_of(sentence);
    Example& example = examples.sentences.emplace_back();
    for (const prose::TreeWord& word : sentence.words) {
      const auto [entry, is_new] = form_numbers.try_emplace(word.form, keys.size());
      if (is_new) keys.emplace_back().read(Letters(word.form), lexicon);
      forms.add(keys[entry->second].form);
      example.push_back({entry->second, spacings[example.size()], labels.possible_tags(sentence, word),
                         word.head, labels.relation(word)});
    }
    examples.words += example.size();
  }

  // A rare misprint would teach that an unknown word may be anything, even an auxiliary.
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    for (std::size_t at = 0; at < sentences[i].words.size(); ++at) {
      ExampleWord& word = examples.sentences[i][at];
      if (sentences[i].is_misspelt[at] && forms.all().at(keys[word.form].form) <= least_uses_of_form)
        word.tags = {};
    }
  }

  std::set<std::pair<Key, Key>> features_of_forms;
  Counts<Key> others;
  for (const WordKeys& word : keys) {
    for (const Key key : word.others)
      others.add(key, features_of_forms.emplace(word.form, key).second ? 1 : 0);
  }
  std::map<Key, std::uint32_t> rows;
  const auto add_row = [&](Key key) { rows.emplace(key, rows.size()); };
  for (int spacing = 0; spacing <= static_cast<int>(Spacing::unknown); ++spacing)
    add_row(WordKeys::of(static_cast<Spacing>(spacing)));
  std::ranges::for_each(others.commonest(most_other_features, least_forms_of_feature), add_row);
  std::ranges::for_each(forms.commonest(most_forms, least_uses_of_form), add_row);
  KeyTable::write(rows, "features", writer);
  examples.features = rows.size();

  for (const WordKeys& word : keys) {
    FormFeatures& form = examples.forms.emplace_back();
    if (rows.contains(word.form)) form.whole = rows[word.form];
    form.frequency = static_cast<std::uint32_t>(forms.all().at(word.form));
    if (rows.contains(word.others.front())) form.shape = rows[word.others.front()];
    for (const Key key : std::span(word.others).subspan(1)) {
      if (rows.contains(key)) form.others.push_back(rows[key]);
    }
  }
  return examples;
}

}  // namespace proplet::learning
