#include "lang/la/learn/scorer.hpp"

#include <algorithm>
#include <array>

#include "lang/io/conllu/relations.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {
namespace {

using prose::Span;

constexpr std::size_t none = SIZE_MAX;

struct PlacedWord {
  Span span;     // of its token
  bool is_part;  // of a multiword token
  std::size_t head;
  const prose::TreeWord* cells;
};

/// Sentences with their places in a text that has no spaces.
struct Analysis {
  std::string characters;
  std::vector<Span> tokens;
  std::vector<Span> sentences;
  std::vector<PlacedWord> words;

  void add(const prose::TreeSentence& sentence) {
    const std::size_t start = characters.size();
    const std::size_t first_word = words.size();
    for (const prose::Token& token : sentence.tokens) {
      const std::size_t begin = characters.size();
      std::ranges::remove_copy(
          std::string_view(sentence.text).substr(token.span.begin, token.span.end - token.span.begin),
          std::back_inserter(characters), ' ');
      tokens.push_back({begin, characters.size()});
      for (std::size_t i = 0; i < token.words; ++i) {
        const prose::TreeWord& word = sentence.words[words.size() - first_word];
        words.push_back(
            {tokens.back(), token.words > 1, word.head == 0 ? none : first_word + word.head - 1, &word});
      }
    }
    sentences.push_back({start, characters.size()});
  }

  /// Counts the places in `other` instead, which may have a few characters more or fewer.
  void move_onto(std::string_view other) {
    if (characters == other) return;
    std::vector<std::size_t> begins(characters.size() + 1, other.size());
    std::vector<std::size_t> ends(characters.size() + 1, other.size());
    for (std::size_t own = 0, theirs = 0; own < characters.size() && theirs < other.size();) {
      const auto [own_skip, their_skip] =
          characters[own] == other[theirs]
              ? std::pair<std::size_t, std::size_t>(1, 1)
              : skips(std::string_view(characters).substr(own), other.substr(theirs));
      for (const std::size_t end = own + own_skip; own < end; ++own) {
        begins[own] = theirs;
        ends[own + 1] = theirs + their_skip;
      }
      theirs += their_skip;
    }
    const auto move = [&](Span& span) { span = {begins[span.begin], ends[span.end]}; };
    std::ranges::for_each(tokens, move);
    std::ranges::for_each(sentences, move);
    for (PlacedWord& word : words) move(word.span);
  }

  /// The fewest bytes to pass over in each text until they agree again.
  static std::pair<std::size_t, std::size_t> skips(std::string_view own, std::string_view other) {
    constexpr std::size_t agreement = 6;
    constexpr std::size_t farthest = 400;
    for (std::size_t total = 1; total < farthest; ++total) {
      for (std::size_t skip = total - std::min(total, other.size()); skip <= std::min(total, own.size());
           ++skip) {
        if (own.substr(skip, agreement) == other.substr(total - skip, agreement)) return {skip, total - skip};
      }
    }
    return {1, 1};
  }
};

std::uint64_t common_spans(const std::vector<Span>& gold, const std::vector<Span>& heard) {
  std::uint64_t common = 0;
  for (std::size_t g = 0, h = 0; g < gold.size() && h < heard.size();) {
    common += gold[g] == heard[h] ? 1 : 0;
    const std::size_t gold_begin = gold[g].begin;
    const std::size_t heard_begin = heard[h].begin;
    g += gold_begin <= heard_begin ? 1 : 0;
    h += heard_begin <= gold_begin ? 1 : 0;
  }
  return common;
}

class Aligner {
 public:
  Aligner(const std::vector<PlacedWord>& gold, const std::vector<PlacedWord>& heard)
      : gold_(gold), heard_(heard), partners_(heard.size(), none) {}

  /// For each heard word, the gold word that it stands for.
  std::vector<std::size_t> align() && {
    while (g_ < gold_.size() && h_ < heard_.size()) {
      if (gold_[g_].is_part || heard_[h_].is_part) {
        align_parts();
      } else if (gold_[g_].span == heard_[h_].span) {
        partners_[h_++] = g_++;
      } else {
        ++(gold_[g_].span.begin <= heard_[h_].span.begin ? g_ : h_);
      }
    }
    return std::move(partners_);
  }

 private:
  /// Takes the shortest stretch that no multiword token of either side leaves.
  void align_parts() {
    std::size_t end = (gold_[g_].is_part ? gold_[g_] : heard_[h_]).span.end;
    if (!heard_[h_].is_part && heard_[h_].span.begin < gold_[g_].span.begin) {
      ++h_;
    } else if (!gold_[g_].is_part && gold_[g_].span.begin < heard_[h_].span.begin) {
      ++g_;
    }
    const std::size_t first_gold = g_;
    const std::size_t first_heard = h_;
    const auto is_beyond = [&](const std::vector<PlacedWord>& words, std::size_t i) {
      return i >= words.size() || (words[i].is_part ? words[i].span.begin >= end : words[i].span.end > end);
    };
    // The first turn is taken in any case, since tidying may have left a token with no characters.
    for (bool is_first = true; is_first || !is_beyond(gold_, g_) || !is_beyond(heard_, h_);
         is_first = false) {
      const bool takes_gold =
          g_ < gold_.size() && (h_ >= heard_.size() || gold_[g_].span.begin <= heard_[h_].span.begin);
      const PlacedWord& word = takes_gold ? gold_[g_++] : heard_[h_++];
      if (word.is_part) end = std::max(end, word.span.end);
    }
    pair_by_forms(first_gold, first_heard);
  }

  /// Pairs the words of the longest common subsequence.
  void pair_by_forms(std::size_t first_gold, std::size_t first_heard) {
    const std::size_t rows = g_ - first_gold;
    const std::size_t columns = h_ - first_heard;
    const auto agree = [&](std::size_t row, std::size_t column) {
      return text::lower(gold_[first_gold + row].cells->form) ==
             text::lower(heard_[first_heard + column].cells->form);
    };
    std::vector lengths(rows + 1, std::vector<std::size_t>(columns + 1));
    for (std::size_t row = rows; row-- > 0;) {
      for (std::size_t column = columns; column-- > 0;) {
        lengths[row][column] = agree(row, column)
                                   ? lengths[row + 1][column + 1] + 1
                                   : std::max(lengths[row + 1][column], lengths[row][column + 1]);
      }
    }
    for (std::size_t row = 0, column = 0; row < rows && column < columns;) {
      if (agree(row, column)) {
        partners_[first_heard + column++] = first_gold + row++;
      } else {
        ++(lengths[row][column] == lengths[row + 1][column] ? row : column);
      }
    }
  }

  const std::vector<PlacedWord>& gold_;
  const std::vector<PlacedWord>& heard_;
  std::vector<std::size_t> partners_;
  std::size_t g_ = 0;
  std::size_t h_ = 0;
};

std::vector<std::string_view> universal_features(std::string_view feats) {
  constexpr std::array<std::string_view, 21> universal = {
      "PronType", "NumType", "Poss",  "Reflex",   "Foreign",  "Abbr",     "Gender",
      "Animacy",  "Number",  "Case",  "Definite", "Degree",   "VerbForm", "Mood",
      "Tense",    "Aspect",  "Voice", "Evident",  "Polarity", "Person",   "Polite"};
  std::vector<std::string_view> items;
  for (const std::string_view item : corpus::Pieces(feats, '|')) {
    if (std::ranges::count(universal, item.substr(0, item.find('='))) > 0) items.push_back(item);
  }
  return items;
}

}  // namespace

void Scorer::add(std::span<const GoldSentence> gold_sentences,
                 std::span<const prose::TreeSentence> heard_sentences) {
  Analysis gold;
  Analysis heard;
  for (const prose::TreeSentence& sentence : gold_sentences) gold.add(sentence);
  for (const prose::TreeSentence& sentence : heard_sentences) heard.add(sentence);
  heard.move_onto(gold.characters);
  const auto count = [](Count& sum, const std::vector<Span>& expected, const std::vector<Span>& found) {
    sum = {sum.gold + expected.size(), sum.heard + found.size(), sum.right + common_spans(expected, found)};
  };
  count(tokens_, gold.tokens, heard.tokens);
  count(sentences_, gold.sentences, heard.sentences);
  words_.gold += gold.words.size();
  words_.heard += heard.words.size();

  const std::vector<std::size_t> partners = Aligner(gold.words, heard.words).align();
  for (std::size_t i = 0; i < partners.size(); ++i) {
    if (partners[i] == none) continue;
    const prose::TreeWord& found = *heard.words[i].cells;
    const prose::TreeWord& expected = *gold.words[partners[i]].cells;
    ++words_.right;
    upos_ += found.upos == expected.upos ? 1 : 0;
    xpos_ += found.xpos == expected.xpos ? 1 : 0;
    feats_ += universal_features(found.feats) == universal_features(expected.feats) ? 1 : 0;
    lemmas_ += expected.lemma.empty() || found.lemma == expected.lemma ? 1 : 0;
    const std::size_t head = heard.words[i].head;
    const std::size_t gold_head = gold.words[partners[i]].head;
    const bool has_head =
        !found.deprel.empty() && !expected.deprel.empty() &&
        (head == none ? gold_head == none : gold_head != none && partners[head] == gold_head);
    heads_ += has_head ? 1 : 0;
    relations_ +=
        has_head && corpus::conllu::base_of(found.deprel) == corpus::conllu::base_of(expected.deprel) ? 1 : 0;
  }
}

GrammarScores Scorer::scores() const {
  const auto f1 = [](const Count& count, std::uint64_t right) {
    return 200.0 * static_cast<double>(right) /
           static_cast<double>(std::max<std::uint64_t>(count.gold + count.heard, 1));
  };
  return {.gold_sentences = sentences_.gold,
          .gold_words = words_.gold,
          .tokens = f1(tokens_, tokens_.right),
          .sentences = f1(sentences_, sentences_.right),
          .words = f1(words_, words_.right),
          .upos = f1(words_, upos_),
          .xpos = f1(words_, xpos_),
          .feats = f1(words_, feats_),
          .lemmas = f1(words_, lemmas_),
          .uas = f1(words_, heads_),
          .las = f1(words_, relations_)};
}

}  // namespace proplet::learning
