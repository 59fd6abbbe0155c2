#include <algorithm>

#include "lang/la/learn/model/architecture.hpp"
#include "lang/la/learn/train/counts.hpp"
#include "lang/la/learn/train/examples.hpp"
#include "lang/la/learn/vectors/functions.hpp"

namespace proplet::learning {
namespace {

/// Among so many words, a tag that stands only once is not worth the time to score it.
constexpr std::size_t large_treebank = 100'000;

// Treebanks that are trained on together may fill different columns.
enum Columns : std::uint8_t { upos = 4, xpos = 2, feats = 1 };

unsigned columns_of(const GoldSentence& sentence) {
  unsigned columns = 0;
  for (const prose::TreeWord& word : sentence.words)
    columns |=
        (word.upos.empty() ? 0 : upos) | (word.xpos.empty() ? 0 : xpos) | (word.feats.empty() ? 0 : feats);
  return columns;
}

Tag tag_of(const prose::TreeWord& word) { return {word.upos, word.xpos, word.feats}; }

Tag within(const Tag& tag, unsigned columns) {
  return {(columns & upos) != 0 ? tag.upos : "", (columns & xpos) != 0 ? tag.xpos : "",
          (columns & feats) != 0 ? tag.feats : ""};
}

/// The most columns that a tenth of the words have.
unsigned fullest_columns(std::span<const GoldSentence> sentences) {
  std::map<unsigned, std::size_t> words;
  std::size_t total = 0;
  for (const GoldSentence& sentence : sentences) {
    words[columns_of(sentence)] += sentence.words.size();
    total += sentence.words.size();
  }
  std::erase_if(words, [&](const auto& entry) { return entry.second < total / 10; });
  return std::ranges::max_element(
             words, {}, [](const auto& entry) { return std::pair(std::popcount(entry.first), entry.second); })
      ->first;
}

bool crosses_another(std::span<const prose::TreeWord> words, std::size_t number) {
  const std::size_t low = std::min<std::size_t>(number, words[number - 1].head);
  const std::size_t high = std::max<std::size_t>(number, words[number - 1].head);
  for (std::size_t inner = low + 1; inner < high; ++inner) {
    if (words[inner - 1].head < low || words[inner - 1].head > high) return true;
  }
  return false;
}

/// The network has already allowed for some of the rarity, so the linker is charged only a part.
float cost_of_rarity(std::size_t cases, std::size_t total) {
  constexpr float part = 0.4F;
  return -part * logarithm(static_cast<float>(cases + 1) / static_cast<float>(total + 2));
}

}  // namespace

Labels::Labels(std::span<const GoldSentence> sentences) : columns_(fullest_columns(sentences)) {
  std::size_t words = 0;
  Counts<Tag> tags;
  Counts<std::string_view> roots;
  Counts<std::string_view> relations;
  for (const GoldSentence& sentence : sentences) {
    const bool is_full = (columns_of(sentence) & columns_) == columns_;
    words += is_full ? sentence.words.size() : 0;
    for (const prose::TreeWord& word : sentence.words) {
      if (is_full) tags.add(within(tag_of(word), columns_));
      (word.head == 0 ? roots : relations).add(word.deprel);
    }
  }
  tags_ = tags.commonest(most_tags, words > large_treebank ? 2 : 1);
  std::ranges::sort(tags_);
  relations_ = relations.commonest(most_relations - 1);
  std::ranges::sort(relations_);
  relations_.insert(relations_.begin(), roots.commonest(1).front());
}

std::optional<std::uint32_t> Labels::exact_tag(const GoldSentence& sentence,
                                               const prose::TreeWord& word) const {
  const Tag tag = within(tag_of(word), columns_);
  const auto found = std::ranges::lower_bound(tags_, tag);
  if (found == tags_.end() || *found != tag || (columns_of(sentence) & columns_) != columns_)
    return std::nullopt;
  return found - tags_.begin();
}

std::span<const std::uint32_t> Labels::possible_tags(const GoldSentence& sentence,
                                                     const prose::TreeWord& word) {
  const unsigned known = columns_of(sentence) & columns_;
  const auto [entry, is_new] = possible_.try_emplace({known, tag_of(word)});
  if (!is_new) return entry->second;
  for (const unsigned columns : {known, known & upos}) {
    for (std::uint32_t i = 0; i < tags_.size(); ++i) {
      if (within(tags_[i], columns) == within(tag_of(word), columns)) entry->second.push_back(i);
    }
    if (!entry->second.empty()) break;
  }
  return entry->second;
}

std::uint32_t Labels::relation(const prose::TreeWord& word) const {
  const auto found = std::lower_bound(relations_.begin() + 1, relations_.end(), word.deprel);
  const bool is_known = word.head != 0 && found != relations_.end() && *found == word.deprel;
  return is_known ? static_cast<std::uint32_t>(found - relations_.begin()) : 0;
}

void Labels::write_misfits(std::span<const GoldSentence> sentences, ModelWriter& writer) const {
  constexpr std::size_t enough_to_tell = 1000;
  Counts<std::string_view> classes;
  std::set<std::pair<std::string_view, std::uint32_t>> seen;
  for (const GoldSentence& sentence : sentences) {
    for (const prose::TreeWord& word : sentence.words) {
      classes.add(word.upos);
      seen.emplace(word.upos, relation(word));
    }
  }
  const std::vector<std::string_view> common = classes.commonest(SIZE_MAX, enough_to_tell);
  std::vector<std::int8_t> misfits;
  for (const Tag& tag : tags_) {
    const bool can_tell = std::ranges::count(common, tag.upos) > 0;
    for (std::uint32_t i = 0; i < round_up(relations_.size(), row_multiple); ++i)
      misfits.push_back(can_tell && !seen.contains({tag.upos, i}) ? 1 : 0);
  }
  writer.set("misfits", misfits);
}

void Labels::write(std::span<const GoldSentence> sentences, ModelWriter& writer) const {
  std::vector<std::string> lines;
  lines.reserve(tags_.size());
  for (const Tag& tag : tags_) lines.push_back(tag.spelt());
  writer.set_lines("tags", lines);
  writer.set_lines("relations", {relations_.begin(), relations_.end()});

  write_misfits(sentences, writer);

  std::size_t links = 0;
  std::size_t crossings = 0;
  std::vector<std::size_t> uses(relations_.size());
  std::vector<std::size_t> repeats(relations_.size());
  for (const GoldSentence& sentence : sentences) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
    for (const prose::TreeWord& word : sentence.words) {
      ++uses[relation(word)];
      repeats[relation(word)] += seen.emplace(word.head, relation(word)).second ? 0 : 1;
      crossings +=
          crosses_another(sentence.words, static_cast<std::size_t>(&word - sentence.words.data()) + 1) ? 1
                                                                                                       : 0;
      ++links;
    }
  }
  std::vector<float> costs{cost_of_rarity(crossings, links)};
  for (std::size_t i = 0; i < relations_.size(); ++i) {
    // A relation that repeats this often is free to.
    constexpr std::size_t common = 25;
    costs.push_back(repeats[i] * common > uses[i] ? 0 : cost_of_rarity(repeats[i], uses[i]));
  }
  writer.set("costs", costs);
}

}  // namespace proplet::learning
